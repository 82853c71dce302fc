"""Measure the tables of docs/speed.md: `python benchmarks/speed.py TRACKS`."""

import math
import os
import platform
import re
import sys
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

import click
import psutil
from generate import SHAPES, write_pair
from systems import LITE, LOGMAP, OLA2, START, Run, logmap_command, run
from tables import Row, block, markdown, with_rows

from ola2.cli.exits import exit_code_of
from ola2.errors import InputError
from ola2.evaluation.tracks import Case, read_track
from ola2.files.writing import write_file

PAGE = Path(__file__).parent.parent / "docs" / "speed.md"
BLOCKS = {
    "logmap": ("systems", "ratios", "steps"),
    "scale": ("sizes", "estimate"),
    "shapes": ("shapes",),
}
MILLION = 1_000_000


@dataclass(frozen=True)
class Pair:
    """A case, and the floors for it: how many times more a peer must take than ola2."""

    track: str
    case: str
    faster: Mapping[str, int]
    smaller: Mapping[str, int] = field(default_factory=dict)
    least_score: float | None = None
    slow: bool = False
    """LogMap takes minutes."""


PAIRS = {
    "cmt-ekaw": Pair("conference", "cmt-ekaw", {LOGMAP: 4}),
    "anatomy": Pair("anatomy", "mouse-human", {LOGMAP: 5, LITE: 1}, {LOGMAP: 8}),
    "largebio": Pair("largebio", "fma-nci-small", {LOGMAP: 5}, {LOGMAP: 8}),
    "thesauri": Pair("thesauri", "nalt-agrovoc", {LOGMAP: 8}, {LOGMAP: 6}, 0.75, slow=True),
}

SIZES = (30_000, 300_000)
TIME_GROWTH, MEMORY_GROWTH, MOST_MEMORY = 15, 12, 8e9
"""The limits between the default sizes."""

Tables = dict[str, list[Row]]


def find_case(folder: Path, pair: Pair) -> Case:
    for case in read_track(folder / pair.track).cases:
        if case.name == pair.case and case.reference is not None:
            return case
    raise InputError(f"{folder / pair.track} has no case {pair.case} with a reference.")


def in_turn(case: Case, counts: Mapping[str, int]) -> dict[str, Run]:
    """Each system's medians. They take turns, so that a busy spell of the machine hits all."""
    runs = defaultdict(list)
    for turn in range(max(counts.values())):
        for system in (system for system, count in counts.items() if turn < count):
            runs[system].append(last := run(system, case))
            progress = f"{case.name}  {system}  {turn + 1}/{counts[system]}"
            click.echo(f"{progress}  {duration(last.seconds)}  {size(last.memory)}", err=True)
    return {system: medians(own) for system, own in runs.items()}


def medians(runs: Sequence[Run]) -> Run:
    return Run(
        median(r.seconds for r in runs),
        median(r.memory for r in runs),
        median(r.score for r in runs),
        {step: median(r.steps.get(step, 0) for r in runs) for step in runs[0].steps},
    )


def on_generated(classes: int, shape: str, runs: int) -> Run:
    with TemporaryDirectory(prefix="ola2-pair-") as folder:
        write_pair(classes, Path(folder), shape=shape)
        return in_turn(read_track(folder).cases[0], {OLA2: runs})[OLA2]


def duration(seconds: float) -> str:
    return f"{seconds:,.{2 if seconds < 10 else 1 if seconds < 100 else 0}f} s"


def size(memory: float) -> str:
    return f"{memory / 1e6:.0f} MB" if memory < 1e9 else f"{memory / 1e9:.2f} GB"


def share(value: float) -> str:
    return f"{value:.3f}".removeprefix("0")


def verdict(limit: object, met: bool) -> str:
    return f" ({limit}: {'met' if met else '**missed**'})"


def times(ratio: float, floor: int | None) -> str:
    return f"{ratio:.2f}×" + (verdict(f"floor {floor}", ratio >= floor) if floor else "")


def costs(result: Run) -> Row:
    return {
        "Wall time": duration(result.seconds),
        "Peak memory": size(result.memory),
        "F1": share(result.score),
    }


def against_logmap(name: str, case: Case, runs: int, slow_runs: int) -> Tables:
    pair = PAIRS[name]
    counts = {OLA2: runs, LOGMAP: slow_runs if pair.slow else runs, LITE: runs}
    results = in_turn(case, counts)
    own, systems, ratios = results[OLA2], [], []
    for system, result in results.items():
        row = {"Pair": name, "System": system, "Runs": str(counts[system]), **costs(result)}
        if case.partial:
            row["F1"] = f"recall {row['F1']}"
        if system == OLA2 and (least := pair.least_score):
            row["F1"] += verdict(f"floor {share(least)}", result.score >= least)
        systems.append(row)
    for peer in (LOGMAP, LITE):
        faster = times(results[peer].seconds / own.seconds, pair.faster.get(peer))
        smaller = times(results[peer].memory / own.memory, pair.smaller.get(peer))
        ratios.append({"Pair": name, "Peer": peer, "Wall time": faster, "Peak memory": smaller})
    steps = {"Pair": name} | {step: duration(seconds) for step, seconds in own.steps.items()}
    return {"systems": systems, "ratios": ratios, "steps": [steps]}


def scale(sizes: tuple[int, int], runs: int, slow_runs: int) -> Tables:
    small = on_generated(sizes[0], "realistic", runs)
    large = on_generated(sizes[1], "realistic", slow_runs)
    first = "Classes a side"
    rows = [
        {first: f"{sizes[0]:,}", "Runs": str(runs), **costs(small)},
        {first: f"{sizes[1]:,}", "Runs": str(slow_runs), **costs(large)},
    ]
    slower, larger = large.seconds / small.seconds, large.memory / small.memory
    growth = {first: "growth", "Wall time": f"{slower:.1f}×", "Peak memory": f"{larger:.1f}×"}
    if sizes == SIZES:
        growth["Wall time"] += verdict(f"at most {TIME_GROWTH}", slower <= TIME_GROWTH)
        growth["Peak memory"] += verdict(f"at most {MEMORY_GROWTH}", larger <= MEMORY_GROWTH)
        rows[1]["Peak memory"] += verdict(f"under {size(MOST_MEMORY)}", large.memory < MOST_MEMORY)
    return {"sizes": [*rows, growth], "estimate": list(estimate(sizes, small, large))}


def extrapolated(sizes: tuple[int, int], small: float, large: float) -> float:
    """The power law through two measurements, at a million. Fixed costs flatten the first
    stretch, so the power is taken to be 1 at least."""
    power = math.log(large / small, sizes[1] / sizes[0]) if small and large else 1
    return large * math.pow(MILLION / sizes[1], max(power, 1))


def estimate(sizes: tuple[int, int], small: Run, large: Run) -> Iterator[Row]:
    header = ("Step", f"{sizes[0]:,}", f"{sizes[1]:,}", f"{MILLION:,} (estimate)")
    total = 0.0
    for step, seconds in large.steps.items():
        before = small.steps.get(step, 0)
        after = seconds if step == START else extrapolated(sizes, before, seconds)
        total += after
        yield dict(zip(header, (step, *map(duration, (before, seconds, after))), strict=True))
    whole = map(duration, (small.seconds, large.seconds, total))
    yield dict(zip(header, ("all steps", *whole), strict=True))
    memory = (small.memory, large.memory, extrapolated(sizes, small.memory, large.memory))
    yield dict(zip(header, ("peak memory", *map(size, memory)), strict=True))


def shapes(classes: int, runs: int) -> Tables:
    results = {shape: on_generated(classes, shape, runs) for shape in SHAPES}
    usual = results["realistic"]
    rows = [
        {"Shape": f"`{shape}`", "Classes a side": f"{classes:,}", "Runs": str(runs)}
        | costs(result)
        | {"Time, to realistic": f"{result.seconds / usual.seconds:.2f}×"}
        | {"Memory, to realistic": f"{result.memory / usual.memory:.2f}×"}
        for shape, result in results.items()
    ]
    return {"shapes": rows}


def hardware() -> str:
    named = re.search(r"model name\s*: (.+)", Path("/proc/cpuinfo").read_text("utf-8"))
    cores = f"{len(os.sched_getaffinity(0))} cores of {named[1] if named else platform.machine()}"
    memory = f"{psutil.virtual_memory().total / 1e9:.0f} GB of memory"
    return f"Measured on {cores}, {memory}, Linux, Python {platform.python_version()}."


_COUNT, _CLASSES = click.IntRange(min=1), click.IntRange(20, MILLION)


@click.command(context_settings={"show_default": True})
@click.argument(
    "folder", type=click.Path(exists=True, file_okay=False, path_type=Path), required=False
)
@click.option("--section", "sections", type=click.Choice(list(BLOCKS)), multiple=True)
@click.option("--pair", "names", type=click.Choice(list(PAIRS)), multiple=True)
@click.option("--runs", type=_COUNT, default=3, help="Runs of each system on each pair.")
@click.option(
    "--slow-runs", type=_COUNT, default=1, help="Of LogMap on thesauri, and at the larger size."
)
@click.option("--sizes", type=(_CLASSES, _CLASSES), default=SIZES, help="For the scale section.")
@click.option("--shape-size", type=_CLASSES, default=10_000, help="For the shapes section.")
@click.option("--write", is_flag=True, help="Replace what was measured in docs/speed.md too.")
def speed(
    folder: Path | None,
    sections: Sequence[str],
    names: Sequence[str],
    runs: int,
    slow_runs: int,
    sizes: tuple[int, int],
    shape_size: int,
    write: bool,
) -> None:
    """Print time and memory beside LogMap's on the tracks in FOLDER, and on generated pairs.

    --section and --pair may be repeated. With neither, everything is measured.
    """
    if sys.platform != "linux":
        raise click.UsageError("memory is measured in a way that needs Linux.")
    sections = [*sections, *(["logmap"] if names else [])] or list(BLOCKS)
    if sizes[0] >= sizes[1]:
        raise click.UsageError("--sizes takes the smaller size first.")
    if write:
        for name in (name for section in sections for name in BLOCKS[section]):
            block(PAGE.read_text("utf-8"), name)
    cases = {}
    if "logmap" in sections:
        if folder is None:
            raise click.UsageError("the logmap section needs the FOLDER of the tracks.")
        cases = {n: find_case(folder, pair) for n, pair in PAIRS.items() if n in (names or PAIRS)}
        logmap_command()

    machine, measured = hardware(), defaultdict[str, list[Row]](list)

    def keep(tables: Tables, subjects: Sequence[str] = ()) -> None:
        for name, rows in tables.items():
            measured[name] += rows
            if write:
                page = with_rows(PAGE.read_text("utf-8"), name, rows, machine, subjects)
                write_file(PAGE, page.encode())

    try:
        for name, case in cases.items():
            keep(against_logmap(name, case, runs, slow_runs), list(PAIRS))
        if "scale" in sections:
            keep(scale(sizes, runs, slow_runs))
        if "shapes" in sections:
            keep(shapes(shape_size, runs))
    finally:  # A late failure must not cost the minutes of measuring before it.
        for name, rows in measured.items():
            click.echo(f"## {name}\n\n{markdown(rows, machine)}")


if __name__ == "__main__":
    sys.exit(exit_code_of(lambda: speed.main(standalone_mode=False)))

"""Time and memory beside LogMap's on the OAEI tracks, on generated pairs and on large inputs."""

import math
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.generate import LEAST_SIZE, SHAPES, write_pair
from benchmarks.hard_shapes import HARD_SHAPES, PLAIN
from benchmarks.script import DOCS, Script, add_choice, at_least
from benchmarks.tables import Row, Table, decimal, hardware
from benchmarks.timing.cells import duration, size, times
from benchmarks.timing.hard import hard_rows, repair_rows
from benchmarks.timing.large import large_rows
from benchmarks.timing.large_inputs import RELEASES, large_inputs
from benchmarks.timing.systems import LITE, LOGMAP, OLA2, ROOT, START, Run, in_turn, logmap_command
from ola2.errors import InputError, Ola2Error
from ola2.evaluation.tracks import Case, read_track

SECTIONS = ("logmap", "scale", "shapes", "hard", "large")
MILLION = 1_000_000
SIZES = (30_000, 300_000)


@dataclass(frozen=True)
class Pair:
    track: str
    case: str
    slow: bool = False
    """LogMap takes minutes."""


PAIRS = {
    "cmt-ekaw": Pair("conference", "cmt-ekaw"),
    "anatomy": Pair("anatomy", "mouse-human"),
    "largebio": Pair("largebio", "fma-nci-small"),
    "thesauri": Pair("thesauri", "nalt-agrovoc", slow=True),
}

Tables = dict[str, list[Row]]


def find_case(folder: Path, pair: Pair) -> Case:
    for case in read_track(folder / pair.track).cases:
        if case.name == pair.case and case.reference is not None:
            return case
    raise InputError(f"{folder / pair.track} has no case {pair.case} with a reference.")


def on_generated(classes: int, shape: str, runs: int) -> Run:
    with TemporaryDirectory(prefix="ola2-pair-") as folder:
        write_pair(classes, Path(folder), shape=shape)
        return in_turn(read_track(folder).cases[0], {OLA2: runs})[OLA2]


def costs(result: Run) -> Row:
    return {
        "Wall time": duration(result.seconds),
        "Peak memory": size(result.memory),
        "F1": decimal(result.score),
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
        systems.append(row)
    for peer in (LOGMAP, LITE):
        faster = times(results[peer].seconds / own.seconds)
        smaller = times(results[peer].memory / own.memory)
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


def large_pairs(arguments: Namespace) -> tuple[Path | str, dict[str, Path]]:
    """The source, and each target by its name."""
    if arguments.beside and not (arguments.beside / "ola2" / "__init__.py").is_file():
        raise Ola2Error(f"{arguments.beside} is not a checkout of ola2.")
    if arguments.trial:
        return ROOT / "ontologies/library.owl", {"NCBITaxon": ROOT / "ontologies/bookshop.ttl"}
    source, wanted = (
        find_case(arguments.data, PAIRS["thesauri"]).source,
        arguments.large or RELEASES,
    )
    return source, {name: file for name, file in large_inputs().items() if name in wanted}


def measure(arguments: Namespace) -> Iterator[Table]:
    if sys.platform != "linux":
        raise Ola2Error("memory is measured in a way that needs Linux.")
    parts = {"logmap": arguments.pair, "hard": arguments.hard, "large": arguments.large}
    sections = [*arguments.section, *filter(parts.get, parts)] or SECTIONS
    sizes, runs, slow_runs = tuple(arguments.sizes), arguments.runs, arguments.slow_runs
    if not sizes[0] < sizes[1] <= MILLION:
        raise Ola2Error("--sizes takes the smaller size first, and none over a million.")
    for section in ("logmap",) if arguments.trial else ("logmap", "large"):
        if section in sections and arguments.data is None:
            raise Ola2Error(f"the {section} section needs TRACKS.")
    cases = {}
    if "logmap" in sections:
        names = [name for name in PAIRS if name in (arguments.pair or PAIRS)]
        cases = {name: find_case(arguments.data, PAIRS[name]) for name in names}
        logmap_command()
    source, targets = large_pairs(arguments) if "large" in sections else ("", {})

    def tables(measured: Tables, subjects: Sequence[str] = ()) -> Iterator[Table]:
        return (Table(block, rows, [hardware()], subjects) for block, rows in measured.items())

    for name, case in cases.items():
        yield from tables(against_logmap(name, case, runs, slow_runs), list(PAIRS))
    if "scale" in sections:
        yield from tables(scale(sizes, runs, slow_runs))
    if "shapes" in sections:
        yield from tables(shapes(arguments.shape_size, runs))
    if "hard" in sections:
        hard = [shape for shape in HARD_SHAPES if shape in (arguments.hard or HARD_SHAPES)]
        subjects = [f"`{shape}`" for shape in (PLAIN, *HARD_SHAPES)]
        for row in hard_rows(hard, arguments.hard_size, runs):
            yield from tables({"hard": [row]}, subjects)
        if "disjoint" in hard:
            yield from tables({"repair": list(repair_rows(arguments.hard_size, runs))})
    for name, target in targets.items():
        in_full = name == "NCBITaxon"
        other = arguments.beside if in_full else None
        for row in large_rows(name, source, target, warm=in_full, other=other):
            yield from tables({"large": [row]}, list(RELEASES))


def add_options(parser: ArgumentParser) -> None:
    add_choice(parser, "--section", SECTIONS)
    add_choice(parser, "--pair", PAIRS)
    add_choice(parser, "--hard", HARD_SHAPES)
    add_choice(parser, "--large", RELEASES)
    option, count, classes = parser.add_argument, at_least(1), at_least(LEAST_SIZE)
    option("--runs", type=count, default=3, help="of each system on each pair (%(default)s)")
    slow = "of LogMap on thesauri, and at the larger size (%(default)s)"
    option("--slow-runs", type=count, default=1, help=slow)
    option("--sizes", type=classes, nargs=2, default=SIZES, help="for scale %(default)s")
    option("--shape-size", type=classes, default=10_000, help="for shapes (%(default)s)")
    option("--hard-size", type=classes, default=1000, help="the smaller, for hard (%(default)s)")
    option("--beside", type=Path, metavar="FOLDER", help="another checkout of ola2, for large")


TRIAL = (
    "--section scale --section shapes --hard disjoint --section large "
    "--runs 1 --sizes 20 40 --shape-size 20 --hard-size 20"
)
"""Without LogMap, which would have to be downloaded."""


SCRIPT = Script(
    "speed",
    __doc__,
    DOCS / "speed.md",
    ["systems", "ratios", "steps", "sizes", "estimate", "shapes", "hard", "repair", "large"],
    measure,
    trial=lambda _: TRIAL.split(),
    needs_data=False,
    add_options=add_options,
)

if __name__ == "__main__":
    SCRIPT.main()

"""Measure the table of docs/matchers.md: `python benchmarks/matchers.py TRACKS`."""

import sys
import time
import warnings
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

import click
from speed import hardware
from tables import Row, block, markdown, with_rows

from ola2.cli.exits import exit_code_of
from ola2.evaluation.running import TrackResult, align_track
from ola2.evaluation.tracks import Track, read_track
from ola2.files.writing import write_file

PAGE = Path(__file__).parent.parent / "docs" / "matchers.md"
TRACKS = ("benchmark", "conference")
RUNS = (
    # matcher, the line of its [options] table
    ("default", ""),
    ("flooding", ""),
    *(("flooding", f'update = "{update}"') for update in ("basic", "a", "b")),
    ("gmo", ""),
    ("gmo", "equal_names = true"),
    ("subgraph", ""),
    ("skyline", ""),
)


def title(matcher: str, option: str) -> str:
    return f"`{matcher}`, `{option}`" if option else f"`{matcher}`"


def measure(name: str, track: Track, matcher: str, option: str) -> Row:
    with TemporaryDirectory() as folder, warnings.catch_warnings(record=True) as heard:
        warnings.simplefilter("always")
        settings = Path(folder, "settings.toml")
        settings.write_text(f"[options]\n{option}\n", "utf-8")
        began = time.process_time()
        outcomes = align_track(track, {"matcher": matcher, "settings": settings, "jobs": 1})
        result = TrackResult(list(outcomes))
        seconds = time.process_time() - began
    for outcome in result.failed:
        raise outcome.error
    scores = result.micro.precision, result.micro.recall, result.micro.f1
    precision, recall, f1 = (f"{score:.3f}".removeprefix("0") for score in scores)
    unsettled = sum("did not converge" in str(warning.message) for warning in heard)
    return {
        f"{name} F1": f1 + (f" ({unsettled}†)" if unsettled else ""),
        f"{name} P / R": f"{precision} / {recall}",
        f"{name} s": f"{seconds:.1f}",
    }


_MATCHERS = tuple(dict.fromkeys(matcher for matcher, _ in RUNS))


@click.command()
@click.argument("folder", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.option("--matcher", "chosen", type=click.Choice(_MATCHERS), multiple=True, default=_MATCHERS)
@click.option("--write", is_flag=True, help="Replace these rows of docs/matchers.md too.")
def matchers(folder: Path, chosen: Sequence[str], write: bool) -> None:
    """Print each matcher's scores and time on the tracks in FOLDER. --matcher may be repeated."""
    tracks = {name: read_track(folder / name) for name in TRACKS}
    if write:
        block(PAGE.read_text("utf-8"), "scores")
    rows = []
    for run in (run for run in RUNS if run[0] in chosen):
        row = {"Matcher": title(*run)}
        for name, track in tracks.items():
            row |= measure(name, track, *run)
        click.echo("  ".join(row.values()), err=True)
        rows.append(row)
    click.echo(markdown(rows, hardware()), nl=False)
    if write:
        subjects = [title(*run) for run in RUNS]
        page = with_rows(PAGE.read_text("utf-8"), "scores", rows, hardware(), subjects)
        write_file(PAGE, page.encode())


if __name__ == "__main__":
    sys.exit(exit_code_of(lambda: matchers.main(standalone_mode=False)))

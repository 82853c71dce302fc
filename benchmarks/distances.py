"""Edit distances against the published ones, and their speed against networkx.

python -m benchmarks.distances FOLDER

FOLDER holds aids700nef/ and linux/, each with graphs.jsonl and pairs.tsv.
"""

import csv
import json
import math
import random
from pathlib import Path
from time import perf_counter, process_time

import click
import networkx

from ola2.graphs import LabelledGraph, to_networkx
from ola2.plugins.skyline.edit import edit_distance
from ola2.plugins.skyline.undirected import Undirected

COLLECTIONS = ("aids700nef", "linux")

Pair = tuple[LabelledGraph, LabelledGraph, int]
"""Two graphs and their published edit distance."""


def read_graphs(folder: Path, split: str | None = None) -> dict[str, LabelledGraph]:
    """Without edge labels, which the published distances ignore."""
    records = map(json.loads, (folder / "graphs.jsonl").read_text("utf-8").splitlines())
    return {
        str(record["id"]): LabelledGraph.of(
            enumerate(record["labels"]), map(tuple, record["edges"]), directed=False
        )
        for record in records
        if split in (None, record["split"])
    }


def sample_pairs(folder: Path, count: int) -> list[Pair]:
    graphs = read_graphs(folder)
    rows = list(csv.DictReader((folder / "pairs.tsv").read_text().splitlines(), delimiter="\t"))
    return [
        (graphs[row["query"]], graphs[row["target"]], int(row["ged"]))
        for row in random.Random(0).sample(rows, count)
    ]


def _ours(pairs: list[Pair]) -> tuple[int, float]:
    """How many distances are proven and equal the published ones, and the processor time."""
    started, equal = process_time(), 0
    for first, second, published in pairs:
        found = edit_distance(Undirected.of(first), Undirected.of(second), math.inf)
        equal += found.low == found.high == published
    return equal, process_time() - started


def _theirs(pairs: list[Pair], timeout: float) -> tuple[int, float]:
    """How many searches the timeout stopped, and the processor time."""
    started, stopped = process_time(), 0
    for first, second, _ in pairs:
        begun = perf_counter()
        networkx.graph_edit_distance(
            to_networkx(first),
            to_networkx(second),
            node_match=lambda a, b: a.get("label") == b.get("label"),
            timeout=timeout,
        )
        stopped += perf_counter() - begun >= timeout
    return stopped, process_time() - started


@click.command(help=__doc__)
@click.argument("folder", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.option("--pairs", default=2000, show_default=True, help="Pairs checked per collection.")
@click.option("--raced", default=50, show_default=True, help="Those also given to networkx.")
@click.option("--timeout", default=1.5, show_default=True, help="Its seconds for one pair.")
def main(folder: Path, pairs: int, raced: int, timeout: float) -> None:
    click.echo("| Collection | Equal | Per pair | Raced | ola2 | networkx | Stopped | Ratio |")
    click.echo("| --- " * 8 + "|")
    wrong = 0
    for name in COLLECTIONS:
        sample = sample_pairs(folder / name, pairs)
        equal, seconds = _ours(sample)
        wrong += pairs - equal
        race = sample[:raced]
        (_, ours), (stopped, theirs) = _ours(race), _theirs(race, timeout)
        click.echo(
            f"| {name} | {equal:,} of {pairs:,} | {1000 * seconds / pairs:.1f} ms | {len(race)} "
            f"| {ours:.2f} s | {theirs:.1f} s | {stopped} "
            f"| {'at least ' if stopped else ''}{math.floor(theirs / ours)} |"
        )
    if wrong:
        raise click.ClickException(f"{wrong} distances differ from the published ones.")


if __name__ == "__main__":
    main()

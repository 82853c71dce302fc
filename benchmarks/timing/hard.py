"""The tables of the hard shapes."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.hard_shapes import PLAIN, write_shape
from benchmarks.tables import Row, decimal
from benchmarks.timing.cells import duration, size, times
from benchmarks.timing.systems import OLA2, Run, in_turn, medians, run_ola2

GROWTH = 10
SCRAMBLED_SHARE = 0.3
"""Of the other shapes' classes. Only structure can match it, which is slow."""


def _measured(shape: str, classes: int, runs: int) -> tuple[Run, int]:
    """With the bytes of the two files."""
    with TemporaryDirectory(prefix="ola2-pair-") as folder:
        case = write_shape(shape, classes, Path(folder))
        length = sum(Path(file).stat().st_size for file in (case.source, case.target))
        return in_turn(case, {OLA2: runs})[OLA2], length


def hard_rows(shapes: Sequence[str], smaller: int, runs: int) -> Iterator[Row]:
    measured: dict[tuple[str, int], tuple[Run, int]] = {}
    for shape in (PLAIN, *shapes):
        least = max(round(smaller * SCRAMBLED_SHARE), 2) if shape == "scrambled" else smaller
        for classes in (least, GROWTH * least):
            for key in {(PLAIN, classes), (shape, classes)} - measured.keys():
                measured[key] = _measured(*key, runs)
            (own, length), (plain, plain_length) = (measured[s, classes] for s in (shape, PLAIN))
            yield {
                "Shape": f"`{shape}`",
                "Classes": f"{classes:,}",
                "Runs": str(runs),
                "Wall time": duration(own.seconds),
                "Peak memory": size(own.memory),
                "Recall": decimal(own.recall),
                "Files, to plain": times(length / plain_length),
                "Time, to plain": times(own.seconds / plain.seconds),
                "Memory, to plain": times(own.memory / plain.memory),
            }


def repair_rows(smaller: int, runs: int) -> Iterator[Row]:
    """`ola2 repair` on the reference of the disjoint shape."""
    results = []
    for classes in (smaller, GROWTH * smaller):
        with TemporaryDirectory(prefix="ola2-pair-") as folder:
            case = write_shape("disjoint", classes, Path(folder))
            files = case.source, case.target, Path(folder, "reference.rdf")
            results.append(own := medians([run_ola2("repair", files)[0] for _ in range(runs)]))
        costs = {"Wall time": duration(own.seconds), "Peak memory": size(own.memory)}
        yield {"Classes": f"{classes:,}", "Runs": str(runs), **costs}
    small, large = results
    yield {
        "Classes": "growth",
        "Wall time": times(large.seconds / small.seconds),
        "Peak memory": times(large.memory / small.memory),
    }

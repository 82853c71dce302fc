"""The table of large real inputs, with an empty and a warm cache, and beside another checkout."""

from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.script import progress
from benchmarks.tables import Row
from benchmarks.timing.cells import duration, size, times
from benchmarks.timing.systems import ROOT, run_ola2
from ola2.errors import Ola2Error

OTHER, EMPTY, WARM = "other checkout", "empty cache", "warm cache"


def large_rows(
    name: str, source: Path | str, target: Path, *, warm: bool, other: Path | None
) -> Iterator[Row]:
    """One run of each. Ratios are to the other checkout, if there is one."""
    beside, last = None, None
    with TemporaryDirectory(prefix="ola2-cache-") as folder:
        for label in [OTHER] * bool(other) + [EMPTY] + [WARM] * warm:
            where = (other, None) if other and label == OTHER else (ROOT, Path(folder))
            own, found = run_ola2("align", [source, target], *where)
            steps = (f"{step} {duration(seconds)}" for step, seconds in own.steps.items())
            progress(name, label, duration(own.seconds), size(own.memory), *steps)
            if label == WARM and own.digest != last:
                raise Ola2Error(f"with a warm cache, ola2 wrote another alignment for {name}.")
            beside, last = own if label == OTHER else beside, own.digest
            stored = sum(file.stat().st_size for file in Path(folder).rglob("*.entry"))
            yield {
                "Target": name,
                "Run": label,
                "Wall time": duration(own.seconds),
                "Peak memory": size(own.memory),
                "Correspondences": f"{len(found):,}",
                "Cache": size(stored) if stored else "",
                "Time, to other": times(own.seconds / beside.seconds) if beside else "",
                "Memory, to other": times(own.memory / beside.memory) if beside else "",
            }

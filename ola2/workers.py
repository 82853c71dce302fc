"""Where independent parts of the work run. The result never depends on it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Protocol, TypeVar

_Part = TypeVar("_Part")
_Result = TypeVar("_Result")


class Workers(Protocol):
    def map(
        self, function: Callable[[Any, _Part], _Result], shared: object, parts: Sequence[_Part]
    ) -> list[_Result]:
        """`function(shared, part)` for each part, in order. All of them can be pickled."""
        ...


@dataclass(frozen=True, slots=True)
class Threads:
    """For array code, which lets go of the interpreter's lock and needs nothing copied."""

    jobs: int = 1

    def map(
        self, function: Callable[[Any, _Part], _Result], shared: object, parts: Sequence[_Part]
    ) -> list[_Result]:
        if self.jobs < 2 or len(parts) < 2:
            return [function(shared, part) for part in parts]
        from concurrent.futures import ThreadPoolExecutor

        pool = ThreadPoolExecutor(self.jobs)
        try:
            return list(pool.map(lambda part: function(shared, part), parts))
        finally:
            pool.shutdown(wait=False, cancel_futures=True)

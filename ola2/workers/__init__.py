"""Where independent parts of the work run. The result never depends on it."""

import os
from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager, nullcontext, suppress
from dataclasses import dataclass
from numbers import Integral
from pathlib import Path
from typing import Any, Protocol, TypeVar

from ola2.errors import Ola2Error
from ola2.progress import during
from ola2.workers.memory import WAY_OUT

_Part = TypeVar("_Part")
_Result = TypeVar("_Result")


class WorkerDied(Exception):
    """Each process that took on a piece of work ended without an answer."""

    def __init__(self, step: str = "") -> None:
        super().__init__(step)
        self.step = step

    def __str__(self) -> str:
        died = f"each worker that took this on died{during(self.step)}"
        return f"{died}, most likely out of memory. {WAY_OUT}"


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


def open_workers(jobs: int, scheduler: str | None) -> AbstractContextManager[Workers]:
    if scheduler is None:
        return nullcontext(Threads(jobs))
    from ola2.workers.cluster import connect

    return connect(scheduler)


def count_jobs(jobs: object = None) -> int:
    """`jobs`, checked; by default, the cores that this process may use."""
    if jobs is None:
        return available_cores()
    if isinstance(jobs, bool) or not isinstance(jobs, Integral) or int(jobs) < 1:
        raise Ola2Error(f"jobs must be a whole number, 1 or more, not {jobs!r}.")
    return int(jobs)


def available_cores() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    # A container sees all the cores of its host, but may have the time of only a few.
    with suppress(OSError, ValueError):
        quota, period = map(int, Path("/sys/fs/cgroup/cpu.max").read_text().split())
        cores = min(cores or 1, -(-quota // period))
    return cores or 1

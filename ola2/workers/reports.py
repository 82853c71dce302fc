"""What came of a call, in a form that another process can take in as if it had made the call."""

import pickle
import warnings
from collections.abc import Callable
from contextvars import ContextVar
from dataclasses import dataclass
from functools import cache
from typing import Any

from ola2.errors import Ola2Warning

Note = tuple[str, type[Warning]]

_notes: ContextVar[list[Note] | None] = ContextVar("notes", default=None)


@dataclass(frozen=True, slots=True)
class Report:
    value: Any = None
    error: Exception | None = None
    notes: tuple[Note, ...] = ()
    """The warnings that the call gave, and that nobody has seen yet."""

    def give_warnings(self) -> None:
        for message, category in self.notes:
            warnings.warn(message, category, stacklevel=2)

    def result(self) -> Any:
        if self.error is not None:
            raise self.error
        return self.value


def report_here(call: Callable[[], object]) -> Report:
    """Warnings are given as they arise."""
    try:
        return Report(call())
    except Exception as error:
        return Report(error=without_frames(error))


def report_afar(call: Callable[[], object]) -> Report:
    """Warnings are held back. Only for workers, as it changes the filters of the process."""
    _divert_warnings()
    notes: list[Note] = []
    token = _notes.set(notes)
    try:
        report = report_here(call)
    finally:
        _notes.reset(token)
    return Report(report.value, report.error and portable(report.error), tuple(notes))


def without_frames(error: Exception) -> Exception:
    """Its frames, and those of its causes, would keep the arrays of the call in memory."""
    error.__traceback__ = error.__cause__ = error.__context__ = None
    return error


def portable(error: Exception) -> Exception:
    """The error or, if it cannot be pickled and restored, one that tells of it."""
    try:
        pickle.loads(pickle.dumps(error))
    except Exception:
        return RuntimeError(f"{type(error).__name__}: {error}")
    return error


@cache
def _divert_warnings() -> None:
    # Not `catch_warnings`, which would mix up the threads of a Dask worker.
    show = warnings.showwarning

    def note(message: Warning | str, category: type[Warning], *where: Any, **more: Any) -> None:
        if (notes := _notes.get()) is None:
            show(message, category, *where, **more)
        else:
            notes.append((str(message), category))

    warnings.showwarning = note
    warnings.simplefilter("always", Ola2Warning)

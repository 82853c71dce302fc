"""What came of a call, in a form that another process can take in as if it had made the call."""

import pickle
import warnings
from collections.abc import Callable
from contextvars import ContextVar
from dataclasses import dataclass
from functools import cache
from typing import Any

from ola2.errors import Ola2Warning
from ola2.progress import forget_step
from ola2.workers.memory import named

_Warning = tuple[str, type[Warning]]

_held: ContextVar[list[_Warning] | None] = ContextVar("held", default=None)


@dataclass(frozen=True, slots=True)
class Reply:
    value: Any = None
    error: Exception | None = None
    held_warnings: tuple[_Warning, ...] = ()
    """Those that the call gave, and that nobody has seen yet."""

    def give_warnings(self) -> None:
        for message, category in self.held_warnings:
            warnings.warn(message, category, stacklevel=2)

    def result(self) -> Any:
        if self.error is not None:
            raise self.error
        return self.value


def call_here(call: Callable[[], object]) -> Reply:
    """Warnings are given as they arise."""
    try:
        return Reply(call())
    except Exception as error:
        return Reply(error=without_frames(named(error)))


def call_in_worker(call: Callable[[], object]) -> Reply:
    """Warnings are held back. Only for workers, as it changes the filters of the process."""
    _divert_warnings()
    forget_step()
    held: list[_Warning] = []
    token = _held.set(held)
    try:
        reply = call_here(call)
    finally:
        _held.reset(token)
    return Reply(reply.value, reply.error and portable(reply.error), tuple(held))


def call_to_send(call: Callable[[], object]) -> Reply:
    """Here, in place of a worker that is then sent the reply. Warnings are held back."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", Ola2Warning)
        reply = call_here(call)
    held = tuple((str(warning.message), warning.category) for warning in caught)
    return Reply(reply.value, reply.error and portable(reply.error), held)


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

    def hold(message: Warning | str, category: type[Warning], *where: Any, **more: Any) -> None:
        if (held := _held.get()) is None:
            show(message, category, *where, **more)
        else:
            held.append((str(message), category))

    warnings.showwarning = hold
    warnings.simplefilter("always", Ola2Warning)

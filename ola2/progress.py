"""The steps of a run, told to whoever listens: a terminal, or a benchmark."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_listener: ContextVar[Callable[[str], None] | None] = ContextVar("listener", default=None)
_step: ContextVar[str] = ContextVar("step", default="")


def begin(step: str) -> None:
    """A step starts, and so the one before it ends."""
    _step.set(step)
    if listener := _listener.get():
        listener(step)


def current_step() -> str:
    """The last one begun in this thread; empty if there is none."""
    return _step.get()


def forget_step() -> None:
    """Other work starts, whose failure is not to be laid at the last step of the work before."""
    _step.set("")


def during(step: str) -> str:
    """Words to put in a message, if the step is known."""
    return f" in the step '{step}'" if step else ""


@contextmanager
def listening(listener: Callable[[str], None] | None) -> Iterator[None]:
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)

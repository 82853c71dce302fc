"""The steps of a run, told to whoever listens: a terminal, or a benchmark."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_listener: ContextVar[Callable[[str], None] | None] = ContextVar("listener", default=None)


def begin(step: str) -> None:
    """A step starts, and so the one before it ends."""
    if listener := _listener.get():
        listener(step)


@contextmanager
def listening(listener: Callable[[str], None] | None) -> Iterator[None]:
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)

"""A request to stop unwinds the command, so that its drafts are removed and its children end."""

import signal
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

_STOPS = (signal.SIGTERM,) if sys.platform == "win32" else (signal.SIGTERM, signal.SIGHUP)
_TIDYING_SECONDS = 2
"""A signal that follows another so soon, as those of `timeout` do, does not cut tidying short."""


class Terminated(BaseException):
    """Not an `Exception`, which a track would take for the failure of one case."""

    def __init__(self, number: int) -> None:
        self.number = number


@contextmanager
def unwinding_on_signals() -> Iterator[None]:
    """A signal that is ignored, as under `nohup`, or that the caller handles, is left alone."""
    quiet_until = 0.0

    def stop(number: int, _: object) -> None:
        nonlocal quiet_until
        if time.monotonic() >= quiet_until:
            quiet_until = time.monotonic() + _TIDYING_SECONDS
            raise Terminated(number)

    is_main = threading.current_thread() is threading.main_thread()
    taken = [number for number in _STOPS if is_main and signal.getsignal(number) == signal.SIG_DFL]
    for number in taken:
        signal.signal(number, stop)
    try:
        yield
    finally:
        for number in taken:
            signal.signal(number, signal.SIG_DFL)

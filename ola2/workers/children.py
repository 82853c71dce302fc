"""Child processes that make calls for this one, and never outlive it."""

import multiprocessing
import os
import pickle
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from multiprocessing.connection import Connection
from typing import Any

from ola2.workers.replies import call_in_worker

Listener = Callable[[str], None]
_Function = Callable[[Any, Listener], object]


def may_fork() -> bool:
    """A fork copies one thread, and with it the locks that the others happen to hold."""
    return sys.platform == "linux" and threading.active_count() == 1 and may_have_children()


def may_have_children() -> bool:
    return not multiprocessing.current_process().daemon


class Child:
    """Answers each message with the pickled reply of `function(message, send_step)`.

    Without `fork`, a new interpreter starts, which imports the main module of this one again.
    With `group`, the programs that the child starts are stopped with it.
    """

    def __init__(self, function: _Function, *, fork: bool, group: bool = False) -> None:
        self._group = group and sys.platform != "win32"
        context: Any = multiprocessing.get_context("fork" if fork else "spawn")
        self.connection, child_end = context.Pipe()
        arguments = function, child_end, self._group
        self._process = context.Process(target=_serve, args=arguments, daemon=True)
        try:
            with child_end, _interrupts_held(fork):
                self._process.start()
        except BaseException:
            self.stop()
            raise

    def send(self, message: object) -> None:
        with suppress(OSError):  # If the child is dead, `receive` will say so.
            self.connection.send(message)

    def receive(self) -> str | bytes | None:
        """A step that the call has begun, or at last its reply; None if the child has died."""
        try:
            message: bytes = self.connection.recv_bytes()
        except (EOFError, OSError):
            return None
        return message if message.startswith(pickle.PROTO) else message.decode()

    def stop(self) -> None:
        if self._process.pid is not None:
            if self._group:
                with suppress(OSError):  # It has yet to make its group, or all of that is gone.
                    os.killpg(self._process.pid, signal.SIGKILL)
            self._process.kill()
            self._process.join()
        self.connection.close()


@contextmanager
def _interrupts_held(fork: bool) -> Iterator[None]:
    """A child inherits the mask, so no signal reaches it before it has its own handlers."""
    if sys.platform == "win32":
        yield
        return
    if not fork:
        from multiprocessing import resource_tracker

        resource_tracker.ensure_running()  # As it starts, it lifts the mask.
    before = signal.pthread_sigmask(
        signal.SIG_BLOCK, {signal.SIGINT, signal.SIGTERM, signal.SIGHUP}
    )
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _serve(function: _Function, connection: Connection, group: bool) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # The parent stops its children.
    if sys.platform != "win32":
        for number in (signal.SIGTERM, signal.SIGHUP):
            if callable(signal.getsignal(number)):
                signal.signal(number, signal.SIG_DFL)
            signal.pthread_sigmask(signal.SIG_UNBLOCK, {number})
        if group:
            os.setpgid(0, 0)

    def send_step(step: str) -> None:
        connection.send_bytes(step.encode())

    try:
        threading.Thread(target=_end_with_parent, daemon=True).start()
        while True:
            call = partial(function, connection.recv(), send_step)
            connection.send_bytes(pickle.dumps(call_in_worker(call), pickle.HIGHEST_PROTOCOL))
            del call
    finally:
        os._exit(1)  # With no traceback: the parent reports the loss.


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)

"""Jobs on worker processes, so that a crash, a warning or a lack of memory stays with its job."""

import asyncio
import pickle
import threading
import time
from collections.abc import Awaitable, Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from functools import partial
from typing import Any

from ola2.progress import during, listening
from ola2.workers import WorkerDied
from ola2.workers.children import Child, Listener
from ola2.workers.replies import Reply

_GLANCE_SECONDS = 0.1
"""How often a thread that waits for its worker looks whether the answer is still wanted."""


class Busy(Exception):
    """Every worker is at work, and the queue is full."""


class Overdue(Exception):
    """A job was ended at the time limit."""


class Pool:
    """`size` workers, started when first needed, and `queue` places to wait for one.

    A job may take `seconds`, or any time if that is 0, from when a worker has it.
    """

    def __init__(
        self, function: Callable[[Any], object], size: int, queue: int, seconds: float = 0
    ) -> None:
        self._function, self._places = partial(_telling_steps, function), size + queue
        self._seconds = seconds
        self._threads = ThreadPoolExecutor(size)
        self._idle: list[Child] = []
        self._lock = threading.Lock()

    def check_room(self) -> None:
        if not self._places:
            raise Busy

    @contextmanager
    def place(self) -> Iterator[None]:
        self.check_room()
        self._places -= 1
        try:
            yield
        finally:
            self._places += 1

    async def run(self, message: Callable[[], object], gone: Awaitable[object]) -> Reply | None:
        """The reply for `message()`; None if the client is `gone` first, which ends the job."""
        unwanted = threading.Event()
        job = asyncio.wrap_future(self._threads.submit(self._work, message, unwanted))
        leaving: asyncio.Future[Any] = asyncio.ensure_future(gone)
        try:
            await asyncio.wait([job, leaving], return_when=asyncio.FIRST_COMPLETED)
            return job.result() if job.done() else None
        finally:
            unwanted.set()
            job.cancel()
            leaving.cancel()

    def close(self) -> None:
        self._threads.shutdown(cancel_futures=True)
        while self._idle:
            self._idle.pop().stop()

    def _work(self, message: Callable[[], object], unwanted: threading.Event) -> Reply:
        child, answer = self._worker(), None
        try:
            child.send(message())
            started, step = time.monotonic(), ""
            while not unwanted.is_set():
                if child.connection.poll(_GLANCE_SECONDS):
                    if not isinstance(answer := child.receive(), str):
                        break
                    step = answer
                if 0 < self._seconds < time.monotonic() - started:
                    raise Overdue(
                        f"the job was ended{during(step)}, at the time limit of "
                        f"{self._seconds:g} s. Start the server with a higher --time-limit."
                    )
        finally:
            with self._lock:
                if isinstance(answer, bytes):
                    self._idle.append(child)
                else:
                    child.stop()
        return pickle.loads(answer) if isinstance(answer, bytes) else Reply(error=WorkerDied(step))

    def _worker(self) -> Child:
        with self._lock:
            while self._idle:
                child = self._idle.pop()
                # All that an idle worker can tell is that it has died.
                if not child.connection.poll():
                    return child
                child.stop()
            return Child(self._function, fork=False, group=True)


def _telling_steps(function: Callable[[Any], object], message: object, tell: Listener) -> object:
    with listening(tell):
        return function(message)

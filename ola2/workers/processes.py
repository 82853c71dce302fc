"""A batch on processes of this machine.

Not `ProcessPoolExecutor`, which gives up all its work when one process dies, and cannot stop
a task that is running.
"""

import pickle
import sys
from collections import Counter, deque
from collections.abc import Hashable, Iterator
from functools import partial
from multiprocessing.connection import wait
from typing import NamedTuple

from ola2.progress import begin, listening
from ola2.workers import WorkerDied
from ola2.workers.batches import Batch, do_task
from ola2.workers.children import Child, Listener, may_fork
from ola2.workers.replies import Reply

_TRIES = 2
_THREADED = ("onnxruntime", "torch")
"""Libraries whose own threads a forked child would wait for in vain."""


class _Job(NamedTuple):
    task: int
    key: Hashable | None = None
    """The input to fetch for the task; None for the task itself."""


def on_processes(batch: Batch, jobs: int) -> Iterator[Reply]:
    """The reply of each task, in order. The steps of the awaited task show as progress here."""
    pool = _Pool(batch, jobs)
    try:
        for number in range(len(batch.tasks)):
            reply = pool.reply(number)
            reply.give_warnings()
            yield reply
    finally:
        for child in [*pool.idle, *pool.busy]:
            child.stop()


class _Pool:
    """Inputs stay pickled here: this process only passes them on."""

    def __init__(self, batch: Batch, jobs: int) -> None:
        self._batch, self._jobs = batch, jobs
        self._fork = may_fork() and not any(name in sys.modules for name in _THREADED)
        self.idle: list[Child] = []
        self.busy: dict[Child, _Job] = {}
        self._waiting = deque(
            _Job(number, key)
            for number, fresh in enumerate(batch.first_needed)
            for key in (*fresh, None)
        )
        self._uses = Counter(key for task in batch.tasks for key in task.needs)
        self._deaths: Counter[_Job] = Counter()
        self._inputs: dict[Hashable, bytes] = {}
        self._replies: dict[int, bytes] = {}
        self._steps: dict[int, str] = {}
        self._last_steps: dict[_Job, str] = {}

    def reply(self, number: int) -> Reply:
        shown = None
        while number not in self._replies:
            if (step := self._steps.get(number)) and step != shown:
                begin(shown := step)
            self._dispatch()
            children = {child.connection: child for child in self.busy}
            for connection in wait(list(children)):
                self._receive(children[connection])
        self._dispatch()
        reply: Reply = pickle.loads(self._replies.pop(number))
        return reply

    def _dispatch(self) -> None:
        while len(self.busy) < self._jobs and (
            job := next(filter(self._ready, self._waiting), None)
        ):
            self._waiting.remove(job)
            child = self.idle.pop() if self.idle else self._new_child()
            self.busy[child] = job
            needs = self._batch.tasks[job.task].needs if job.key is None else ()
            child.send((job, [self._inputs[key] for key in needs]))

    def _new_child(self) -> Child:
        return Child(partial(_do, self._batch), fork=self._fork)

    def _ready(self, job: _Job) -> bool:
        needs = self._batch.tasks[job.task].needs
        return job.key is not None or all(key in self._inputs for key in needs)

    def _receive(self, child: Child) -> None:
        job, answer = self.busy[child], child.receive()
        if isinstance(answer, str):
            self._steps[job.task] = self._last_steps[job] = answer
            return
        if answer is None:
            child.stop()
        else:
            self.idle.append(child)
        del self.busy[child]
        self._deaths[job] += answer is None
        if answer is None and self._deaths[job] < _TRIES:
            self._waiting.appendleft(job)
        else:
            died = WorkerDied(self._last_steps.get(job, ""))
            self._finish(job, answer or pickle.dumps(Reply(error=died)))

    def _finish(self, job: _Job, reply: bytes) -> None:
        if job.key is not None:
            self._inputs[job.key] = reply
            return
        self._replies[job.task] = reply
        for key in self._batch.tasks[job.task].needs:
            self._uses[key] -= 1
            if not self._uses[key]:
                del self._inputs[key]


def _do(batch: Batch, message: tuple[_Job, list[bytes]], send_step: Listener) -> object:
    with listening(send_step):
        return _result(batch, *message)


def _result(batch: Batch, job: _Job, pickled: list[bytes]) -> object:
    if job.key is not None:
        return batch.fetch(batch.shared, job.key)
    inputs = [pickle.loads(content) for content in pickled]
    pickled.clear()
    task, fresh = batch.tasks[job.task], batch.first_needed[job.task]
    return do_task(batch.work, batch.shared, task, fresh, inputs)

"""Work on a Dask cluster. What a lost worker held or was doing, Dask has another do again."""

import logging
import pickle
import uuid
import warnings
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import CancelledError
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from functools import partial
from importlib import import_module, metadata
from typing import Any, TypeVar

from ola2.errors import Ola2Error
from ola2.extras import require_extra
from ola2.progress import current_step
from ola2.workers import Threads, WorkerDied
from ola2.workers.batches import Batch, do_task
from ola2.workers.replies import Reply, call_in_worker, call_to_send

_Part = TypeVar("_Part")
_Result = TypeVar("_Result")

_SECONDS_TO_CONNECT = 3
_SECONDS_FOR_A_WORKER = 30


@dataclass(frozen=True)
class Cluster:
    client: Any
    address: str

    def __reduce__(self) -> tuple[type[Threads], tuple[()]]:
        """What is sent to a worker may refer to the workers; there, it does the work itself."""
        return Threads, ()

    def map(
        self, function: Callable[[Any, _Part], _Result], shared: object, parts: Sequence[_Part]
    ) -> list[_Result]:
        if len(parts) < 2:
            return [function(shared, part) for part in parts]
        sent, name = self._send(shared), _unique("part")
        futures = [
            self.client.submit(partial(_do_part, function, part), sent, key=(name, number))
            for number, part in enumerate(parts)
        ]
        return [self._reply(future).result() for future in futures]

    def agrees(self, question: Callable[[], object]) -> bool:
        """Whether every worker gives the answer that this machine gives."""
        ours = question()
        return all(ours == one for one in self.client.run(question, on_error="return").values())

    def run(self, batch: Batch, *, fetch_here: bool = False) -> Iterator[Reply]:
        """The reply of each task, in order. Inputs that workers fetch do not pass by here."""
        futures = self._submit(batch, fetch_here)[::-1]
        while futures:
            yield self._reply(futures.pop())

    def _submit(self, batch: Batch, fetch_here: bool) -> list[Any]:
        """Holds no future of an input, so that Dask frees each after its last task."""
        shared, futures = self._send(batch.shared), []
        inputs: dict[object, Any] = {}
        fetching, working = _unique("read"), _unique("case")
        for number, task in enumerate(batch.tasks):
            submit = partial(self.client.submit, priority=-number)
            for key in (fresh := batch.first_needed[number]):
                if fetch_here:
                    inputs[key] = self._send(call_to_send(partial(batch.fetch, batch.shared, key)))
                else:
                    call = partial(_do_part, batch.fetch, key)
                    inputs[key] = submit(call, shared, key=(fetching, len(inputs)))
            call = partial(_do_task, batch.work, task, fresh)
            needs = [inputs[key] for key in task.needs]
            futures.append(submit(call, shared, *needs, key=(working, number)))
        return futures

    def _send(self, value: object) -> Any:
        # A task and not `scatter`, whose data would be lost with the worker that holds it.
        content = pickle.dumps(value, pickle.HIGHEST_PROTOCOL)
        return self.client.submit(pickle.loads, content, key=_unique("shared"))

    def _reply(self, future: Any) -> Reply:
        try:
            reply: Reply = future.result()
        except import_module("distributed").KilledWorker:
            return Reply(error=WorkerDied(current_step()))
        except (CancelledError, OSError) as error:
            raise Ola2Error(f"lost the Dask scheduler at {self.address}.") from error
        reply.give_warnings()
        return reply


def _unique(name: str) -> str:
    return f"ola2_{name}-{uuid.uuid4().hex}"


def _do_part(function: Callable[[Any, Any], object], part: object, shared: object) -> Reply:
    return call_in_worker(partial(function, shared, part))


def _do_task(work: Any, task: Any, fresh: Any, shared: object, *inputs: Reply) -> Reply:
    return call_in_worker(partial(do_task, work, shared, task, fresh, inputs))


@contextmanager
def connect(address: str) -> Iterator[Cluster]:
    if not address.strip():
        raise Ola2Error("the address of the scheduler is empty. Give one like tcp://host:8786.")
    require_extra("cluster", "a Dask scheduler")
    distributed = import_module("distributed")
    with ExitStack() as stack:
        # Dask logs, with tracebacks, the failures that are reported here in a line.
        for log in map(logging.getLogger, ("distributed", "distributed.client")):
            stack.callback(log.setLevel, log.level)
            log.setLevel(logging.CRITICAL + 1)
        warnings.filterwarnings("ignore", "Sending large graph")
        try:
            client = distributed.Client(address, timeout=_SECONDS_TO_CONNECT, set_as_default=False)
        except OSError as error:
            raise Ola2Error(
                f"no Dask scheduler answers at {address}. Check the address, and that it runs."
            ) from error
        except (ValueError, TypeError, RuntimeError) as error:
            raise Ola2Error(
                f"{address} is not usable as a scheduler's address, like tcp://host:8786: {error}"
            ) from error
        stack.callback(client.close)
        _check_workers(client, address)
        yield Cluster(client, address)


def _check_workers(client: Any, address: str) -> None:
    try:
        client.wait_for_workers(1, timeout=_SECONDS_FOR_A_WORKER)
    except TimeoutError:
        raise Ola2Error(
            f"the scheduler at {address} has no workers. Start one: dask worker {address}"
        ) from None
    ours = metadata.version("ola2")
    for worker, theirs in client.run(metadata.version, "ola2", on_error="return").items():
        if theirs != ours and not isinstance(theirs, OSError):  # That one has just been lost.
            has = f"ola2 {theirs}" if isinstance(theirs, str) else "no ola2"
            raise Ola2Error(f"the worker {worker} has {has}. Install ola2 {ours} there.")

"""A Dask cluster on hosts that are network namespaces of this machine. Needs Linux and root."""

import os
import shutil
import subprocess
import sys
import time
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path

import psutil

from ola2.errors import Ola2Error

WORKERS = ("worker1", "worker2")
_ADDRESSES = {
    host: f"10.0.0.{number}" for number, host in enumerate(("scheduler", "client", *WORKERS), 1)
}
SCHEDULER = f"tcp://{_ADDRESSES['scheduler']}:8786"
_SECONDS_TO_START = 60
_HIDE = (
    'while [ "$1" != -- ]; do mount -t tmpfs -o ro none "$1" && [ -z "$(ls -A "$1")" ] || exit 1; '
    'shift; done; shift; exec "$@"'
)
"""Covers the folders before `--` with empty ones, and runs the command after it."""


@dataclass(frozen=True)
class Hosts:
    scheduler: psutil.Process
    workers: Sequence[psutil.Process]

    def client_bytes(self) -> tuple[int, int]:
        """Sent and received so far, as counted at the other end of the client's cable."""
        lines = Path(f"/proc/{self.scheduler.pid}/net/dev").read_text("ascii").splitlines()
        (counts,) = (line.partition(":")[2].split() for line in lines if "client:" in line)
        return int(counts[0]), int(counts[8])


def can_be_made() -> bool:
    if sys.platform != "linux" or not (shutil.which("ip") and shutil.which("unshare")):
        return False
    trial = subprocess.run(["unshare", "--net", "--mount", "true"], capture_output=True)
    return trial.returncode == 0


def on(host: str, *command: object) -> list[str]:
    return ["ip", "netns", "exec", _namespace(host), *map(str, command)]


@contextmanager
def open_hosts(folder: Path, hidden: Sequence[Path]) -> Iterator[Hosts]:
    """The scheduler and the workers run in `folder`, and find the `hidden` folders empty."""
    if not can_be_made():
        raise Ola2Error("making hosts needs Linux, root, and the programs ip and unshare.")
    with ExitStack() as stack:
        _wire(stack)

        def start(
            host: str, ready: str, *arguments: object
        ) -> tuple[subprocess.Popen[bytes], Path, str]:
            address, log = _ADDRESSES[host], folder / f"{host}.log"
            command = on(
                host,
                *("unshare", "--mount", "sh", "-c", _HIDE, "sh", *hidden, "--"),
                *(sys.executable, "-m", "dask", *arguments, "--host", address),
                *("--no-dashboard", "--dashboard-address", "127.0.0.1:0"),
            )
            with log.open("w") as stream:
                process = subprocess.Popen(command, cwd=folder, env=environment(), stderr=stream)
            stack.callback(process.wait)
            stack.callback(process.kill)
            return process, log, ready

        how = ("worker", SCHEDULER, "--no-nanny", "--nthreads", 1, "--local-directory", folder)
        started = [start("scheduler", "Scheduler at", "scheduler")]
        started += [start(host, "Registered to", *how) for host in WORKERS]
        deadline = time.monotonic() + _SECONDS_TO_START
        for process, log, ready in started:
            while ready not in (said := log.read_text("utf-8")):
                if process.poll() is not None or time.monotonic() > deadline:
                    raise Ola2Error(f"the {log.stem} did not start: {said[-500:]}")
                time.sleep(0.05)
        scheduler, *workers = (psutil.Process(process.pid) for process, _, _ in started)
        yield Hosts(scheduler, workers)


def environment() -> dict[str, str]:
    """Every host runs this copy of ola2, and keeps no ontology from one run for the next."""
    return os.environ | {"PYTHONPATH": str(Path(__file__).parent.parent), "OLA2_NO_CACHE": "1"}


def _wire(stack: ExitStack) -> None:
    """A veth pair from each host to a bridge on the scheduler's. None leads anywhere else."""
    hub = _namespace("scheduler")
    for host, address in _ADDRESSES.items():
        name = _namespace(host)
        _ip(f"netns add {name}")
        stack.callback(_ip, f"netns delete {name}")
        if name == hub:
            _ip(f"-n {hub} link add eth0 type bridge")
        else:
            _ip(f"-n {hub} link add {host} type veth peer name eth0 netns {name}")
            _ip(f"-n {hub} link set {host} master eth0 up")
        _ip(f"-n {name} address add {address}/24 dev eth0")
        _ip(f"-n {name} link set eth0 up")
        _ip(f"-n {name} link set lo up")


def _namespace(host: str) -> str:
    return f"ola2-{os.getpid()}-{host}"


def _ip(words: str) -> None:
    ended = subprocess.run(["ip", *words.split()], capture_output=True, text=True)
    if ended.returncode:
        raise Ola2Error(f"ip {words} failed: {ended.stderr.strip()}")

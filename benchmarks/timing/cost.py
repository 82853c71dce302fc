"""The wall time and peak memory of a command, with all the processes that it starts. Linux only."""

import json
import os
import subprocess
import sys
import time
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from threading import Event, Thread
from typing import NamedTuple

import psutil

INTERVAL = 0.02
"""Seconds between samples, at least."""
REST = 20
"""Sampling rests this many times as long as it works, so that it takes little from the command."""


class Cost(NamedTuple):
    began: float
    """By `time.monotonic`, which all the processes of a machine share."""
    seconds: float
    memory: int
    """Bytes: the greater of the peak RSS of any one process and the peak PSS of all together."""
    exit_code: int


def measure(command: Sequence[str | Path], log: Path, **variables: str) -> Cost:
    """Run `command` in the folder of `log`, which gets all that it prints."""
    # Linux counts a parent's memory in its child's peak RSS, so the parent must be a small one.
    watcher = [sys.executable, __file__, log, *command]
    env = os.environ | variables
    watched = subprocess.run(watcher, stdout=subprocess.PIPE, cwd=log.parent, env=env, check=True)
    return Cost(*json.loads(watched.stdout))


def _shared_size(root: psutil.Process) -> int:
    # Reading PSS walks the page tables, which would slow a lone process of many gigabytes.
    children, total = root.children(recursive=True), 0
    for process in [root, *children] if children else []:
        with suppress(psutil.NoSuchProcess, psutil.AccessDenied):
            total += process.memory_full_info().pss
    return total


def _watch(command: Sequence[str], log: Path) -> Cost:
    sizes, ended = [0], Event()

    def sample(pid: int) -> None:
        with suppress(psutil.NoSuchProcess):
            root, pause = psutil.Process(pid), INTERVAL
            while not ended.wait(pause):
                before = time.thread_time()
                sizes.append(_shared_size(root))
                pause = max(INTERVAL, REST * (time.thread_time() - before))

    began = time.monotonic()
    with (
        log.open("wb") as stream,
        subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=stream, stderr=stream) as child,
    ):
        Thread(target=sample, args=[child.pid], daemon=True).start()
        _, status, usage = os.wait4(child.pid, 0)
        seconds = time.monotonic() - began
        ended.set()
        child.returncode = os.waitstatus_to_exitcode(status)
    return Cost(began, seconds, max(usage.ru_maxrss * 1024, *sizes), child.returncode)


if __name__ == "__main__":
    with suppress(KeyboardInterrupt):  # The caller gets it too, and reports it.
        print(json.dumps(_watch(sys.argv[2:], Path(sys.argv[1]))))

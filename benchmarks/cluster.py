"""How much of a job moves to a Dask cluster whose workers cannot read the client's files.

python -m benchmarks.cluster TRACKS [--write]
"""

import os
import subprocess
import sys
import time
from argparse import Namespace
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory, mkdtemp

import psutil

from benchmarks import trials
from benchmarks.hosts import SCHEDULER, Hosts, environment, on, open_hosts
from benchmarks.script import DOCS, Script, add_choice, progress
from benchmarks.tables import Row, Table, hardware
from ola2.errors import Ola2Error
from ola2.evaluation.tracks import read_track

_JOBS = {
    "small": ("align", "conference"),
    "anatomy": ("align", "anatomy"),
    "track": ("track", "conference"),
    "large-track": ("track", "anatomy"),
}
_COPIES = 2
"""A track of one case would be treated as a pair, so its case is listed this many times."""


@dataclass(frozen=True)
class Run:
    wall: float
    cpu: float
    written: dict[str, bytes]


def measure(arguments: Namespace) -> Iterator[Table]:
    data = arguments.data.resolve()
    with TemporaryDirectory(prefix="ola2-") as own, TemporaryDirectory(prefix="ola2-") as theirs:
        folder, rows = Path(own), []
        with open_hosts(Path(theirs), hidden=[data, folder]) as hosts:
            for job in arguments.job or _JOBS:
                command, track = _JOBS[job]
                if not rows and not arguments.trial:  # A standing cluster has done its imports.
                    _run(_job("track", data / track, folder)[1], folder, "--scheduler", SCHEDULER)
                title, words = _job(command, data / track, folder)
                progress(title)
                rows.append(_row(title, words, folder, hosts))
    yield Table("cluster", rows, [hardware()])


def _job(command: str, track: Path, folder: Path) -> tuple[str, list[object]]:
    cases = read_track(track).cases
    first = cases[0]
    if command == "align":
        return f"`align`, {first.name}", ["align", first.source, first.target]
    if len(cases) > 1:
        return f"`track`, {track.name}, {len(cases)} cases", ["track", track]
    lines = (f"{n}\t{first.source}\t{first.target}\t{first.reference}\n" for n in range(_COPIES))
    table = folder / "cases.tsv"
    table.write_text("case\tsource\ttarget\treference\n" + "".join(lines), "utf-8")
    return f"`track`, {track.name} listed {_COPIES} times", ["track", table]


def _row(title: str, words: Sequence[object], folder: Path, hosts: Hosts) -> Row:
    def counters() -> list[float]:
        return [_cpu(hosts.workers), _cpu([hosts.scheduler]), *hosts.client_bytes()]

    one, two = (_run(words, folder, "--jobs", jobs) for jobs in "12")
    before = counters()
    remote = _run(words, folder, "--jobs", "1", "--scheduler", SCHEDULER)
    workers, scheduler, sent, received = (b - a for a, b in zip(before, counters(), strict=True))
    if not one.written == two.written == remote.written:
        raise Ola2Error(f"{title}: one job, two jobs and the cluster wrote different bytes.")
    return {
        "Job": title,
        "Wall, 1 job": f"{one.wall:.1f} s",
        "Wall, 2 jobs": f"{two.wall:.1f} s",
        "Wall, cluster": f"{remote.wall:.1f} s",
        "CPU, 1 job": f"{one.cpu:.1f} s",
        "Client's CPU": f"{remote.cpu:.1f} s",
        "Workers' CPU": f"{workers:.1f} s",
        "Scheduler's CPU": f"{scheduler:.1f} s",
        "Client sends": f"{sent / 1e6:.2f} MB",
        "Client gets": f"{received / 1e6:.2f} MB",
    }


def _run(words: Sequence[object], folder: Path, *how: str) -> Run:
    out = Path(mkdtemp(dir=folder))
    output = ("--out", out) if words[0] == "track" else ("-o", out / "found.rdf")
    command = on("client", sys.executable, "-m", "ola2", *words, *output, *how)
    cpu, started = _children_cpu(), time.perf_counter()
    ended = subprocess.run(command, capture_output=True, env=environment())
    wall, cpu = time.perf_counter() - started, _children_cpu() - cpu
    if ended.returncode:
        raise Ola2Error(f"{' '.join(command)} failed: {ended.stderr.decode()[-500:]}")
    written = {file.name: file.read_bytes() for file in out.iterdir()}
    return Run(wall, cpu, written | {"": ended.stdout})


def _children_cpu() -> float:
    used = os.times()
    return used.children_user + used.children_system


def _cpu(processes: Sequence[psutil.Process]) -> float:
    return float(sum(sum(process.cpu_times()[:2]) for process in processes))


SCRIPT = Script(
    "cluster",
    "Run jobs through Dask, between hosts that are network namespaces. Needs root.",
    DOCS / "cluster.md",
    ["cluster"],
    measure,
    lambda folder: [trials.tracks(folder, "conference"), "--job", "track"],
    add_options=lambda parser: add_choice(parser, "--job", _JOBS),
)

if __name__ == "__main__":
    SCRIPT.main()

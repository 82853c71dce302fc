import socket
import subprocess
import sys
from collections import Counter

import pytest

import ola2
from ola2.evaluation.running import align_track
from ola2.evaluation.tracks.cases import Case, Track

distributed = pytest.importorskip("distributed")

LOOPBACK = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]


class Cluster:
    """The commands of the manual, on loopback, in a folder that has none of the inputs."""

    def __init__(self, folder, until):
        self._folder, self._until, self._processes, self.workers = folder, until, [], {}

    def open(self):
        file = self._folder / "scheduler.json"
        self._dask("scheduler", "--port", "0", "--scheduler-file", file)
        self._until(file.exists)
        self.client = distributed.Client(scheduler_file=str(file), set_as_default=False)
        self.address = self.client.scheduler.address

    def _dask(self, *arguments):
        command = [sys.executable, "-m", "dask", *arguments, *LOOPBACK]
        self._processes.append(
            subprocess.Popen(command, cwd=self._folder, stderr=subprocess.DEVNULL)
        )
        return self._processes[-1]

    def have_two_workers(self):
        while len(self.workers) < 2:
            name = f"worker{len(self._processes)}"
            how = ["--no-nanny", "--nthreads", "1", "--name", name, "--local-directory", "."]
            self.workers[name] = self._dask("worker", self.address, *how)
        self._until(lambda: self._ask(lambda w: 0).keys() == self.workers.keys())

    def _ask(self, question):
        return self.client.run_on_scheduler(
            lambda dask_scheduler: {w.name: question(w) for w in dask_scheduler.workers.values()}
        )

    def done(self, kind):
        """How many tasks of a kind each worker has finished."""

        def count(dask_worker):
            log = dask_worker.state.log
            return dask_worker.name, sum(kind in str(e[0]) and "put-in-memory" in e for e in log)

        return Counter(dict(self.client.run(count).values()))

    def kill_a_worker_at(self, kind):
        def busy():
            found = self._ask(lambda w: any(kind in str(task.key) for task in w.processing))
            return next((name for name in found if found[name]), None)

        worker = self.workers.pop(self._until(busy))
        worker.kill()
        worker.wait()

    def close(self):
        if hasattr(self, "client"):
            self.client.close()
        for process in self._processes:
            process.kill()
            process.wait()


@pytest.fixture(scope="module")
def _opened(tmp_path_factory, until):
    cluster = Cluster(tmp_path_factory.mktemp("cluster"), until)
    try:
        cluster.open()
        yield cluster
    finally:
        cluster.close()


@pytest.fixture
def cluster(_opened):
    _opened.have_two_workers()
    return _opened


def test_a_pair_is_split_among_the_workers(cluster, start, ended, pair_by_one_job):
    before = cluster.done("ola2_part")
    process = start("align", "a.ttl", "b.ttl", "--scheduler", cluster.address)
    assert ended(process) == pair_by_one_job
    assert (cluster.done("ola2_part") - before).keys() == cluster.workers.keys()


def test_a_track_is_shared_among_the_workers(cluster, start, ended, tmp_path, track_by_one_job):
    cases, reads = cluster.done("ola2_case"), cluster.done("ola2_read")
    process = start("track", "track", "--out", tmp_path, "--scheduler", cluster.address)
    assert ended(process, tmp_path) == track_by_one_job
    assert (cluster.done("ola2_case") - cases).total() == 6
    assert (cluster.done("ola2_read") - reads).total() >= 4


def test_files_sent_along_give_what_shared_ones_do(cluster, inputs, tmp_path, monkeypatch):
    w, x = (inputs / "track" / name for name in ("w.ttl", "x.ttl"))
    pairs, chosen, absent = (tmp_path / name for name in ("pairs.csv", "chosen.yaml", "absent"))
    pairs.write_text("source,target\nhttp://example.org/w#w1,http://example.org/x#x2\n")
    chosen.write_text("threshold: 0.9")
    cases = (
        Case("all", w, x, pairs, anchors=pairs, parameters=chosen),
        Case("excluded", w, x, pairs, excluded=pairs),
        Case("no-reference", w, x, absent),
        Case("no-target", w, absent),
    )

    def outcomes(**options):
        with pytest.warns(ola2.Ola2Warning) as caught:
            run = align_track(Track(tmp_path, cases), options)
            found = [(o.case, o.size, o.evaluation, str(o.error)) for o in run]
        return found, [str(warning.message) for warning in caught]

    monkeypatch.setattr("ola2.workers.cluster.Cluster.agrees", lambda *_: False)
    before = cluster.done("ola2_read")
    assert outcomes(scheduler=cluster.address) == outcomes(jobs=1)
    assert cluster.done("ola2_read") == before


def test_a_pair_survives_a_worker(cluster, start, ended, pair_by_one_job):
    process = start("align", "a.ttl", "b.ttl", "--scheduler", cluster.address)
    cluster.kill_a_worker_at("ola2_part")
    assert ended(process) == pair_by_one_job


def test_a_track_survives_a_worker(cluster, start, ended, tmp_path, track_by_one_job):
    process = start("track", "track", "--out", tmp_path, "--scheduler", cluster.address)
    cluster.kill_a_worker_at("ola2_case")
    assert ended(process, tmp_path) == track_by_one_job


def test_a_lost_scheduler_is_one_error(start, ended, until, tmp_path):
    cluster = Cluster(tmp_path, until)
    try:
        cluster.open()
        cluster.have_two_workers()
        process = start("track", "track", "--scheduler", cluster.address)
        cluster.kill_a_worker_at("ola2_read")
    finally:
        cluster.close()
    code, _, err, _ = ended(process)
    said = [line for line in err.decode().splitlines() if not line.startswith("warning: ")]
    assert (code, said) == (2, [f"error: lost the Dask scheduler at {cluster.address}."])


def test_an_unreachable_scheduler_is_one_line(start, ended):
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{closed.getsockname()[1]}"
        code, out, err, _ = ended(start("track", "track", "--scheduler", address))
    assert (code, out, err.count(b"\n")) == (2, b"", 1)
    assert err.startswith(f"error: no Dask scheduler answers at {address}".encode())


@pytest.mark.parametrize("address", ["", "tcp://127.0.0.1:port", "post://127.0.0.1:1"])
def test_what_is_no_address_is_one_line(start, ended, address):
    code, _, err, _ = ended(start("track", "track", "--scheduler", address))
    assert (code, err.count(b"\n"), b"tcp://host:8786" in err) == (2, 1, True)


def test_without_dask_the_error_names_the_extra(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(ola2.Ola2Error, match=r"pip install 'ola2\[cluster\]'"):
        ola2.align("a", "b", scheduler="tcp://127.0.0.1:1")

"""Missing inputs, full memory, signals, and one output that fails beside another."""

import signal
import subprocess
import sys
from pathlib import Path

import psutil
import pytest

from ola2 import Alignment
from ola2.workers.memory import WAY_OUT
from tests.launching import wait_for

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's limits and signals")
HEAVY = "--background b.ttl --model some/model"


@pytest.fixture
def loaded(monkeypatch):
    """Loading a background fails, and so shows that it was tried."""

    def load(*_):
        raise RuntimeError("loaded")

    monkeypatch.setattr("ola2.knowledge.background.load_background", load)


@pytest.mark.parametrize(
    "command",
    [
        "align a.ttl absent",
        "align a.ttl b.ttl --background a.ttl --background absent",
        "candidates absent b.ttl",
        "explain a.ttl absent Paper",
        "questions a.ttl absent",
        "melt a.ttl absent",
        "review a.ttl b.ttl --alignment absent --decisions d.sssom.tsv",
        "map cases.tsv absent",
        "map absent a.ttl",
        "update found.rdf a.ttl b.ttl --old-target absent",
        "serve --port 0 --background absent",
        "tune lacking.tsv -o settings.toml",
    ],
)
def test_a_missing_input_is_told_before_anything_is_loaded(run, loaded, command):
    Path("lacking.tsv").write_text("case\tsource\ttarget\treference\nx\ta.ttl\tabsent\tfound.rdf\n")
    assert run(f"{command} {HEAVY}").refused("absent does not exist")


def test_a_track_warns_of_a_missing_input_before_anything_is_loaded(run, loaded):
    Path("reference.rdf").unlink()
    first, last = run(f"track . {HEAVY}").err.splitlines()
    assert first.startswith("warning: case one will fail") and "reference.rdf does not" in first
    assert last.endswith("loaded")


def test_the_alignment_is_on_disk_before_its_report_is_made(run, monkeypatch):
    def report(*_):
        assert len(Alignment.load("out.rdf")) == 3
        raise MemoryError

    monkeypatch.setattr("ola2.report.alignment_report", report)
    ended = run("align a.ttl b.ttl -o out.rdf --report out.html")
    assert ended.err.endswith(f"error: out of memory in the step 'report'. {WAY_OUT}\n")


@on_linux
@pytest.mark.parametrize(
    "command", ["align a.ttl b.ttl", "update found.rdf a.ttl b.ttl --set-aside aside.sssom.tsv"]
)
def test_a_full_disk_under_the_alignment_does_not_cost_the_report(run, command):
    ended = run(f"{command} -o /dev/full --format sssom --report out.html")
    assert ended.code == 2 and "no space left" in ended.err
    assert "</html>" in Path("out.html").read_text()


def with_pipeline(body, command):
    """The command in a process of its own, with `body` in place of the step 'evidence'."""
    code = f"""
import os, resource, signal, sys, time, numpy, psutil, ola2.pipeline, ola2.progress
from ola2.cli import main
def begin(step):
    ola2.progress.begin(step)
    if step == "evidence":
        {body}
ola2.pipeline.begin = begin
main()
"""
    return subprocess.Popen(
        [sys.executable, "-c", code, *command.split()], stderr=subprocess.PIPE, text=True
    )


NO_ROOM = (
    "resource.setrlimit(resource.RLIMIT_AS, (psutil.Process().memory_info().vms + 10**8, -1)); "
    "numpy.ones(10**8)"
)


@on_linux
@pytest.mark.parametrize(
    ("body", "command"),
    [
        (NO_ROOM, "align a.ttl b.ttl"),
        (NO_ROOM, "track . --jobs 2"),
        ("os.kill(os.getpid(), signal.SIGKILL)", "track . --jobs 2"),
    ],
    ids=["numpy", "numpy in a child", "a killed child"],
)
def test_a_lack_of_memory_names_the_step_and_a_way_out(body, command):
    process = with_pipeline(body, command)
    lines = process.communicate(timeout=60)[1].splitlines()
    assert process.returncode == 1 and lines
    for line in lines:
        assert "out of memory" in line and "the step 'evidence'" in line and line.endswith(WAY_OUT)


@on_linux
def test_sigterm_leaves_no_child():
    process = with_pipeline("open('begun', 'w').close(); time.sleep(60)", "track . --jobs 2")
    wait_for(Path("begun").exists)
    children = psutil.Process(process.pid).children(recursive=True)
    process.terminate()
    assert (process.communicate(timeout=60)[1], process.returncode) == ("", -signal.SIGTERM)
    assert children and not any(child.is_running() for child in children)


@on_linux
@pytest.mark.parametrize("output", [["-o", "old.nt"], []])
def test_sigterm_in_a_streamed_output_leaves_no_temporary_file(folder, monkeypatch, output):
    monkeypatch.setenv("TMPDIR", str(folder))
    Path("old.nt").write_text("old")
    before = set(folder.rglob("*"))
    command = [sys.executable, "-m", "ola2", "translate", "-", "--alignment", "found.rdf", *output]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.DEVNULL) as process:
        process.stdin.write(b"<urn:a> <http://a#writes> <urn:b> .\n" * 100_000)
        process.stdin.flush()
        wait_for(lambda: list(folder.rglob(".ola2-*.tmp")))
        process.terminate()
        assert process.wait(60) == -signal.SIGTERM
    assert set(folder.rglob("*")) == before and Path("old.nt").read_text() == "old"

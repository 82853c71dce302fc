import os
import subprocess
import sys
from importlib.metadata import version
from pathlib import Path

import pytest

from ola2 import Alignment
from ola2.errors import warn
from ola2.workers.memory import WAY_OUT

EVALUATE = [sys.executable, "-m", "ola2", "evaluate", "found.rdf", "reference.rdf"]


def test_the_version_is_the_package_s(run):
    assert run("--version") == (0, f"ola2 {version('ola2')}\n", "")


def test_without_a_command_the_help_goes_to_standard_error(run):
    code, out, err = run()
    assert (code, out) == (2, "")
    assert "ola2 align" in err


@pytest.mark.parametrize("call", ["aling", "align a.ttl", "track . --fast"])
def test_a_wrong_call_gets_one_line_that_points_to_the_help(run, call):
    assert run(call).refused("--help")


def test_help_imports_neither_numpy_nor_a_parser():
    command = [sys.executable, "-X", "importtime", "-m", "ola2", "--help"]
    log = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    imported = {line.split("|")[-1].strip() for line in log.splitlines()}
    assert "click" in imported
    assert not imported & {"numpy", "scipy", "rdflib", "pyoxigraph", "owlready2", "pyexpat"}


def test_a_warning_is_one_line_on_standard_error(run, aligner):
    aligner(lambda *_: warn("mind\nthe \x1b[2Jgap") or Alignment())
    code, out, err = run("align a.ttl b.ttl")
    assert (code, err) == (0, "warning: mind\\nthe \\x1b[2Jgap\n")
    assert out.startswith("<?xml")


def test_control_characters_in_an_error_are_spelt_out(run):
    assert run("evaluate \x1b[2J\n.rdf reference.rdf").refused("\\x1b[2J\\n.rdf")


@pytest.mark.parametrize(
    ("fault", "code", "message"),
    [
        (KeyError("x"), 1, "error: unexpected KeyError: 'x'"),
        (EOFError("x"), 1, "error: unexpected EOFError: x"),
        (MemoryError(), 1, f"error: out of memory in the step 'read'. {WAY_OUT}"),
        (KeyboardInterrupt(), 1, "error: interrupted."),
    ],
)
def test_no_fault_shows_a_traceback_or_touches_the_output(run, aligner, fault, code, message):
    def fail(*_):
        raise fault

    aligner(fail)
    Path("out.rdf").write_text("old")
    ended = run("align a.ttl b.ttl -o out.rdf")
    assert (ended.code, ended.out, ended.err.strip()) == (code, "", message)
    assert Path("out.rdf").read_text() == "old"


def test_a_broken_pipe_is_quiet():
    reading, writing = os.pipe()
    os.close(reading)
    with os.fdopen(writing, "wb") as pipe:
        ended = subprocess.run(EVALUATE, stdout=pipe, stderr=subprocess.PIPE)
    assert (ended.returncode, ended.stderr) == (1, b"")


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="this system has no /dev/full")
def test_a_full_disk_behind_standard_output_gets_one_line():
    with Path("/dev/full").open("wb") as full:
        ended = subprocess.run(EVALUATE, stdout=full, stderr=subprocess.PIPE, text=True)
    assert ended.returncode == 2
    assert ended.stderr == "error: cannot write to standard output: no space left on device.\n"


def test_a_spare_argument_is_pointed_to_the_output_option_where_there_is_one(run):
    assert run("convert found.rdf found.csv").refused("(found.csv). A file to write goes after -o.")
    assert run("evaluate found.rdf reference.rdf more").refused("(more). See")


def test_an_ontology_in_an_alignment_s_place_gets_the_error_alone(run):
    with Path("a.ttl").open("a") as file:
        file.write(":Paper owl:equivalentClass [ owl:unionOf (:Author :Kidney) ] .")
    assert run("evaluate a.ttl reference.rdf").refused("a.ttl is not an alignment")
    for call in ("merge found.rdf a.ttl", "diff a.ttl b.ttl", "convert a.ttl -o a.csv"):
        assert run(call).refused("a.ttl", "this is an ontology", "ola2 align")


@pytest.mark.parametrize(
    ("typed", "meant"),
    [("allign", "align"), ("grpah", "graph"), ("graph serch", "search"), ("fuzzy", "graph fuzzy")],
)
def test_a_mistyped_command_gets_the_nearest_even_from_a_plugin(run, typed, meant):
    assert run(typed).refused("No such command", f"Did you mean {meant!r}?")

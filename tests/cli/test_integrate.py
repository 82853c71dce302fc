import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from ola2 import Alignment, Correspondence


@pytest.fixture(autouse=True)
def pairs(folder):
    ends = [("Paper", "Paper", 0.9), ("Author", "Paper", 0.4)]
    found = [Correspondence(f"http://a#{a}", f"http://b#{b}", "=", sure) for a, b, sure in ends]
    Alignment(found).save("pairs.rdf")


def test_it_counts_what_became_of_the_correspondences(run):
    ended = run("integrate a.ttl b.ttl pairs.rdf --merge --threshold 0.5 --iri urn:x:y -o o.ttl")
    assert ended.err.splitlines() == [
        "correspondences: 1 merged, 0 bridged, 1 left out",
        "  1 below the threshold",
        "wrote the ontology urn:x:y to o.ttl",
    ]
    assert "@prefix b: <http://b#> ." in Path("o.ttl").read_text()


@pytest.mark.parametrize(
    ("options", "word"),
    [
        ("-o a.ttl", "input"),
        ("-o o.obo", "Turtle"),
        ("--keep target", "--merge"),
        ("--iri x", "IRI"),
    ],
)
def test_a_wrong_call_is_refused(run, options, word):
    assert run(f"integrate a.ttl b.ttl pairs.rdf {options}").refused(word)


@pytest.mark.skipif(not shutil.which("java"), reason="HermiT needs Java")
def test_the_check_fails_on_an_incoherent_result(run):
    with Path("a.ttl").open("a") as file:
        file.write(":Paper owl:disjointWith :Author .")
    ended = run("integrate a.ttl b.ttl pairs.rdf --check -o o.owl")
    assert ended.code == 1
    assert "HermiT finds 3 unsatisfiable classes" in ended.err


def test_the_bytes_do_not_depend_on_the_process(examples):
    files = [examples / name for name in ("library.owl", "bookshop.ttl", "library-bookshop.rdf")]
    first, second = (
        subprocess.check_output(
            [sys.executable, "-m", "ola2", "integrate", *files, "--merge"],
            cwd=examples.parent,
            env=os.environ | {"PYTHONHASHSEED": seed},
        )
        for seed in "12"
    )
    assert first == second

import shutil
from pathlib import Path

import pytest

from ola2 import Alignment, Correspondence

needs_java = pytest.mark.skipif(not shutil.which("java"), reason="HermiT needs Java")


def state(file, text):
    with Path(file).open("a") as ontology:
        ontology.write(f"@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . {text}\n")


@pytest.fixture(autouse=True)
def clash(folder):
    state("b.ttl", ":Paper owl:disjointWith :Zoo .")


def test_repair_tells_what_it_dropped_and_why(run):
    state("a.ttl", ":Kidney rdfs:subClassOf :Paper .")
    code, _, err = run("repair a.ttl b.ttl reference.rdf -o out.rdf")
    assert code == 0
    assert "dropped http://a#Paper = http://b#Paper (0.9)" in err
    assert "with http://a#Kidney = http://b#Zoo (1)" in err
    assert "source: Kidney is a subclass of Paper" in err
    assert {c.source[9:] for c in Alignment.load("out.rdf")} == {"Author", "Kidney", "writes"}


def test_subsumptions_are_judged_and_unknown_entities_pass(run):
    code, _, err = run("repair a.ttl b.ttl found.rdf -o out.rdf")
    assert code == 0
    assert "1 correspondence with an entity that is not in a.ttl" in err
    assert {c.target[9:] for c in Alignment.load("out.rdf")} == {"Author", "Else", "Zoo"}


def test_other_relations_pass(run):
    given = Alignment(
        Correspondence("http://a#Paper", f"http://b#{n}", "?") for n in ("Paper", "Zoo")
    )
    given.save("in.rdf")
    assert "a relation other than" in run("repair a.ttl b.ttl in.rdf -o out.rdf").err
    assert list(Alignment.load("out.rdf")) == list(given)


def test_swapped_ontologies_are_pointed_out(run):
    assert "swap the ontologies" in run("repair b.ttl a.ttl found.rdf").err


def test_an_input_is_not_overwritten(run):
    assert run("repair a.ttl b.ttl found.rdf -o found.rdf").refused("found.rdf")


def test_the_check_is_refused_without_java(run, monkeypatch, folder):
    monkeypatch.setenv("PATH", str(folder))
    assert run("repair a.ttl b.ttl found.rdf -o out.rdf --check").refused("needs Java")
    assert not Path("out.rdf").exists()


@needs_java
def test_the_check_passes_a_repaired_alignment(run):
    code, _, err = run("repair a.ttl b.ttl found.rdf --check")
    assert (code, err.splitlines()[-1]) == (0, "HermiT finds no unsatisfiable class")


@needs_java
def test_the_check_lists_what_repair_cannot_mend(run):
    state("a.ttl", ":Kidney rdfs:subClassOf owl:Nothing .")
    code, _, err = run("repair a.ttl b.ttl found.rdf -o out.rdf --check")
    assert (code, err.splitlines()[-1]) == (1, "  http://a#Kidney")
    assert Path("out.rdf").exists()

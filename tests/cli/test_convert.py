import json
from pathlib import Path

import pytest

from ola2 import Alignment, Correspondence


@pytest.mark.parametrize("name", ["x.xml", "x.sssom.tsv", "x.csv", "x.json", "x.owl", "X.TTL"])
def test_convert_keeps_the_correspondences(run, name):
    assert run(f"convert found.rdf -o {name}").code == 0
    assert list(Alignment.load(name)) == list(Alignment.load("found.rdf"))


def test_a_subsumption_is_left_out_of_bio_ml_and_out_of_the_count(run):
    warning, summary = run("convert found.rdf -o x.tsv").err.splitlines()
    assert warning.startswith("warning: left out 1 pair") and "'<'" in warning
    assert summary == "wrote 3 correspondences to x.tsv"
    assert "Zoo" not in Path("x.tsv").read_text()


def test_the_format_can_be_named_for_standard_output(run):
    code, out, err = run("align a.ttl b.ttl --format json")
    assert (code, err) == (0, "")
    assert json.loads(out)["correspondences"][0]["source_label"] == "Author"


def test_an_unknown_extension_is_refused_before_matching(run, aligner):
    aligner(lambda *_, **__: pytest.fail("matched first"))
    assert run("align a.ttl b.ttl -o out.xlsx").refused("out.xlsx", "--format")


def test_convert_does_not_overwrite_its_input(run):
    assert run("convert found.rdf -o found.rdf --format csv").refused("also an input")


def test_a_label_cannot_steer_the_terminal(run, monkeypatch):
    Alignment([Correspondence("a:x", "b:y", source_label="\x1b[2J")]).save("x.json")
    monkeypatch.setattr("sys.stdout.isatty", lambda: True)
    assert "\\x1b[2J" in run("convert x.json --format csv").out


def test_the_limits_can_be_raised(run):
    nest = "<x>" * 30_000 + "</x>" * 30_000
    Path("deep.rdf").write_text(Path("found.rdf").read_text().replace("<map>", f"<map>{nest}", 1))
    assert run("convert deep.rdf").refused("--raise-limits")
    assert run("convert deep.rdf --raise-limits 2").out == Path("found.rdf").read_text()

from pathlib import Path

import pytest

from ola2 import Alignment


def test_the_alignment_goes_to_standard_output_or_to_a_file(run):
    printed, saved = run("align a.ttl b.ttl"), run("align a.ttl b.ttl -o out.rdf")
    assert (printed.code, printed.err, saved.code, saved.out) == (0, "", 0, "")
    assert printed.out == Path("out.rdf").read_text()
    found = {(c.source, c.target) for c in Alignment.load("out.rdf")}
    assert found >= {(f"http://a#{n}", f"http://b#{n}") for n in ("Paper", "Author", "writes")}


@pytest.mark.parametrize("command", ["align a.ttl b.ttl", "track ."])
def test_the_options_that_are_given_reach_the_pipeline(run, aligner, command):
    calls = []
    aligner(lambda *_, **options: calls.append(options) or Alignment())
    Path("s.toml").write_text("threshold = 0.5")
    run(command, "--matcher evidence --rule yager --threshold 0 --settings s.toml")
    assert calls[-1] == {
        "matcher": "evidence",
        "rule": "yager",
        "threshold": 0,
        "settings": Path("s.toml"),
    }
    run(command, "--entities classes,individuals")
    assert calls[-1] == {"entities": ["classes", "individuals"]}


@pytest.mark.parametrize("command", ["align a.ttl b.ttl", "track ."])
@pytest.mark.parametrize(
    "option",
    ["matcher best", "rule mine", "threshold 7", "threshold high", "entities cats", "settings no"],
)
def test_a_wrong_option_is_refused_once(run, command, option):
    assert run(command, f"--{option}").refused(option.split()[1])


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (None, "does not exist"),
        ("", "is empty"),
        ('<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"><rdf:', "truncated"),
        ("@prefix : <http://a#> .\n:a :b ; ; ) .", "line 2"),
        ("<!DOCTYPE html><html></html>", "HTML"),
    ],
)
@pytest.mark.parametrize("inputs", ["bad.owl b.ttl", "a.ttl bad.owl"])
def test_an_unusable_ontology_leaves_the_output_as_it_was(run, inputs, content, cause):
    if content is not None:
        Path("bad.owl").write_text(content)
    Path("out.rdf").write_text("old")
    assert run("align", inputs, "-o out.rdf").refused("bad.owl", cause)
    assert Path("out.rdf").read_text() == "old"


def test_an_unwritable_output_is_noticed_before_the_work(run, aligner):
    aligner(lambda *_: pytest.fail("the work began"))
    assert run("align a.ttl b.ttl -o absent/out.rdf").refused("absent/out.rdf", "does not exist")


@pytest.mark.parametrize("name", ["a.ttl", "./b.ttl", "s.toml"])
def test_the_output_never_replaces_an_input(run, name):
    Path("s.toml").write_text("threshold = 0.5")
    before = Path(name).read_bytes()
    assert run("align a.ttl b.ttl --settings s.toml -o", name).refused(name, "also an input")
    assert Path(name).read_bytes() == before

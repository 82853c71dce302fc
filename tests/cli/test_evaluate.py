import json
from pathlib import Path

import pytest

from ola2 import Alignment, Correspondence

EVALUATE = "evaluate found.rdf reference.rdf"


def test_the_text_has_the_measures_and_the_counts(run):
    code, out, err = run(EVALUATE)
    assert (code, err) == (0, "")
    assert out.splitlines()[1].split() == ["all", "0.667", "0.500", "0.571", "2", "1", "2"]


@pytest.mark.parametrize(
    ("option", "precision", "f1"),
    [("", 2 / 3, 4 / 7), (" --partial", 1, 2 / 3), (" --all-relations", 1 / 2, 1 / 2)],
)
def test_the_json_has_precision_recall_and_f1(run, option, precision, f1):
    scores = json.loads(run(f"{EVALUATE} --json{option}").out)
    assert [scores[key] for key in ("precision", "recall", "f1")] == [precision, 1 / 2, f1]


def test_the_ontologies_add_kinds_and_recall_plus(run):
    command = f"{EVALUATE} --source a.ttl --target b.ttl"
    scores = json.loads(run(command, "--json").out)
    assert (scores["by_kind"]["class"]["recall"], scores["recall_plus"]) == (2 / 3, 0)
    assert "\nproperty " in run(command).out
    assert "recall+ 0.000" in run(command).out
    assert run(EVALUATE, "--source a.ttl").refused("both ontologies")


def test_wrong_and_missed_pairs_are_listed_on_request(run):
    assert "wrong (1):\n  http://a#Nothing = http://b#Else  0.300\n" in run(EVALUATE, "--wrong").out
    scores = json.loads(run(EVALUATE, "--missed --json").out)
    assert [c["source"] for c in scores["missed"]] == ["http://a#Kidney", "http://a#writes"]
    assert "wrong" not in scores


def test_the_sweep_finds_the_best_threshold(run):
    assert "best F1 0.667 at threshold 0.9\n" in run(EVALUATE, "--sweep").out
    scores = json.loads(run(EVALUATE, "--sweep --json").out)
    f1 = {row["threshold"]: row["f1"] for row in scores["sweep"]}
    assert (f1[0.3], f1[0.35], f1[0.95], scores["best"]["threshold"]) == (4 / 7, 2 / 3, 0, 0.9)


@pytest.mark.parametrize("files", ["bad.rdf reference.rdf", "found.rdf bad.rdf"])
@pytest.mark.parametrize(
    ("content", "cause"), [(None, "does not exist"), ("", "is empty"), ("<a><b>", "truncated")]
)
def test_an_unusable_file_is_named_with_its_cause(run, files, content, cause):
    if content is not None:
        Path("bad.rdf").write_text(content)
    assert run("evaluate", files).refused("bad.rdf", cause)


@pytest.mark.parametrize("form", ["--wrong", "--wrong --json"])
def test_control_characters_in_a_file_are_spelt_out(run, form):
    Alignment([Correspondence("a:\x9b2J\r\u202e", "b:y")]).save("found.rdf")
    out = run(EVALUATE, form).out
    assert "9b2J\\r\\u202e" in out
    assert out.replace("\n", "").isprintable()


def test_two_alignments_are_compared_by_mcnemar_s_test(run):
    command = f"{EVALUATE} --against reference.rdf"
    scores = json.loads(run(command, "--json").out)
    assert (scores["f1"], scores["against"]["f1"]) == (4 / 7, 1)
    assert scores["mcnemar"] == {
        "all": {"favour_first": 0, "favour_second": 3, "p_value": 2 / 2**3},
        "recall": {"favour_first": 0, "favour_second": 2, "p_value": 2 / 2**2},
    }
    assert run(command).out.splitlines()[-2].split() == ["all", "0", "3", "0.25"]


def test_a_warning_about_the_second_alignment_names_it(run):
    run("invert found.rdf -o back.rdf")
    assert run(EVALUATE, "--against back.rdf").err.startswith("warning: --against back.rdf: ")

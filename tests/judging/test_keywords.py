"""Judges through the public functions, and what the results say of them."""

import csv
import json

import numpy as np
import pytest
import rdflib

import ola2
from ola2 import Alignment, Answer, Ola2Error, Ola2Warning
from ola2.judging.question import question_id

L, B = "http://example.org/library#", "http://example.org/bookshop/"
PUBLISHER = L + "Publisher", B + "Publishing_house"
REASON = '=HYPERLINK("x")\t<b>&'


@pytest.fixture
def pair(examples):
    return examples / "library.owl", examples / "bookshop.ttl"


@pytest.fixture
def reference(examples):
    return Alignment.load(examples / "library-bookshop.rdf")


@pytest.fixture
def answers(tmp_path):
    said = {"probability": 0.95, "relation": "<", "reason": REASON, "judge": "Ann"}
    (path := tmp_path / "said.jsonl").write_text(
        json.dumps({"id": question_id(*PUBLISHER), **said})
    )
    return path


@pytest.mark.parametrize("form", [bool, np.bool_, float, lambda yes: Answer(float(yes))])
def test_a_function_that_knows_improves_the_alignment_within_its_budget(pair, reference, form):
    asked = []

    def glossary(question):
        asked.append(question.id)
        return form((question.source, question.target) in reference)

    found = ola2.align(*pair, judge=glossary, questions=30)
    assert 0 < len(asked) == len(set(asked)) <= 30
    assert ola2.evaluate(found, reference).f1 > ola2.evaluate(ola2.align(*pair), reference).f1
    assert {c.annotations.get("judge") for c in found} == {None, "glossary"}


def test_no_answer_changes_nothing(pair):
    assert ola2.align(*pair, judge=lambda _: None) == ola2.align(*pair)


def test_a_judge_that_always_agrees_is_said_to_be_no_better_than_chance(pair):
    with pytest.warns(Ola2Warning, match="no better than chance"):
        ola2.align(*pair, judge=lambda _: True, questions=100)


@pytest.mark.parametrize(
    "said", ["no", 2, float("nan"), Answer(-1), Answer(1, "akin"), Answer(1, None, 3)]
)
def test_a_function_that_returns_something_else_is_told_so(pair, said):
    with pytest.raises(Ola2Error, match="the judge lambda returned"):
        ola2.align(*pair, judge=lambda _: said)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"judge": "http://127.0.0.1"}, "name of a model"),
        ({"judge": "ftp://127.0.0.1", "judge_model": "m"}, "http"),
        ({"judge": 3}, "or a function"),
        ({"judge_model": "m"}, "no use"),
        ({"questions": 5}, "no use"),
        *(({"judge": bool, "questions": n}, "whole number") for n in (0, 1.5, True, "3")),
        ({"answers": {}}, "path of a file"),
        ({"answers": "absent.jsonl"}, "absent.jsonl does not exist"),
        *(({"settings": {key: "x"}}, key) for key in ("judge", "judge_model", "answers")),
    ],
)
def test_options_are_checked_before_the_ontologies_are_read(options, words):
    with pytest.raises(Ola2Error, match=words):
        ola2.align("absent.owl", "absent.owl", **options)


def test_a_run_and_the_function_give_the_same_questions(pair):
    asked = ola2.questions(*pair, 7)
    assert len(asked) == 7 and asked == ola2.match(*pair).questions(7)
    with pytest.raises(Ola2Error, match="n must be"):
        ola2.questions("absent.owl", "absent.owl", 0)


def test_an_explanation_gives_the_numbers_that_the_run_used(pair, answers):
    run = ola2.match(*pair, answers=answers)
    (found,) = run.explain(*PUBLISHER)
    answer = found.answer
    assert (answer.judge, answer.probability, answer.relation) == ("Ann", 0.95, "<")
    assert answer.before < answer.after == pytest.approx(found.confidence, abs=1e-4)
    assert found.confidence == run.alignment()[PUBLISHER[0]][0].confidence
    assert "The judge Ann said yes (0.95)" in found.reason
    assert f"from {answer.before:.2f} to {answer.after:.2f}." in found.reason
    assert run.explain("Author")[0].answer is None
    assert ola2.candidates(*pair, answers=answers)[PUBLISHER[0]][0].reported


def test_an_answer_stays_with_its_pair_whichever_ontology_comes_first(pair, answers):
    with pytest.warns(Ola2Warning, match="turned round"):
        (c,) = ola2.align(*pair[::-1], answers=answers)[PUBLISHER[1]]
    (inverted,) = ola2.invert(ola2.align(*pair, answers=answers))[PUBLISHER[1]]
    assert c.annotations == inverted.annotations
    assert c.annotations["judge_relation"] == ">"


@pytest.mark.parametrize("name", ["a.sssom.tsv", "a.csv", "a.json"])
def test_an_export_keeps_the_answer_and_claims_no_curation(pair, answers, tmp_path, name):
    ola2.align(*pair, answers=answers).save(path := tmp_path / name)
    (c,) = Alignment.load(path)[PUBLISHER[0]]
    assert c.annotations == {
        "judge": "Ann",
        "judge_probability": "0.95",
        "judge_relation": "<",
        "judge_reason": REASON.replace("\t", " "),
    }
    assert "Manual" not in path.read_text("utf-8")


def test_a_reason_is_no_formula_and_no_markup(pair, answers, tmp_path):
    found = ola2.align(*pair, answers=answers)
    found.save(table := tmp_path / "a.csv")
    rows = csv.DictReader(table.read_text("utf-8").splitlines())
    assert not any(row["judge_reason"].startswith("=") for row in rows)
    found.save(rdf := tmp_path / "a.rdf")
    (comment,) = rdflib.Graph().parse(rdf).objects(None, rdflib.RDFS.comment)
    assert "Ann" in comment and comment.endswith("<b>&")
    assert list(Alignment.load(rdf)) == list(found)


def test_a_pair_that_needs_the_judge_is_composite_and_the_others_are_as_before(pair, reference):
    before = {(c.source, c.target): c.justification for c in ola2.align(*pair)}
    found = ola2.align(*pair, judge=lambda q: (q.source, q.target) in reference, questions=30)
    after = {(c.source, c.target): c.justification for c in found}
    assert {after[ends] for ends in after.keys() - before.keys()} == {"semapv:CompositeMatching"}
    assert all(after[ends] == before[ends] for ends in after.keys() & before.keys())

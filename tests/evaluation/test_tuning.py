from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ola2 import Alignment, Correspondence, align
from ola2.alignment.operations import invert
from ola2.evaluation import tuning
from ola2.evaluation.tracks import Case, Track
from ola2.evaluation.tuning.parameters import ArcWeight, SourceNumber, parameters_of
from ola2.evaluation.tuning.search import search
from ola2.evaluation.tuning.training import TrainingCase, training_cases
from ola2.matching.plan import make_plan
from ola2.matching.settings import DEFAULT
from ola2.matching.settings.configuration import changed
from ola2.ontology import load

pytestmark = pytest.mark.filterwarnings("ignore::ola2.errors.Ola2Warning")


@pytest.fixture(scope="module")
def track(examples):
    files = ("library.owl", "bookshop.ttl", "library-bookshop.rdf")
    return Track(examples, (Case("books", *(examples / file for file in files)),))


@pytest.fixture(scope="module")
def graphs(track):
    return load(track.cases[0].source), load(track.cases[0].target)


@pytest.fixture(scope="module")
def alignment(graphs):
    return align(*graphs)


def with_settings(**table):
    plan = make_plan()
    return replace(plan, settings=changed(plan.settings, table))


def quiet(_):
    pass


@settings(max_examples=12)
@given(st.data(), st.booleans(), st.booleans(), st.sampled_from(["classes", "classes,properties"]))
def test_marks_on_arrays_agree_with_evaluate(graphs, alignment, data, partial, turned, entities):
    source, target = graphs[:: -1 if turned else 1]
    found = list(invert(alignment) if turned else alignment)
    cells = []
    for c, other in zip(found, found[1:] + found[:1], strict=True):
        choices = [
            *(Correspondence(c.source, c.target, relation) for relation in "=?%<"),
            Correspondence(c.source, other.target),
            Correspondence("a:absent", c.target),
            Correspondence(c.source, "null", "%"),
            Correspondence("null", c.target, "%"),
        ]
        cells += data.draw(st.lists(st.sampled_from(choices), max_size=2))
    plan = make_plan(repair=False, entities=entities)
    case = TrainingCase(source, target, Alignment(cells), partial, plan)
    confidences, true = case.confidences(plan.settings), case.before
    assert sorted(confidences.correct) == sorted(c.confidence for c in true.correct)
    assert sorted(confidences.wrong) == sorted(c.confidence for c in true.wrong)
    assert confidences.expected == len(true.correct) + len(true.missed)


def test_restarting_from_scores_gives_what_the_pipeline_gives(track):
    (case,) = training_cases(track, make_plan())
    other = changed(DEFAULT, {"sources": {"wording": {"floor": 0.2, "reliability": 0.3}}})
    assert case.fused_anew(other) == case.evaluation(other) != case.before
    fewer = replace(other, sources={n: s for n, s in other.sources.items() if n != "trigram"})
    assert case.fused_anew(fewer) == case.evaluation(fewer)
    assert case.fused_anew(DEFAULT) == case.before


def test_silent_sources_and_absent_links_are_not_tuned(track):
    (case,) = training_cases(track, make_plan())
    assert {SourceNumber("wording", "floor"), ArcWeight("class", "^domain")} <= {*case.parameters}
    assert not {SourceNumber("model", "doubt"), ArcWeight("class", "related")} & {*case.parameters}


def test_tuning_restores_sources_that_were_set_too_low_and_does_so_alike_each_time(track):
    weak = {name: {"reliability": 0.1, "doubt": 1} for name in DEFAULT.sources}
    plan = with_settings(sources=weak)
    first, second = (tuning.tune([track], plan, 16, quiet) for _ in range(2))
    assert first == second
    assert first.after[0] > first.before[0] + 0.2
    assert first.settings.sources != plan.settings.sources


def test_the_arc_weights_of_ola2_are_fitted(track):
    plan = make_plan(matcher="ola2")
    muffled = changed(plan.settings, {"weights": {"class": {"name": 0.02}}})
    result = tuning.tune([track], replace(plan, settings=muffled), 40, quiet)
    assert result.after > result.before
    assert result.settings.weights != muffled.weights


def test_settings_that_the_pipeline_finds_worse_are_not_kept(track, monkeypatch):
    monkeypatch.setattr(tuning, "search", lambda _, start, *__: replace(start, threshold=1.0))
    result = tuning.tune([track], make_plan(), 10, quiet)
    assert (result.settings, result.after) == (DEFAULT, result.before)


@pytest.mark.parametrize("budget", [2, 3, 5, 12])
def test_the_budget_is_kept(track, monkeypatch, budget):
    plan, tried = with_settings(threshold=0.99), []
    (case,) = training_cases(track, plan)
    confidences = case.confidences
    monkeypatch.setattr(
        case, "confidences", lambda settings: tried.append(settings) or confidences(settings)
    )
    assert search([[case]], plan.settings, budget, quiet).threshold < 0.99
    assert len(tried) <= 1 + budget


@pytest.mark.parametrize("step", [1, -1, 0.5])
def test_no_run_of_steps_leaves_what_a_settings_file_allows(step):
    current = DEFAULT
    for parameter in parameters_of(current):
        while moved := parameter.moved(current, step):
            current = moved
    for source in current.sources.values():
        assert 0 <= source.floor < source.ceiling
        assert 0 <= source.reliability <= 1 and 0 <= source.doubt <= 1
    assert all(weight > 0 for roles in current.weights.values() for weight in roles.values())

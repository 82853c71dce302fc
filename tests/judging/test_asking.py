"""Rounds of questions, on the example ontologies with judges that are functions."""

import random
from dataclasses import dataclass, field

import pytest

import ola2
from ola2.aligning import aligned
from ola2.judging.asking import first_questions, judged
from ola2.judging.question import Answer
from tests.sketches import A, B, classes
from tests.strategies import turtle


@dataclass
class Scripted:
    say: object
    rounds: list = field(default_factory=list)

    def ask(self, questions):
        self.rounds.append([(q.source, q.target) for q in questions])
        said = [self.say(pair) for pair in self.rounds[-1]]
        return [None if p is None else Answer(float(p), judge="test") for p in said]

    @property
    def asked(self):
        return [pair for some in self.rounds for pair in some]


def run_of(source, target, **options):
    with aligned(source, target, **options) as result:
        return result


def pairs_of(result):
    return {(c.source, c.target) for c in result.alignment()}


@pytest.fixture(scope="module")
def files(examples):
    return examples / "library.owl", examples / "bookshop.ttl"


@pytest.fixture(scope="module")
def run(files):
    return run_of(*files)


@pytest.fixture(scope="module")
def truth(examples):
    return {(c.source, c.target) for c in ola2.Alignment.load(examples / "library-bookshop.rdf")}


@pytest.mark.parametrize("budget", [0, 1, 2, 7, 30])
def test_the_budget_bounds_the_questions_and_none_is_asked_twice(run, truth, budget):
    judge = Scripted(truth.__contains__)
    judged(run, {}, judge, budget)
    assert len(judge.asked) == len(set(judge.asked)) == budget
    assert len({q.id for q in first_questions(run, budget)}) == budget


def test_a_good_judge_adds_missed_pairs_and_removes_wrong_ones(run, truth):
    before, after = pairs_of(run), pairs_of(judged(run, {}, Scripted(truth.__contains__), 60))
    assert len(after & truth) > len(before & truth)
    assert len(after - truth) < len(before - truth) / 2


def test_the_same_answers_give_the_same_result_from_a_file_as_live(run, truth):
    judge = Scripted(truth.__contains__)
    live = judged(run, {}, judge, 30)
    given = {pair: Answer(float(pair in truth), judge="test") for pair in judge.asked}
    assert list(judged(run, given, None, None).alignment()) == list(live.alignment())


def test_no_answer_is_not_a_no(run):
    assert list(judged(run, {}, Scripted(lambda _: None), 30).alignment()) == list(run.alignment())


@pytest.mark.parametrize(
    "say", [lambda _: True, lambda _: False, lambda p: random.Random(str(p)).random() < 0.5]
)
def test_a_useless_judge_is_found_out_and_does_little(run, say):
    judge = Scripted(say)
    after = judged(run, {}, judge, 400)
    assert len(judge.asked) < 200
    assert len(pairs_of(after) ^ pairs_of(run)) <= 0.1 * len(pairs_of(run))


@pytest.mark.filterwarnings("ignore:.*answer.s. are left out")
def test_a_persons_decision_is_final_and_not_asked_about(files, run, truth):
    wrong, right = min(pairs_of(run) - truth), min(pairs_of(run) & truth)
    anchors = ola2.Alignment([ola2.Correspondence(*wrong)], rejected=[ola2.Correspondence(*right)])
    judge = Scripted(truth.__contains__)
    given = {wrong: Answer(0.0, judge="test"), right: Answer(1.0, judge="test")}
    after = pairs_of(judged(run_of(*files, anchors=anchors), given, judge, 60))
    assert (wrong in after, right in after) == (True, False)
    assert not {wrong, right} & set(judge.asked)


def test_a_no_opens_the_next_candidate():
    shared = "Apple Bread Cheese Honey Lentil Pepper Onion Garlic"
    result = run_of(
        turtle(A, classes(f"{shared} CarPark")), turtle(B, classes(f"{shared} CarParks ParkingLot"))
    )
    truth = {(A + name, B + name) for name in shared.split()} | {(A + "CarPark", B + "ParkingLot")}
    assert (A + "CarPark", B + "CarParks") in pairs_of(result)
    assert pairs_of(judged(result, {}, Scripted(truth.__contains__), 40)) == truth


def test_a_rejection_leaves_distant_pairs_alone(files, run):
    before = pairs_of(run)
    assert run.evidence.shape_trust > 0
    for pair in sorted(before)[::6]:
        rejected = ola2.Alignment(rejected=[ola2.Correspondence(*pair)])
        changed = pairs_of(run_of(*files, anchors=rejected)) ^ before
        assert pair in changed
        assert len(changed) <= 4


@pytest.mark.parametrize("subsumptions", [False, True])
def test_another_relation_is_reported_with_subsumptions(files, truth, subsumptions):
    result = run_of(*files, subsumptions=subsumptions)
    judge = Scripted(truth.__contains__)
    judged(result, {}, judge, 40)
    given = {pair: Answer(float(pair in truth), judge="test") for pair in judge.asked}
    narrower = min(set(judge.asked) - truth)
    given[narrower] = Answer(0.0, "<", judge="test")
    found = judged(result, given, None, None).alignment()
    said = [(c.relation, c.justification) for c in found if (c.source, c.target) == narrower]
    assert said == [("<", "semapv:MappingReview")] * subsumptions


def test_a_judged_run_does_not_ask_again_what_was_answered(run, truth):
    judge = Scripted(truth.__contains__)
    after = judged(run, {}, judge, 20)
    assert not {(q.source, q.target) for q in first_questions(after, 40)} & set(judge.asked)


def test_undecided_answers_change_nothing(run):
    after = judged(run, {}, Scripted(lambda _: 0.5), 30).alignment()
    assert [(c.source, c.target, c.confidence) for c in after] == [
        (c.source, c.target, c.confidence) for c in run.alignment()
    ]


@pytest.mark.parametrize("matcher", ["default", "flooding", "evidence"])
def test_a_perfect_judge_costs_no_matcher_a_right_pair(files, truth, matcher):
    result = run_of(*files, matcher=matcher)
    after = judged(result, {}, Scripted(truth.__contains__), 40)
    assert pairs_of(after) & truth >= pairs_of(result) & truth


def test_a_relation_that_a_person_rejected_is_not_taken_from_a_judge(files, run, truth):
    pair = min(pairs_of(run) - truth)
    rejected = ola2.Alignment(rejected=[ola2.Correspondence(*pair, "<")])
    result = run_of(*files, subsumptions=True, anchors=rejected)
    found = judged(result, {pair: Answer(0.0, "<", judge="test")}, None, None).alignment()
    assert (*pair, "<") not in {(c.source, c.target, c.relation) for c in found}

"""Worked values are Table 1 of Essaid, Ben Yaghlane and Martin (2011)."""

import copy
import math
import pickle
import subprocess
import sys
from pathlib import Path

import pytest
from pytest import approx

from evidence import EvidenceError, MassFunction, TotalConflictError

FRAME = ("PS", "PL", "PC")
REVIEW = MassFunction(FRAME, {"PL": 0.3, ("PL", "PC"): 0.5, FRAME: 0.2})


@pytest.mark.parametrize(
    ("subset", "mass", "belief", "plausibility"),
    [
        (set(), 0, 0, 0),
        ({"PL"}, 0.3, 0.3, 1),
        ({"PC"}, 0, 0, 0.7),
        ({"PS"}, 0, 0, 0.2),
        ({"PL", "PC"}, 0.5, 0.8, 1),
        ({"PL", "PS"}, 0, 0.3, 1),
        ({"PC", "PS"}, 0, 0, 0.7),
        (set(FRAME), 0.2, 1, 1),
    ],
)
def test_belief_and_plausibility_are_those_of_table_1(subset, mass, belief, plausibility):
    assert REVIEW.mass(subset) == approx(mass)
    assert REVIEW.belief(subset) == approx(belief)
    assert REVIEW.plausibility(subset) == approx(plausibility)


def test_pignistic_probability_shares_each_mass_among_its_members():
    assert REVIEW.pignistic("PL") == approx(0.3 + 0.5 / 2 + 0.2 / 3)
    assert REVIEW.pignistic("PC") == approx(0.5 / 2 + 0.2 / 3)
    assert REVIEW.pignistic({"PS", "PC"}) == approx(0.5 / 2 + 0.4 / 3)


def test_the_empty_set_supports_nothing_and_is_left_out_of_a_bet():
    open_world = MassFunction(FRAME, {(): 0.6, "PL": 0.3, "PC": 0.1})
    assert open_world.belief(FRAME) == open_world.plausibility(FRAME) == approx(0.4)
    assert open_world.pignistic("PL") == approx(0.75)


def test_there_is_no_bet_at_total_conflict():
    with pytest.raises(TotalConflictError):
        MassFunction(FRAME, {(): 1}).pignistic("PL")


def test_discounting_gives_the_rest_to_the_frame():
    halved = REVIEW.discount(0.5)
    assert [halved.mass(s) for s in ("PL", ("PL", "PC"), FRAME)] == approx([0.15, 0.25, 0.6])
    assert REVIEW.discount(1) == REVIEW
    assert REVIEW.discount(0) == MassFunction.vacuous(FRAME)


def test_a_simple_mass_function_leaves_the_rest_on_the_frame():
    expected = MassFunction(FRAME, {"PL": 0.75, FRAME: 0.25})
    assert MassFunction.simple(iter(FRAME), "PL", 0.75) == expected
    assert MassFunction.simple(["only"], "only", 0.25).mass("only") == 1


def test_hypotheses_may_be_pairs_or_none():
    first, second = ("Document", "Paper"), ("Document", "Committee")
    masses = MassFunction([first, second, None], {first: 0.5, (first, second): 0.25, None: 0.25})
    assert masses.mass(first) == 0.5
    assert masses.belief([first, second]) == 0.75
    assert masses.plausibility(None) == 0.25


@pytest.mark.parametrize(
    ("frame", "masses", "cause"),
    [
        (FRAME, {"PL": 0.5}, "sum to 0.5"),
        (FRAME, {}, "sum to 0"),
        (FRAME, {"PL": 0.6, "PC": 0.6}, "sum to 1.2"),
        (FRAME, {"PL": -0.5, "PC": 1.5}, "from 0 to 1, not -0.5"),
        (FRAME, {"PL": math.nan}, "from 0 to 1, not nan"),
        (FRAME, {"PL": "1"}, "from 0 to 1, not '1'"),
        (FRAME, {("PL", "XX"): 1}, "{'XX'} is not in the frame"),
        (FRAME, {("PL", "PC"): 0.5, ("PC", "PL"): 0.5}, "twice"),
        ([], {(): 1}, "at least one hypothesis"),
        ("PL", {"P": 1}, "not the text 'PL'"),
    ],
)
def test_a_bad_mass_function_is_refused_with_its_cause(frame, masses, cause):
    with pytest.raises(EvidenceError, match=cause):
        MassFunction(frame, masses)


@pytest.mark.parametrize("reliability", [-0.1, 1.1, math.nan, None])
def test_a_reliability_outside_0_to_1_is_refused(reliability):
    with pytest.raises(EvidenceError, match="reliability"):
        REVIEW.discount(reliability)


def test_a_misspelt_hypothesis_is_an_error_rather_than_zero():
    with pytest.raises(EvidenceError, match="not in the frame"):
        REVIEW.belief("pl")


def test_a_mass_function_cannot_be_changed():
    given = {"PL": 1}
    certain = MassFunction(FRAME, given)
    given["PL"] = 0
    with pytest.raises(AttributeError):
        certain.frame = frozenset()
    with pytest.raises(TypeError):
        certain.focal_sets[frozenset()] = 1
    assert certain.mass("PL") == 1


def test_copies_are_equal_and_hash_alike():
    assert {REVIEW, copy.deepcopy(REVIEW), pickle.loads(pickle.dumps(REVIEW))} == {REVIEW}


def test_importing_the_library_leaves_numpy_unloaded():
    check = "import evidence, sys; sys.exit('numpy' in sys.modules)"
    subprocess.run([sys.executable, "-c", check], cwd=Path(__file__).parents[2], check=True)

import pytest

from ola2 import Alignment, Correspondence, evaluate
from ola2.evaluation.calibration import calibration_error
from ola2.evaluation.scores import micro_average


def pair(name, confidence=1.0, relation="="):
    return Correspondence(f"a:{name}", f"b:{name}", relation, confidence)


def test_bins_weigh_by_their_pairs_and_their_gaps_do_not_cancel():
    # Three pairs with a mean of .95, of which two are right; one at .4 that is right.
    expected = 3 / 4 * (0.95 - 2 / 3) + 1 / 4 * (1 - 0.4)
    assert calibration_error([0.9, 1.0, 0.4], [0.95]) == pytest.approx(expected)


@pytest.mark.parametrize("edge", [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9])
def test_an_edge_belongs_to_the_bin_above(edge):
    assert calibration_error([edge], [edge - 0.01]) == pytest.approx(0.99 / 2)


def test_only_reported_pairs_that_were_judged_count():
    reference = Alignment([pair(1), pair(2, relation="?"), pair(3)])
    found = Alignment([pair(1, 0.8), pair(2, 0.1)])
    assert evaluate(found, reference).calibration_error == pytest.approx(0.2)
    assert calibration_error([], []) is None


def test_cases_are_pooled_before_they_are_binned():
    reference = Alignment([pair(1)])
    cases = [evaluate(Alignment([pair(n, 0.5)]), reference) for n in (1, 2)]
    assert [case.calibration_error for case in cases] == [0.5, 0.5]
    assert micro_average(cases).calibration_error == 0

"""Whether, of the pairs reported near confidence c, about a share c is right."""

from collections.abc import Sequence

_BINS = 10


def calibration_error(correct: Sequence[float], wrong: Sequence[float]) -> float | None:
    """The expected calibration error of the confidences of correct and wrong pairs; None of none.

    In each of ten equal bins, the mean confidence is set against the share that is correct. The
    gaps are averaged, each bin weighing as many pairs as it holds.

    >>> calibration_error(correct=[0.75, 0.75, 0.75], wrong=[0.75])
    0.0
    >>> calibration_error(correct=[1.0], wrong=[1.0])
    0.5
    """
    excess = [0.0] * _BINS
    for truth, confidences in ((1, correct), (0, wrong)):
        for confidence in confidences:
            excess[min(max(int(confidence * _BINS), 0), _BINS - 1)] += confidence - truth
    count = len(correct) + len(wrong)
    return sum(map(abs, excess)) / count if count else None

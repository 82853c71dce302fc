"""The accuracy that a change may not lose. Raise a floor when a figure rises."""

import pytest

from ola2.evaluation.running import TrackResult, align_track
from ola2.evaluation.tracks import read_track

FLOORS = [
    # track, matcher, least F1, greatest calibration error
    ("conference", "default", 0.72, 0.10),
    ("anatomy", "default", 0.92, 0.10),
    ("benchmark", "default", 0.935, 0.10),
    ("humanities", "default", 0.65, None),
    ("benchmark", "ola2", 0.89, None),
]


@pytest.mark.filterwarnings("ignore::ola2.errors.Ola2Warning")
@pytest.mark.parametrize(("track", "matcher", "f1", "calibration_error"), FLOORS)
def test_accuracy_keeps_above_its_floor(oaei, track, matcher, f1, calibration_error):
    result = TrackResult(list(align_track(read_track(oaei / track), {"matcher": matcher})))
    assert result.failed == []
    assert result.micro.f1 >= f1
    if calibration_error is not None:
        assert result.micro.calibration_error <= calibration_error

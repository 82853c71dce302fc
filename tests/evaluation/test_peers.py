"""Other systems' outputs get the scores that the OAEI published for them."""

import pytest

from ola2 import evaluate
from ola2.evaluation.running import TrackResult, score_track
from ola2.evaluation.tracks import read_track


@pytest.mark.parametrize(("peer", "f1"), [("AML-2019", 0.943), ("LogMap-2024", 0.881)])
def test_peers_get_their_known_f1_on_anatomy(oaei, peer, f1):
    track = oaei / "anatomy"
    result = evaluate(track / f"peers/{peer}/mouse-human.rdf", track / "references/mouse-human.rdf")
    assert round(result.f1, 3) == f1


def test_ola2_of_2007_gets_its_known_scores_on_benchmark(oaei):
    track = oaei / "benchmark"
    result = TrackResult(list(score_track(read_track(track), track / "peers/OLA2-2007")))
    assert (len(result.outcomes), result.failed) == (51, [])
    assert (round(result.micro.precision, 3), round(result.micro.recall, 3)) == (0.891, 0.874)

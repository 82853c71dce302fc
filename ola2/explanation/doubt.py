"""The order in which a curator's time is best spent."""

from ola2.alignment import Alignment, Correspondence
from ola2.matching.result import Result


def review_order(result: Result, alignment: Alignment) -> list[Correspondence]:
    """The correspondences, the likeliest to be wrong first."""
    return sorted(alignment, key=lambda c: c.confidence)

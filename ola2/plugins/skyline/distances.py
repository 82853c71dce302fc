"""The three distances of the skyline paper, for a pair of graphs."""

from dataclasses import dataclass, replace
from fractions import Fraction

from ola2.plugins.skyline.bounds import Bounds, Deadline
from ola2.plugins.skyline.common_subgraph import common_edges, counting_bounds
from ola2.plugins.skyline.edit import counting_bound, edit_distance
from ola2.plugins.skyline.undirected import Undirected

Vector = tuple[int, Fraction, Fraction]
"""Edit distance, common-subgraph distance, union distance."""


@dataclass(frozen=True, slots=True)
class Distances:
    edits: Bounds
    common: Bounds
    """The edges of the largest connected common subgraph."""
    sizes: tuple[int, int]
    """The edges of each graph."""

    @property
    def exact(self) -> bool:
        return self.edits.exact and self.common.exact

    @property
    def lower(self) -> Vector:
        return self._vector(self.edits.low, self.common.high)

    @property
    def upper(self) -> Vector:
        """Distances that an edit and a subgraph attain; the true ones if `exact`."""
        return self._vector(self.edits.high, self.common.low)

    def _vector(self, edits: int, common: int) -> Vector:
        if not any(self.sizes):
            return edits, Fraction(0), Fraction(0)
        union = sum(self.sizes) - common
        return edits, 1 - Fraction(common, max(self.sizes)), 1 - Fraction(common, union)


def estimate(first: Undirected, second: Undirected) -> Distances:
    """What counting tells, without a search."""
    rebuild = max(len(first), len(second)) + first.size + second.size
    edits = Bounds(counting_bound(first, second), rebuild)
    return Distances(edits, counting_bounds(first, second), (first.size, second.size))


def with_common(known: Distances, first: Undirected, second: Undirected, time: float) -> Distances:
    if known.common.exact:
        return known
    return replace(known, common=known.common & common_edges(first, second, time))


def with_edits(known: Distances, first: Undirected, second: Undirected, time: float) -> Distances:
    if known.edits.exact:
        return known
    return replace(known, edits=known.edits & edit_distance(first, second, time))


def measure(
    first: Undirected, second: Undirected, budget: float, known: Distances | None = None
) -> Distances:
    """The distances, or bounds on them if `budget` seconds run out."""
    deadline = Deadline(budget)
    known = known or estimate(first, second)
    known = with_common(known, first, second, budget if known.edits.exact else budget / 2)
    return with_edits(known, first, second, deadline.remaining)

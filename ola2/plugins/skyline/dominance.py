"""The graphs that no other beats on all three distances to a query."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

from ola2.plugins.skyline.bounds import Deadline
from ola2.plugins.skyline.distances import Distances, Vector, estimate, with_common, with_edits
from ola2.plugins.skyline.undirected import Undirected

Point = Sequence[float | Fraction]

ROUNDS = 3
"""Pairs share a budget evenly. What the easy ones leave goes to the others in the next round."""


def dominates(first: Point, second: Point) -> bool:
    """Whether `first` is nowhere greater and somewhere less."""
    return all(a <= b for a, b in zip(first, second, strict=True)) and first != second


def undominated(points: Mapping[str, Point]) -> list[str]:
    """Equal points all stay.

    >>> undominated({"a": (1, 2), "b": (2, 1), "c": (2, 2), "d": (1, 2)})
    ['a', 'b', 'd']
    """
    front: list[Point] = []
    for point in sorted({tuple(point) for point in points.values()}):
        if not any(dominates(other, point) for other in front):
            front.append(point)
    return [name for name, point in points.items() if tuple(point) in front]


@dataclass(frozen=True, slots=True)
class Skyline:
    members: dict[str, Distances]
    """Every graph that is not proven to be dominated, nearest first."""
    uncertain: frozenset[str]
    """The members that exact distances might remove."""
    pruned: int
    """How many graphs were ruled out by lower bounds, without their exact distances."""


def find_skyline(query: Undirected, graphs: Mapping[str, Undirected], budget: float) -> Skyline:
    """Search, for `budget` seconds in all, only the graphs whose lower bounds leave a chance."""
    deadline = Deadline(budget)
    known = {name: estimate(query, graph) for name, graph in graphs.items()}
    front: list[Vector] = []

    def beaten(name: str) -> bool:
        lower = known[name].lower
        return any(dominates(upper, lower) for upper in front)

    alive = sorted(known, key=lambda name: (known[name].lower, name))
    for _ in range(ROUNDS):
        waiting = [name for name in alive if not known[name].exact]
        for done, name in enumerate(waiting):
            share = Deadline(deadline.remaining / (len(waiting) - done))
            if not beaten(name):
                known[name] = with_common(known[name], query, graphs[name], share.remaining / 2)
            if not beaten(name):
                known[name] = with_edits(known[name], query, graphs[name], share.remaining)
                front = _joined(front, known[name].upper)
        for name in alive:
            front = _joined(front, known[name].upper)
        alive = [name for name in alive if not beaten(name)]
        if deadline.passed:
            break

    # Whatever is dominated is dominated by a member, so only members can be threats.
    lower, upper = ({n: getattr(known[n], end) for n in alive} for end in ("lower", "upper"))
    uncertain = {a for a in alive if any(a != b and dominates(lower[b], upper[a]) for b in alive)}
    members = {name: known[name] for name in sorted(alive, key=lambda name: (upper[name], name))}
    pruned = sum(not known[name].exact for name in known.keys() - members.keys())
    return Skyline(members, frozenset(uncertain), pruned)


def _joined(front: list[Vector], new: Vector) -> list[Vector]:
    if any(old == new or dominates(old, new) for old in front):
        return front
    return [*(old for old in front if not dominates(new, old)), new]

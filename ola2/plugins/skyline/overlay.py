"""Laying one graph over another without a search, for a first solution to both problems."""

from collections import Counter, defaultdict, deque
from collections.abc import Callable, Hashable, Iterable

from ola2.plugins.skyline.undirected import Undirected

Overlay = dict[int, int]
"""Node of one graph -> node of the other, one-to-one."""


def overlay(left: Undirected, right: Undirected) -> Overlay:
    """Pair the nodes that look alike and unique, then spread along the edges.

    Every node of the smaller graph gets a partner.
    """
    laying = _Laying(left, right)
    depths = range(len(left.colours) - 1, -1, -1)
    for depth in depths:
        ours, theirs = (
            _sole(graph.colours[depth], paired)
            for graph, paired in ((left, laying.image), (right, laying.origin))
        )
        for colour, u in ours.items():
            if colour in theirs:
                laying.join(u, theirs[colour])
    laying.spread(relabel=False)
    for depth in depths:
        laying.seed(left.colours[depth], right.colours[depth], relabel=False)
    laying.fresh.extend(laying.image)
    laying.spread(relabel=True)
    laying.seed([0] * len(left), [0] * len(right), relabel=True)
    return laying.image


def _sole(colours: list[int], paired: Overlay) -> dict[int, int]:
    counts = Counter(colours)
    return {c: u for u, c in enumerate(colours) if counts[c] == 1 and u not in paired}


class _Laying:
    def __init__(self, left: Undirected, right: Undirected) -> None:
        self._left, self._right = left, right
        self.image: Overlay = {}
        self.origin: Overlay = {}
        self.fresh: deque[int] = deque()
        """The paired nodes whose neighbours have not had their turn."""

    def join(self, u: int, v: int) -> None:
        self.image[u], self.origin[v] = v, u
        self.fresh.append(u)

    def seed(self, ours: list[int], theirs: list[int], relabel: bool) -> None:
        """Pair free nodes of one colour anywhere, and spread from each pair."""
        self._pair(enumerate(ours), enumerate(theirs), lambda: self.spread(relabel))

    def spread(self, relabel: bool) -> None:
        left, right = self._left, self._right
        while self.fresh:
            u = self.fresh.popleft()
            ours = [(w, e) for w, e in left.around[u].items() if w not in self.image]
            theirs = [
                (x, e) for x, e in right.around[self.image[u]].items() if x not in self.origin
            ]
            if not ours or not theirs:
                continue
            for a, b in zip(reversed(left.colours), reversed(right.colours), strict=True):
                self._pair([(w, (e, a[w])) for w, e in ours], [(x, (e, b[x])) for x, e in theirs])
            if relabel:
                self._pair(ours, theirs)

    def _pair(
        self,
        ours: Iterable[tuple[int, Hashable]],
        theirs: Iterable[tuple[int, Hashable]],
        then: Callable[[], None] = lambda: None,
    ) -> None:
        """Pair free nodes with equal keys, those of highest degree first."""
        waiting: defaultdict[Hashable, list[int]] = defaultdict(list)
        for v, key in sorted(theirs, key=lambda item: len(self._right.around[item[0]])):
            waiting[key].append(v)
        for u, key in sorted(ours, key=lambda item: -len(self._left.around[item[0]])):
            while u not in self.image and waiting[key]:
                if (v := waiting[key].pop()) not in self.origin:
                    self.join(u, v)
                    then()

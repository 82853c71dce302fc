"""A graph as the skyline paper sees it: undirected, with one edge at most between two nodes."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator
from dataclasses import dataclass
from functools import cached_property

from ola2.graphs import LabelledGraph

_DEPTH = 3
"""Enough to tell most unnamed nodes of an ontology apart by the named ones near them."""


@dataclass(frozen=True, eq=False)
class Undirected:
    labels: list[Hashable]
    around: list[dict[int, Hashable]]
    """By node, the label of the edge to each neighbour. A node with a loop is its own."""

    @classmethod
    def of(cls, graph: LabelledGraph, edge_labels: bool = True) -> "Undirected":
        """All the edges between two nodes become one, whose label is the set of theirs."""
        between: defaultdict[tuple[int, int], set[Hashable]] = defaultdict(set)
        for tail, head, label in graph.edges:
            between[min(tail, head), max(tail, head)].add(label if edge_labels else "")
        around: list[dict[int, Hashable]] = [{} for _ in graph.nodes]
        for (u, w), labels in between.items():
            around[u][w] = around[w][u] = frozenset(labels)
        return cls(list(graph.labels), around)

    def __len__(self) -> int:
        return len(self.labels)

    def edges(self) -> Iterator[tuple[int, int, Hashable]]:
        for u, around in enumerate(self.around):
            yield from ((u, w, label) for w, label in around.items() if u <= w)

    @cached_property
    def size(self) -> int:
        """The number of edges."""
        return self.edge_labels.total()

    @cached_property
    def node_labels(self) -> Counter[Hashable]:
        return Counter(self.labels)

    @cached_property
    def edge_labels(self) -> Counter[Hashable]:
        return Counter(label for _, _, label in self.edges())

    @cached_property
    def degrees(self) -> list[int]:
        """Largest first. A loop counts twice."""
        return sorted((len(ends) + (u in ends) for u, ends in enumerate(self.around)), reverse=True)

    @cached_property
    def kinds_around(self) -> list[dict[int, Hashable]]:
        """As `around`, with all that two edges must share to be common: their kind."""
        labels = self.labels
        return [
            {w: (frozenset((labels[u], labels[w])), label, u == w) for w, label in around.items()}
            for u, around in enumerate(self.around)
        ]

    @cached_property
    def edge_kinds(self) -> Counter[Hashable]:
        return Counter(self.kinds_around[u][w] for u, w, _ in self.edges())

    @cached_property
    def colours(self) -> list[list[int]]:
        """By depth, then by node, a hash of all that lies within that many edges."""
        colours = [[hash(label) for label in self.labels]]
        for _ in range(_DEPTH):
            last = colours[-1]
            seen = (sorted(hash((e, last[w])) for w, e in ends.items()) for ends in self.around)
            colours.append([hash((own, *near)) for own, near in zip(last, seen, strict=True)])
        return colours

    @cached_property
    def twins(self) -> list[int]:
        """By node, the first with its label and its edges. A search need try only one of them."""
        first: dict[Hashable, int] = {}
        return [
            first.setdefault((label, frozenset(around.items())), u) if u not in around else u
            for u, (label, around) in enumerate(zip(self.labels, self.around, strict=True))
        ]

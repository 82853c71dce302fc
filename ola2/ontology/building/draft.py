"""An ontology graph under construction."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import count

import numpy as np

from ola2.ontology.graph import SYMMETRIC, Arcs, Category, IndexArray, Link


class Draft:
    """Takes nodes and arcs in any order, with repeats, and numbers them in a canonical one."""

    def __init__(self) -> None:
        fresh = count().__next__
        self._nodes: dict[Category, dict[str, int]] = {
            each: defaultdict(fresh) for each in Category
        }
        self._arcs: defaultdict[Link, list[int]] = defaultdict(list)
        self._blocks: defaultdict[Link, list[IndexArray]] = defaultdict(list)

    def node(self, category: Category, key: str) -> int:
        return self._nodes[category][key]

    def nodes(self, category: Category, keys: Iterable[str]) -> Iterator[int]:
        return map(self._nodes[category].__getitem__, keys)

    def table(self, category: Category, keys: Iterable[str]) -> dict[str, int]:
        """The node of each key. Sorted keys lie nearer in memory than those of a set."""
        ordered = sorted(keys)
        return dict(zip(ordered, self.nodes(category, ordered), strict=True))

    def link(self, tail: int | None, link: Link, head: int | None) -> None:
        """Add an arc, unless it is a loop or an end is not a node (`owl:Thing`, say)."""
        if tail is not None and head is not None:
            self._arcs[link] += (tail, head)

    def link_all(self, tails: IndexArray, link: Link, heads: IndexArray) -> None:
        self._blocks[link].append(np.column_stack([tails, heads]))

    def numbered(self) -> tuple[list[str], list[Category], dict[Link, Arcs]]:
        """Keys, categories and arcs."""
        keys: list[str] = []
        categories: list[Category] = []
        order: list[int] = []
        for category, nodes in self._nodes.items():
            ordered = sorted(nodes)
            keys += ordered
            categories += [category] * len(nodes)
            order += self.nodes(category, ordered)
        number = np.argsort(np.array(order, dtype=np.intp))
        links = {}
        for link in Link:
            single = np.array(self._arcs[link], dtype=np.intp).reshape(-1, 2)
            ends = number[np.vstack([single, *self._blocks[link]])]
            ends = ends[ends[:, 0] != ends[:, 1]]
            if link in SYMMETRIC:
                ends = np.vstack([ends, ends[:, ::-1]])
            codes = np.sort(ends[:, 0] * len(keys) + ends[:, 1])
            codes = codes[np.diff(codes, prepend=-1) > 0]
            links[link] = Arcs(*np.divmod(codes, max(len(keys), 1)))
        return keys, categories, links

"""An ontology graph under construction."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import count

import numpy as np

from ola2.ontology.graph import SYMMETRIC, Arcs, Category, IndexArray, Link


class Draft:
    """Takes nodes and arcs in any order, with repeats, and numbers them in a canonical one."""

    def __init__(self) -> None:
        self._fresh = count()
        self._nodes: dict[Category, dict[str, int]] = {
            each: defaultdict(self._fresh.__next__) for each in Category
        }
        self._whole: dict[Category, tuple[list[str], IndexArray]] = {}
        self._arcs: defaultdict[Link, list[int]] = defaultdict(list)
        self._blocks: defaultdict[Link, list[IndexArray]] = defaultdict(list)

    def node(self, category: Category, key: str) -> int:
        return self._nodes[category][key]

    def nodes(self, category: Category, keys: Iterable[str]) -> Iterator[int]:
        return map(self._nodes[category].__getitem__, keys)

    def all_nodes(self, category: Category, keys: list[str]) -> IndexArray:
        """The nodes of a category that gets no others. The keys are distinct and sorted."""
        nodes = np.fromiter(self._fresh, np.intp, len(keys))
        self._whole[category] = keys, nodes
        return nodes

    def table(self, category: Category, keys: Iterable[str]) -> dict[str, int]:
        """Like `all_nodes`, for keys in any order."""
        ordered = sorted(keys)
        return dict(zip(ordered, self.all_nodes(category, ordered).tolist(), strict=True))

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
        order = []
        for category in Category:
            if category in self._whole:
                ordered, nodes = self._whole[category]
            else:
                ordered = sorted(self._nodes[category])
                nodes = np.fromiter(self.nodes(category, ordered), np.intp, len(ordered))
            keys += ordered
            categories += [category] * len(nodes)
            order.append(nodes)
        number = np.argsort(np.concatenate(order))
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

"""An ontology graph under construction."""

from array import array
from collections import defaultdict

import numpy as np

from ola2.ontology.graph import SYMMETRIC, Arcs, Category, IndexArray, Link


class Draft:
    """Takes nodes and arcs in any order, with repeats, and numbers them in a canonical one."""

    def __init__(self) -> None:
        self._nodes: dict[Category, dict[str, int]] = {category: {} for category in Category}
        self._count = 0
        self._arcs: defaultdict[Link, array[int]] = defaultdict(lambda: array("q"))

    def node(self, category: Category, key: str) -> int:
        nodes = self._nodes[category]
        node = nodes.setdefault(key, self._count)
        self._count += node == self._count
        return node

    def link(self, tail: int | None, link: Link, head: int | None) -> None:
        """Add an arc, unless it is a loop or an end is not a node (`owl:Thing`, say)."""
        if tail is not None and head is not None and tail != head:
            self._arcs[link].extend((tail, head))
            if link in SYMMETRIC:
                self._arcs[link].extend((head, tail))

    def numbered(self) -> tuple[list[str], list[Category], dict[Link, Arcs], IndexArray]:
        """Keys, categories, arcs, and the final number of each draft node."""
        keys: list[str] = []
        categories: list[Category] = []
        order: list[int] = []
        for category, nodes in self._nodes.items():
            ordered = sorted(nodes)
            keys += ordered
            categories += [category] * len(nodes)
            order += [nodes[key] for key in ordered]
        number = np.argsort(np.array(order, dtype=np.intp))
        links = {}
        for link in Link:
            ends = number[np.array(self._arcs[link], dtype=np.intp)]
            codes = np.unique(ends[::2] * len(keys) + ends[1::2])
            links[link] = Arcs(*np.divmod(codes, max(len(keys), 1)))
        return keys, categories, links, number

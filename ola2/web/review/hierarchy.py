"""An ontology as a tree to browse. An entity with several parents stands under each."""

from collections import deque

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components

from ola2.ontology.graph import KINDS, Link, OntologyGraph
from ola2.ontology.words import normalise
from ola2.rdf.terms import is_blank


class Hierarchy:
    """A punned IRI stands once, as the first of its entities. Lists are ordered by label."""

    def __init__(self, graph: OntologyGraph) -> None:
        self._graph = graph
        keys = graph.keys[: graph.entity_count]
        first = {e: graph.find(iri)[0] for e, iri in enumerate(keys) if not is_blank(iri)}
        self._kinds = kinds = {entity: graph.kind(entity) for entity in first.values()}
        arcs = {
            (first[tail], first[head])
            for own in (graph.links[Link.SUBSUMPTION], graph.links[Link.INSTANTIATION])
            for tail, head in zip(own.tail.tolist(), own.head.tolist(), strict=True)
            if tail in first and head in first and first[tail] != first[head]
        }
        self._children: dict[int, list[int]] = {}
        self._parents: dict[int, list[int]] = {}
        """Those of the same kind, so that each individual is a root as well as a member."""
        for child, parent in sorted(arcs):
            self._children.setdefault(parent, []).append(child)
            if kinds[child] == kinds[parent]:
                self._parents.setdefault(child, []).append(parent)
        self._ordered: set[int] = set()
        tops = self._in_order(self._tops())
        self._tops_found = set(tops)
        self.roots = {kind: [top for top in tops if kinds[top] == kind] for kind in KINDS}

    def child_count(self, entity: int) -> int:
        return len(self._children.get(entity, ()))

    def children(self, entity: int) -> list[int]:
        """Subclasses or narrower concepts, then members; or subproperties."""
        if entity not in self._ordered:
            self._children[entity] = self._in_order(self._children.get(entity, []))
            self._ordered.add(entity)
        return self._children[entity]

    def path(self, entity: int) -> list[int]:
        """A shortest way down to the entity: its root's place in the list, then each child's."""
        below: dict[int, int] = {}
        pending = deque([entity])
        while (node := pending.popleft()) not in self._tops_found:
            new = [parent for parent in self._parents[node] if parent not in below]
            below |= dict.fromkeys(new, node)
            pending += new
        places = [self.roots[self._kinds[node]].index(node)]
        while node != entity:
            places.append(self.children(node).index(below[node]))
            node = below[node]
        return places

    def _tops(self) -> list[int]:
        """The entities without a parent, and one of each cycle that has no parent outside it."""
        pairs = [(child, parent) for child, own in self._parents.items() for parent in own]
        child, parent = np.array(pairs, np.intp).reshape(-1, 2).T
        shape = (self._graph.entity_count,) * 2
        matrix = csr_array((np.ones(len(pairs)), (child, parent)), shape=shape)
        _, cycle = connected_components(matrix, connection="strong")
        lower = set(cycle[child[cycle[child] != cycle[parent]]].tolist())
        one_of = {int(cycle[entity]): entity for entity in reversed(self._kinds)}
        return [entity for number, entity in one_of.items() if number not in lower]

    def _in_order(self, entities: list[int]) -> list[int]:
        graph = self._graph

        def place(entity: int) -> tuple[bool, bool, str, int]:
            is_member = self._kinds[entity] == "individual"
            label = normalise(graph.labels(entity)[0])
            return is_member, bool(graph.deprecated[entity]), label, entity

        return sorted(entities, key=place)

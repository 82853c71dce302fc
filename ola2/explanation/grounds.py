"""What speaks for a pair and against it, in words. It needs two ontologies, and no run."""

from collections.abc import Iterable, Iterator, Sequence

from ola2.explanation.likeness import likeness, names_of
from ola2.ontology.graph import Link, OntologyGraph

_NEIGHBOURS = {
    Link.SUBSUMPTION: "parents",
    Link.INSTANTIATION: "types",
    Link.DOMAIN: "domains",
    Link.RANGE: "ranges",
}
_SIDES = "source", "target"

Nodes = tuple[int, int]


def _sentence(clauses: Iterable[str], lead: str = "") -> str:
    if not (text := "; ".join(clauses)):
        return ""
    text = lead + text
    return f"{text[0].upper()}{text[1:]}."


class Grounds:
    """Two entities "match" if they are among the `equivalents`, which are pairs of IRIs."""

    def __init__(
        self, source: OntologyGraph, target: OntologyGraph, equivalents: Iterable[tuple[str, str]]
    ) -> None:
        self._graphs = source, target
        self._partners: tuple[dict[int, set[int]], dict[int, set[int]]] = {}, {}
        for ours, theirs in equivalents:
            for a in source.find(ours):
                for b in target.find(theirs):
                    self._partners[0].setdefault(a, set()).add(b)
                    self._partners[1].setdefault(b, set()).add(a)

    def in_words(self, nodes: Nodes, more: Sequence[str] = (), objection: str = "") -> str:
        """A sentence for, and one against. A run may know `more` for it, and an `objection`."""
        (source, target), (a, b) = self._graphs, nodes
        alike = likeness(names_of(source, a), names_of(target, b))
        same = "both have the same IRI" if source.keys[a] == target.keys[b] else None
        pro, contra = [*filter(None, [same, alike]), *more], []
        if source.kind(a) != target.kind(b):
            contra.append(f"the kinds differ ({source.kind(a)} and {target.kind(b)})")
        if not alike and not same:
            contra.append("the names share no word")
        if objection:
            contra.append(objection)
        for is_for, clause in self._of_neighbours(nodes):
            (pro if is_for else contra).append(clause)
        contra += self._of_each(nodes)
        return " ".join(filter(None, [_sentence(pro), _sentence(contra, "against it: ")]))

    def as_related(self, nodes: Nodes) -> str:
        """For a pair under another relation, against which a difference does not speak."""
        (source, target), (a, b) = self._graphs, nodes
        clauses = [likeness(names_of(source, a), names_of(target, b))]
        for side, name in enumerate(_SIDES):
            parents = self._heads(side, nodes[side], Link.SUBSUMPTION)
            if nodes[1 - side] in self._partners_of(side, parents):
                clauses.append(f"the {_SIDES[1 - side]} matches the {name}'s parent")
        return _sentence(filter(None, clauses))

    def _of_neighbours(self, nodes: Nodes) -> Iterator[tuple[bool, str]]:
        for link, plural in _NEIGHBOURS.items():
            ours, theirs = (self._heads(side, nodes[side], link) for side in (0, 1))
            our_partners, their_partners = self._partners_of(0, ours), self._partners_of(1, theirs)
            if our_partners & theirs:
                yield True, f"the {plural} match"
            elif link is Link.SUBSUMPTION and nodes[1] in our_partners:
                yield False, "the target matches the source's parent, so it may be broader"
            elif link is Link.SUBSUMPTION and nodes[0] in their_partners:
                yield False, "the source matches the target's parent, so it may be broader"
            elif our_partners and their_partners:
                # One hierarchy often has a level more, which is no objection.
                above = self._above(1, theirs) & our_partners, self._above(0, ours) & their_partners
                if not any(above):
                    yield False, f"the {plural} match other entities"

    def _of_each(self, nodes: Nodes) -> Iterator[str]:
        for side, name in enumerate(_SIDES):
            if self._graphs[side].deprecated[nodes[side]]:
                yield f"the {name} is obsolete"
            partners = self._partners[side].get(nodes[side], set())
            if others := partners - {nodes[1 - side]}:
                verb = "also matches" if others != partners else "matches"
                yield f"the {name} {verb} {self._graphs[1 - side].labels(min(others))[0]!r}"

    def _partners_of(self, side: int, entities: set[int]) -> set[int]:
        return {other for one in entities for other in self._partners[side].get(one, ())}

    def _heads(self, side: int, node: int, link: Link) -> set[int]:
        arcs = self._graphs[side].links[link]
        start, stop = arcs.tail.searchsorted([node, node + 1])
        return set(arcs.head[start:stop].tolist())

    def _above(self, side: int, entities: set[int]) -> set[int]:
        found, todo = set(entities), list(entities)
        while todo:
            new = self._heads(side, todo.pop(), Link.SUBSUMPTION) - found
            found |= new
            todo += new
        return found

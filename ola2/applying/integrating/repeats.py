"""Axioms that are stated twice, with an expression of the same shape in other blank nodes."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence

from ola2.rdf.namespaces import OWL, RDF, RDFS, TYPE
from ola2.rdf.terms import Term, Triple, is_blank

_AXIOMS = {TYPE, OWL + "equivalentClass", OWL + "disjointWith"} | {
    RDFS + name for name in ("subClassOf", "domain", "range")
}
_CONSTRUCTORS = {RDF + "first"} | {
    OWL + name
    for name in ("onProperty", "unionOf", "intersectionOf", "complementOf", "oneOf", "inverseOf")
}


def without_repeats(triples: Sequence[Triple]) -> list[Triple]:
    uses = Counter(o for _, _, o in triples if isinstance(o, str) and is_blank(o))
    said: defaultdict[str, list[tuple[str, Term]]] = defaultdict(list)
    for s, p, o in triples:
        if uses[s] == 1:
            said[s].append((p, o))
    seen: set[tuple[str, str, tuple[Term, ...]]] = set()
    gone: set[Term] = set()
    for s, p, o in triples:
        if p in _AXIOMS and not is_blank(s) and isinstance(o, str) and (tree := _tree(o, said)):
            nodes, shape = tree
            if (s, p, shape) in seen:
                gone.update(nodes)
            seen.add((s, p, shape))
    return [triple for triple in triples if triple[0] not in gone and triple[2] not in gone]


def _tree(
    root: str, said: Mapping[str, list[tuple[str, Term]]]
) -> tuple[list[str], tuple[Term, ...]] | None:
    """The blank nodes and shape of an expression; None if one is shared or is an individual."""
    nodes = [root]
    shape: list[Term] = []
    for node in nodes:  # The list grows, and ends since each node is used once.
        parts = said.get(node, [])
        if _CONSTRUCTORS.isdisjoint(p for p, _ in parts):
            return None
        for p, o in sorted(parts, key=lambda part: part[0]):
            if isinstance(o, str) and is_blank(o):
                nodes.append(o)
                o = "_:"
            shape += [p, o]
        shape.append("")
    return nodes, tuple(shape)

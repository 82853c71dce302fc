"""Equivalent terms made one."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from scipy.cluster.hierarchy import DisjointSet

from ola2.applying.integrating.bridges import Bridge
from ola2.applying.integrating.repeats import without_repeats
from ola2.errors import warn
from ola2.ontology.graph import OntologyGraph
from ola2.rdf.iris import is_code, local_name
from ola2.rdf.namespaces import OBO, OBO_IN_OWL, OWL, RDF, RDFS, SKOS, SKOSXL, XSD
from ola2.rdf.terms import Literal, Term, Triple

SYNONYM, OLD_IRI = SKOS + "altLabel", SKOS + "exactMatch"
_DEMOTED = {
    RDFS + "label": SYNONYM,
    SKOS + "prefLabel": SYNONYM,
    OBO + "IAO_0000111": SYNONYM,
    SKOSXL + "prefLabel": SKOSXL + "altLabel",
    OBO_IN_OWL + "id": OBO_IN_OWL + "hasAlternativeId",
}
"""A term has one of each of these, so that of a term which goes is said in another way."""
ADDED = {OLD_IRI, *_DEMOTED.values()}
_IDLE_ON_ITSELF = {
    *(RDFS + name for name in ("subClassOf", "subPropertyOf")),
    *(OWL + name for name in ("equivalentClass", "equivalentProperty", "sameAs")),
    *(SKOS + name for name in ("broader", "narrower", "related")),
    *(f"{SKOS}{name}Match" for name in ("exact", "close", "broad", "narrow", "related")),
}
_APART = {OWL + name for name in ("disjointWith", "propertyDisjointWith", "differentFrom")}
_LISTS_APART = {OWL + name for name in ("members", "distinctMembers", "disjointUnionOf")}
_REIFICATIONS = (
    (OWL + "annotatedSource", OWL + "annotatedProperty", OWL + "annotatedTarget"),
    (RDF + "subject", RDF + "predicate", RDF + "object"),
)


def new_names(
    bridges: Sequence[Bridge],
    graphs: tuple[OntologyGraph, OntologyGraph],
    triples: Sequence[Triple],
    keep_target: bool,
) -> dict[str, str]:
    """For each term that goes, the one that stays: of the kept side, with the surest bridge."""
    equal = [b for b in bridges if b.correspondence.relation == "=" and b.sort]
    joined = [b.correspondence for b in equal if _can_be_one(b, graphs)]
    groups = DisjointSet(end for c in joined for end in (c.source, c.target))
    for c in joined:
        groups.merge(c.source, c.target)
    # OWL's lists are sets: a term that stood twice in one would hide the contradiction.
    contradictory = set()
    for terms in _stated_apart(triples):
        roots = [groups[term] for term in terms if term in groups]
        if len(set(roots)) < len(roots):
            contradictory |= {root for root in roots if roots.count(root) > 1}
    stays: dict[str, str] = {}
    for c in sorted(joined, key=lambda c: (-c.confidence, c.source, c.target)):
        if (root := groups[c.source]) not in contradictory:
            stays.setdefault(root, c.target if keep_target else c.source)
    names = {old: new for root, new in stays.items() for old in groups.subset(root) if old != new}
    if several := sorted(new for root, new in stays.items() if groups.subset_size(root) > 2):
        warn(
            f"{len(several)} term(s), such as {several[0]}, have several equivalents, so terms of "
            "one ontology became one too. To keep them apart, bridge and do not merge."
        )
    return dict(sorted(names.items()))


def _can_be_one(bridge: Bridge, graphs: tuple[OntologyGraph, OntologyGraph]) -> bool:
    """Not where a new name would also touch a pun's other side, a standard or obsolescence."""
    ends = bridge.correspondence.source, bridge.correspondence.target
    traits = {
        (int(graph.category[entity]), bool(graph.deprecated[entity]))
        for graph in graphs
        for end in ends
        for entity in graph.find(end)
    }
    return len(traits) == 1 and not any(e.startswith((RDF, RDFS, OWL, XSD, SKOS)) for e in ends)


def _stated_apart(triples: Sequence[Triple]) -> Iterator[set[Term]]:
    first: dict[Term, Term] = {s: o for s, p, o in triples if p == RDF + "first"}
    rest: dict[Term, Term] = {s: o for s, p, o in triples if p == RDF + "rest"}
    for s, p, o in triples:
        if p in _APART:
            yield {s, o}
        elif p in _LISTS_APART:
            cells = set()
            while o in first and o not in cells:
                cells.add(o)
                o = rest.get(o, "")
            yield {first[cell] for cell in cells}


def made_one(triples: Sequence[Triple], names: Mapping[str, str]) -> list[Triple]:
    """The triples under the new names, less those that now say nothing, or nothing new."""
    labels = {(s, o) for s, p, o in triples if p in _DEMOTED and s not in names}
    own = {triple for triple in triples if triple[1] in _DEMOTED and triple[0] not in names}
    reified = dict(_reified(triples))
    annotated = set(reified.values())

    def renamed(triple: Triple) -> Triple:
        s, p, o = triple
        new = names.get(s, s), names.get(p, p), names.get(o, o) if isinstance(o, str) else o
        if s in names and p in _DEMOTED and new not in own:
            return new[0], _DEMOTED[p], new[2]
        return new

    result = []
    for triple in triples:
        s, p, o = renamed(triple)
        if triple[:2] in reified:
            o = renamed(reified[triple[:2]])[1]
        is_trivial = s == o and p in _IDLE_ON_ITSELF and triple[0] != triple[2]
        is_label = p == SYNONYM and triple[0] in names and (s, o) in labels
        if triple in annotated or not (is_trivial or is_label):
            result.append((s, p, o))
    return without_repeats(list(dict.fromkeys(result)))


def _reified(triples: Sequence[Triple]) -> Iterator[tuple[tuple[str, str], Triple]]:
    """Where a node names the predicate of the triple that it annotates, and that triple."""
    for parts in _REIFICATIONS:
        said: defaultdict[str, dict[str, Term]] = defaultdict(dict)
        for s, p, o in triples:
            if p in parts:
                said[s][p] = o
        for node, values in said.items():
            subject, predicate, value = map(values.get, parts)
            if isinstance(subject, str) and isinstance(predicate, str) and value is not None:
                yield (node, parts[1]), (subject, predicate, value)


def traces(triples: Sequence[Triple], names: Mapping[str, str]) -> Iterator[Triple]:
    """The old IRIs, and as a synonym the local name of a term that had no label."""
    labelled = {s for s, p, _ in triples if _DEMOTED.get(p, "").endswith("altLabel")}
    for old, new in names.items():
        yield new, OLD_IRI, old
        name = local_name(old)
        if old not in labelled and name != local_name(new) and not is_code(name):
            yield new, SYNONYM, Literal(name)

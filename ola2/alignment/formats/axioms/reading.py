"""Reads OWL bridge axioms and SKOS mappings."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import starmap

from ola2.alignment.complex_correspondence import ComplexCorrespondence
from ola2.alignment.correspondence import Correspondence, Kind, turned
from ola2.alignment.formats.axioms import owl_bridge
from ola2.alignment.formats.axioms.owl_expressions import Expressions
from ola2.alignment.formats.confidences import Confidences
from ola2.alignment.formats.prefixes import BUILT_IN
from ola2.alignment.formats.rdf.graph import Graph
from ola2.alignment.formats.sssom.rdf_reading import is_negated
from ola2.alignment.formats.sssom.rdf_slots import Slots
from ola2.alignment.formats.sssom.rows import PAIR_COLUMNS
from ola2.alignment.formats.sssom.vocabulary import MAPPING_SET
from ola2.alignment.record import AlignmentRecord
from ola2.alignment.relations import EQUIVALENT, inverse_of, symbol_for
from ola2.errors import InputError, warn
from ola2.files.table import number_in
from ola2.rdf.iris import curie_namespace
from ola2.rdf.namespaces import OWL, RDF, RDFS, SEMAPV, SKOS, SSSOM, TYPE
from ola2.rdf.terms import Literal, Term, Triple, is_blank

_SKOS_2004 = "http://www.w3.org/2004/02/skos/mapping#"
_SKOS_MAPPINGS = [
    *(f"{SKOS}{how}Match" for how in ("exact", "broad", "narrow", "close", "related")),
    *(f"{_SKOS_2004}{how}Match" for how in ("exact", "broad", "narrow", "major", "minor")),
]
_MEANINGS: dict[str, tuple[Kind | None, str]] = {
    **{iri: meaning for meaning, iri in owl_bridge.PREDICATES.items()},
    **{iri: (None, symbol_for(iri)) for iri in _SKOS_MAPPINGS},
}
PREDICATES = tuple(_MEANINGS)
_BUILT_SORTS: dict[Kind | None, str] = {"class": "class", "property": "relation"}
_REIFICATIONS = (
    (f"{OWL}annotatedSource", f"{OWL}annotatedProperty", f"{OWL}annotatedTarget"),
    (f"{RDF}subject", f"{RDF}predicate", f"{RDF}object"),
)
_DETAILS = {
    *(part for parts in _REIFICATIONS for part in parts),
    *(SSSOM + slot for slot in (*PAIR_COLUMNS, "confidence")),
}
"""What a correspondence has fields for. The rest of an axiom's notes become its annotations."""


def read_axioms(
    graph: Graph, slots: Slots, name: str, *, may_be_empty: bool = False
) -> AlignmentRecord:
    confidences, headers = Confidences(), graph.of_type(MAPPING_SET)
    found, unnamed = _pairs(graph, slots, name, confidences)
    # In any other file an expression is more likely part of an ontology, and has no direction.
    built = list(_complex(graph, unnamed, name, confidences)) if headers and unnamed else []
    between = found if headers else _between_ontologies(found)
    if not (between or headers or may_be_empty):
        raise InputError(
            f"{name} is not an alignment: it has no Alignment element, and no OWL or SKOS mapping "
            "triples between two ontologies. If it is an ontology, align it with another first."
        )
    confidences.warn()
    if count := len(unnamed) - len(built):
        warn(f"{name}: skipped {count} axiom(s) that relate an expression or a literal.")
    if headers:
        # A declared mapping set holds nothing else, and each triple runs the way it was meant to.
        source, target = (
            graph.text(headers[0], f"{SSSOM}{s}_source") for s in ("subject", "object")
        )
        return AlignmentRecord(found, complex=built, source=source, target=target)
    if skipped := len(found) - len(between):
        warn(
            f"{name}: skipped {skipped} axiom(s) that stay inside one ontology, and read "
            f"{len(between)} as correspondences. Is it an ontology rather than an alignment?"
        )
    return AlignmentRecord(_one_way(between, name))


def _between_ontologies(found: list[Correspondence]) -> list[Correspondence]:
    between = [c for c in found if _joins_two_ontologies(c)]
    if not any(
        curie_namespace(c.source) != curie_namespace(c.target) or not c.kind for c in between
    ):
        # Only owl:sameAs is at home between the records of one data set.
        between = [c for c in between if c.kind == "individual"]
    return between


def _annotations(graph: Graph) -> dict[tuple[Term | None, ...], list[str]]:
    """By triple, the nodes that have its details."""
    found: dict[tuple[Term | None, ...], list[str]] = defaultdict(list)
    for source, predicate, value in _REIFICATIONS:
        for node, subject in dict.fromkeys(graph.pairs(source)):
            found[subject, graph.value(node, predicate), graph.value(node, value)].append(node)
    return found


def _pairs(
    graph: Graph, slots: Slots, name: str, confidences: Confidences
) -> tuple[list[Correspondence], list[Triple]]:
    """The axioms between two IRIs, and the triples of the others."""
    found, unnamed, annotations = [], [], _annotations(graph)
    for predicate, (kind, relation) in _MEANINGS.items():
        for subject, value in graph.pairs(predicate):
            if isinstance(value, Literal) or is_blank(subject) or is_blank(value):
                unnamed.append((subject, predicate, value))
                continue
            c = Correspondence(subject, value, relation, kind=kind)
            nodes = annotations.get((subject, predicate, value), ())
            found += [_with_details(c, graph, slots, n, name, confidences) for n in nodes] or [c]
    return found, unnamed


def _complex(
    graph: Graph, triples: Iterable[Triple], name: str, confidences: Confidences
) -> Iterator[ComplexCorrespondence]:
    expressions = Expressions(graph, _MEANINGS)

    def stated(
        subject: Term | None, predicate: Term | None, value: Term | None
    ) -> ComplexCorrespondence | None:
        kind, relation = _MEANINGS.get(str(predicate), (None, ""))
        if kind not in _BUILT_SORTS:
            return None
        source, target = (expressions.at(end, _BUILT_SORTS[kind]) for end in (subject, value))
        if not (source and target) or (source.is_named and target.is_named):
            return None
        return ComplexCorrespondence(source, target, relation)

    # By meaning, as an editor may save an annotated axiom with its own copy of the expression.
    noted = [(stated(*triple), n) for triple, nodes in _annotations(graph).items() for n in nodes]
    annotations, negated = dict(noted), {c for c, node in noted if is_negated(graph, node)}
    for c in filter(None, starmap(stated, triples)):
        if c in negated:
            continue
        if (node := annotations.get(c)) is not None:
            if others := {p for p, _ in graph.about(node)} - {*_DETAILS, TYPE, f"{RDFS}comment"}:
                warn(f"{name}: left out {', '.join(sorted(others))} on axioms about expressions.")
            if graph.value(node, owl_bridge.TURNED[0]) == owl_bridge.TURNED[1]:
                c = ComplexCorrespondence(c.target, c.source, inverse_of(c.relation) or c.relation)
            confidence = _confidence(graph, node, f"{name}, {c}", confidences)
            c = replace(c, confidence=confidence, reason=graph.text(node, f"{RDFS}comment"))
        yield c


def _confidence(graph: Graph, node: str, place: str, confidences: Confidences) -> float:
    number = number_in(graph.text(node, f"{SSSOM}confidence"), "confidence", place)
    return confidences.bounded(number, place)


def _with_details(
    c: Correspondence, graph: Graph, slots: Slots, node: str, name: str, confidences: Confidences
) -> Correspondence:
    if graph.value(node, f"{SSSOM}subject_id") == c.target:
        c = turned(c)
    place = f"{name}, {c.source} {c.relation} {c.target}"
    return replace(
        c,
        confidence=_confidence(graph, node, place, confidences),
        source_label=graph.text(node, f"{SSSOM}subject_label"),
        target_label=graph.text(node, f"{SSSOM}object_label"),
        justification=graph.text(node, f"{SSSOM}mapping_justification").replace(SEMAPV, "semapv:"),
        annotations=slots.of_row(node, place, without=_DETAILS),
    )


def _joins_two_ontologies(c: Correspondence) -> bool:
    ends = {curie_namespace(c.source), curie_namespace(c.target)}
    if ends & set(BUILT_IN.values()):
        return False
    return len(ends) == 2 or c.kind is None or c.relation == EQUIVALENT


def _one_way(pairs: list[Correspondence], name: str) -> Iterable[Correspondence]:
    """Axioms between two namespaces, all turned the way that most of their equivalences run."""
    ways = [(curie_namespace(c.source), curie_namespace(c.target)) for c in pairs]
    if len({frozenset(way) for way in ways}) > 1 or len(set(ways)) <= 1:
        return pairs
    equivalences = Counter(w for w, c in zip(ways, pairs, strict=True) if c.relation == EQUIVALENT)
    counts = Counter(ways)
    usual = max(sorted(counts), key=lambda way: (equivalences[way], counts[way]))
    warn(
        f"{name}: turned {len(ways) - counts[usual]} axiom(s) round, "
        f"so that all run from {usual[0]} to {usual[1]}."
    )
    return (c if way == usual else turned(c) for way, c in zip(ways, pairs, strict=True))

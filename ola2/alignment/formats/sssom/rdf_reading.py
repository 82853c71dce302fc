"""Reads SSSOM's rows from RDF: those of a mapping set, and the axioms of its form in OWL."""

from collections import Counter
from collections.abc import Iterable, Iterator
from typing import TypeAlias

from ola2.alignment.formats.rdf.graph import Graph
from ola2.alignment.formats.sssom.rdf_slots import ENDS, Slots
from ola2.alignment.formats.sssom.rows import record_of
from ola2.alignment.formats.sssom.vocabulary import MAPPING_SET, MAPPINGS, PROPERTIES
from ola2.alignment.record import AlignmentRecord
from ola2.alignment.slots import Cells, sides_swapped
from ola2.errors import InputError, warn
from ola2.rdf.iris import curie_namespace
from ola2.rdf.namespaces import OWL, RDF, SSSOM, TYPE
from ola2.rdf.terms import Literal, Term, Triple, is_blank

Statement: TypeAlias = tuple[Term | None, ...]
"""Subject, predicate and object; a literal mapping lacks an end."""

_EARLY_SSSOM = "http://w3id.org/sssom/"
_PARTS = [(PROPERTIES[slot], RDF + slot.removesuffix("_id"), SSSOM + slot) for slot in ENDS]
_MODIFIER = PROPERTIES["predicate_modifier"]
_JUSTIFICATIONS = (PROPERTIES["mapping_justification"], f"{SSSOM}match_type")
_OF_A_BRIDGE = (TYPE, f"{OWL}imports", f"{SSSOM}subject_source", f"{SSSOM}object_source")


def in_todays_namespace(triples: Iterable[Triple]) -> Iterator[Triple]:
    def renamed(iri: str) -> str:
        return SSSOM + iri.removeprefix(_EARLY_SSSOM) if iri.startswith(_EARLY_SSSOM) else iri

    for subject, predicate, value in triples:
        yield subject, renamed(predicate), renamed(value) if isinstance(value, str) else value


def find_rows(graph: Graph, slots: Slots, axioms: Iterable[str], name: str) -> dict[str, Statement]:
    """The nodes that are rows, with what each is about.

    The others only annotate an asserted triple, whose predicate is one of `axioms`.
    """
    listed: dict[str, None] = {}
    for _, node in graph.pairs(MAPPINGS):
        if isinstance(node, Literal):
            raise InputError(f"{name}: a value of sssom:mappings is text, and not a mapping.")
        listed[node] = None
    reified = [node for part in _PARTS[1] for node, _ in graph.pairs(part)]
    reified += [node for node, _ in graph.pairs(_MODIFIER)]
    statements = {node: _statement(graph, node, slots) for node in (*listed, *reified)}
    asserted = {(s, p, value) for p in axioms for s, value in graph.pairs(p)}
    is_bridge = not listed and any(map(is_blank, graph.of_type(MAPPING_SET)))

    def is_row(node: str, statement: Statement) -> bool:
        if node in listed:
            return True
        if any(isinstance(end, str) and is_blank(end) for end in statement):
            return False
        said = {predicate for predicate, _ in graph.about(node)}
        if is_negated(graph, node):
            return True
        if statement not in asserted:
            return any(predicate.startswith(SSSOM) for predicate in said)
        return not (is_bridge or _is_turned(graph, node) or said.isdisjoint(_JUSTIFICATIONS))

    rows = {node: one for node, one in statements.items() if is_row(node, one)}
    # Any other note on the triple of a row is one more row, but must not undo a rejection.
    stated = set(rows.values()) - {one for node, one in rows.items() if is_negated(graph, node)}
    return rows | {node: one for node, one in statements.items() if one in stated}


def is_negated(graph: Graph, node: str) -> bool:
    return any(isinstance(term, str) or term.text for term in graph.values(node, _MODIFIER))


def describes_a_set(graph: Graph) -> bool:
    """Whether a mapping set has more said of it than ola2's OWL and SKOS say."""
    return any(
        not is_blank(node) or any(p not in _OF_A_BRIDGE for p, _ in graph.about(node))
        for node in graph.of_type(MAPPING_SET)
    )


def read_rows(graph: Graph, nodes: Iterable[str], slots: Slots, name: str) -> AlignmentRecord:
    sets = list(dict.fromkeys([*graph.of_type(MAPPING_SET), *dict(graph.pairs(MAPPINGS))]))
    if sets[1:]:
        raise InputError(
            f"{name} holds {len(sets)} mapping sets. Give each a file, and join them with "
            "`ola2 merge`."
        )
    rows = [row for n, node in enumerate(nodes, 1) for row in _rows(graph, node, slots, name, n)]
    if not sets:
        rows = _with_superclasses(rows, slots, name)
    headers = sets or graph.of_type(f"{OWL}Ontology")
    metadata = slots.of_set(headers[0]) if headers else {}
    return record_of(rows, metadata | slots.declarations([metadata, *(row for _, row in rows)]))


def _statement(graph: Graph, node: str, slots: Slots) -> Statement:
    terms = (next(filter(None, (graph.value(node, p) for p in part)), None) for part in _PARTS)
    # Early versions of sssom-py wrote an IRI, or a CURIE, as text.
    return tuple(
        slots.prefixes.expand(term.text) or term if isinstance(term, Literal) else term
        for term in terms
    )


def _is_turned(graph: Graph, node: str) -> bool:
    """ola2's OWL names the subject of an axiom that runs from the target."""
    subject = graph.value(node, f"{SSSOM}subject_id")
    source, target = (graph.value(node, PROPERTIES[end]) for end in ("subject_id", "object_id"))
    return subject is not None and subject == target != source


def _rows(
    graph: Graph, node: str, slots: Slots, name: str, number: int
) -> Iterator[tuple[str, Cells]]:
    """One for each justification."""
    place, is_turned = f"{name}, mapping {number}", _is_turned(graph, node)
    cells = slots.of_row(node, place, [f"{SSSOM}subject_id"] if is_turned else [])
    if "predicate_id" not in cells:
        raise InputError(f"{place} has no owl:annotatedProperty, which SSSOM requires. Add it.")
    if is_turned and cells["predicate_id"] == "rdfs:subClassOf":
        ends = {"subject_id": cells["object_id"], "object_id": cells.get("subject_id", "")}
        cells |= ends | {"predicate_id": "sssom:superClassOf"}
    for one in cells.pop("mapping_justification", "").split("|"):
        yield place, cells | ({"mapping_justification": one} if one else {})


def _with_superclasses(
    rows: list[tuple[str, Cells]], slots: Slots, name: str
) -> list[tuple[str, Cells]]:
    """OWL has no superClassOf, so sssom-py turns such rows round. They run against the others."""

    def way(row: Cells) -> tuple[str, ...]:
        iris = (slots.prefixes.expand(row.get(end, "")) for end in ("subject_id", "object_id"))
        return tuple(curie_namespace(iri or "") for iri in iris)

    counts = Counter(way(row) for _, row in rows)
    fixed = Counter(way(row) for _, row in rows if row["predicate_id"] != "rdfs:subClassOf")
    against = {
        one
        for one in counts
        if not fixed[one]
        and (fixed[one[::-1]], counts[one[::-1]], one) > (0, counts[one], one[::-1])
    }
    if against:
        warn(
            f"{name}: turned {sum(counts[one] for one in against)} subclass axiom(s) round, "
            "so that they run the same way as the other mappings."
        )
    turned = {"predicate_id": "sssom:superClassOf"}
    return [
        (place, sides_swapped(row) | turned if way(row) in against else row) for place, row in rows
    ]

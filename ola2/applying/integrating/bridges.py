"""Which correspondences can be stated of two ontologies, and their axioms."""

from collections import defaultdict
from collections.abc import Iterator, Set
from dataclasses import dataclass, field, replace

from ola2.alignment import Alignment, ComplexCorrespondence, Correspondence, Expression
from ola2.alignment.complex_correspondence import KIND_OF_SORT, AnyCorrespondence, statement_of
from ola2.alignment.correspondence import turned
from ola2.alignment.expression import NOTHING, THING
from ola2.alignment.formats.axioms.annotations import axiom
from ola2.alignment.formats.axioms.owl_bridge import FORMATS, PREDICATES, complex_axioms
from ola2.alignment.formats.rdf.writing import WrittenTriple
from ola2.alignment.relations import INCOMPATIBLE, skos_name
from ola2.errors import InputError, warn
from ola2.ontology.graph import Category, OntologyGraph
from ola2.rdf.namespaces import OWL, SKOS, TYPE, XSD
from ola2.rdf.terms import Literal, Triple

BELOW_THRESHOLD = "below the threshold"
REJECTED = "rejected or marked as incompatible"
_UNKNOWN = "with a term that the ontologies do not have"
_KINDS_DIFFER = "between terms of different kinds, such as an object and a data property"
_NO_AXIOM = "with a relation or an expression that OWL and SKOS do not have"

_SORTS = {
    Category.CLASS: "class",
    Category.RELATION: "relation",
    Category.PROPERTY: "property",
    Category.OBJECT: "instance",
}
_DECLARATIONS = {"class": "Class", "relation": "ObjectProperty", "property": "DatatypeProperty"}


@dataclass(frozen=True, slots=True)
class Bridge:
    correspondence: Correspondence
    """From the source ontology to the target."""
    predicate: str
    sort: str
    """What both ends are: a sort of `Expression`, or `concept`. Empty if they differ."""

    @property
    def is_logical(self) -> bool:
        return not self.predicate.startswith(SKOS)


@dataclass(slots=True)
class Sorted:
    """Every correspondence of an alignment is in one of these."""

    bridges: list[Bridge] = field(default_factory=list)
    complex: list[ComplexCorrespondence] = field(default_factory=list)
    left_out: defaultdict[str, list[AnyCorrespondence]] = field(
        default_factory=lambda: defaultdict(list)
    )


def sort_out(
    left: OntologyGraph, right: OntologyGraph, alignment: Alignment, threshold: float
) -> Sorted:
    """Raises InputError for an alignment that is about other ontologies."""
    name = alignment.origin or "the alignment"
    pairs = [_facing(left, right, c) for c in alignment]
    fitting = [c for c in pairs if left.find(c.source) and right.find(c.target)]
    built = [c for c in alignment.complex if _is_known(left, right, c)]
    if (pairs or alignment.complex) and not (fitting or built):
        first: AnyCorrespondence = pairs[0] if pairs else alignment.complex[0]
        raise InputError(
            f"{name} is not about {left.name} and {right.name}: no correspondence joins a term of "
            f"each. The first is {first.source} {first.relation} {first.target}. Give the "
            "ontologies that were aligned."
        )
    if turned := sum(a is not b for a, b in zip(alignment, pairs, strict=True)):
        warn(
            f"{turned} of {len(pairs)} correspondences of {name} run from {right.name} to "
            f"{left.name}, and were turned round."
        )
    found = Sorted()
    refused = {statement_of(_facing(left, right, c)) for c in alignment.rejected}
    if alignment.rejected:
        found.left_out[REJECTED] += alignment.rejected
    given: list[AnyCorrespondence] = [*pairs, *alignment.complex]
    for c in given:
        # Tools write `%` for "not a match" too, which is far from "disjoint".
        if c.relation == INCOMPATIBLE or statement_of(c) in refused:
            found.left_out[REJECTED].append(c)
        elif c.confidence < threshold:
            found.left_out[BELOW_THRESHOLD].append(c)
        elif isinstance(c, ComplexCorrespondence):
            cause = _fault(left, right, c)
            (found.left_out[cause] if cause else found.complex).append(c)
        elif isinstance(bridge := _bridge(left, right, c), Bridge):
            found.bridges.append(bridge)
        else:
            found.left_out[bridge].append(c)
    return found


def _facing(left: OntologyGraph, right: OntologyGraph, c: Correspondence) -> Correspondence:
    is_forward = left.find(c.source) and right.find(c.target)
    if is_forward or not (left.find(c.target) and right.find(c.source)):
        return c
    return turned(c)


def _sorts(graph: OntologyGraph, iri: str) -> list[str]:
    """What the term may be, the likeliest first."""
    sorts = []
    for entity in graph.find(iri):
        sorts.append("concept" if graph.concepts[entity] else _SORTS[graph.category[entity]])
        sorts += ["relation", "property"] if graph.untyped[entity] else []
    return sorts


def _bridge(left: OntologyGraph, right: OntologyGraph, c: Correspondence) -> Bridge | str:
    """Or why there is none."""
    ours, theirs = _sorts(left, c.source), _sorts(right, c.target)
    if not (ours and theirs):
        return _UNKNOWN
    shared = [sort for sort in ours if sort in theirs]
    # Of a pun, the alignment may say which side it means.
    sort = min(shared, key=lambda sort: KIND_OF_SORT.get(sort, "class") != c.kind, default="")
    if not sort and "concept" not in (*ours, *theirs):
        return _KINDS_DIFFER
    if sort in KIND_OF_SORT:
        relation = "<" if c.relation == ">" else c.relation
        if predicate := PREDICATES.get((KIND_OF_SORT[sort], relation)):
            return Bridge(c, predicate, sort)
    name = skos_name(c.relation)
    return Bridge(c, SKOS + name, sort) if name else _NO_AXIOM


def _is_known(left: OntologyGraph, right: OntologyGraph, c: ComplexCorrespondence) -> bool:
    named = (e for end in (c.source, c.target) for e in _named(end) if e.sort != "instance")
    return all(left.find(e.value) or right.find(e.value) for e in named)


def _fault(left: OntologyGraph, right: OntologyGraph, c: ComplexCorrespondence) -> str:
    if not _is_known(left, right, c):
        return _UNKNOWN
    for e in (*_named(c.source), *_named(c.target)):
        if e.sort not in ("instance", *_sorts(left, e.value), *_sorts(right, e.value)):
            return _KINDS_DIFFER
    return "" if FORMATS[".ttl"].held_complex(Alignment(complex=[c])) else _NO_AXIOM


def _named(e: Expression) -> Iterator[Expression]:
    if e.is_named and e.value not in (THING, NOTHING):
        yield e
    for operand in e.operands:
        yield from _named(operand)


def axioms(
    bridges: list[Bridge], built: list[ComplexCorrespondence], stated: Set[Triple]
) -> Iterator[Triple]:
    """Those that are not `stated` already, with their confidences as annotations."""
    for number, bridge in enumerate(bridges):
        c = replace(bridge.correspondence, source_label="", target_label="")
        turned = bridge.is_logical and c.relation == ">"
        triples = [*map(_exact, axiom(c, bridge.predicate, -number, turned))]
        if c.source != c.target and triples[0] not in stated:
            yield from triples
            # OWL has no axiom between terms of unknown kind.
            if bridge.is_logical and (kind := _DECLARATIONS.get(bridge.sort)):
                yield from ((end, TYPE, OWL + kind) for end in (c.source, c.target))
    yield from map(_exact, complex_axioms(Alignment(complex=built)))


def _exact(triple: WrittenTriple) -> Triple:
    s, p, o = triple
    if isinstance(o, Literal):
        return s, p, o if o.datatype else Literal(o.text, language=o.language)
    return s, p, o if isinstance(o, str) else Literal(repr(o), XSD + "double")

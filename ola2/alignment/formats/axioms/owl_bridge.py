"""Bridge axioms: an ontology that imports the two others and relates their entities."""

from dataclasses import replace

from ola2.alignment.complex_correspondence import AnyCorrespondence, ComplexCorrespondence
from ola2.alignment.correspondence import Kind
from ola2.alignment.formats.axioms.annotations import (
    HEADER,
    annotated,
    axiom,
    header,
    in_each_syntax,
)
from ola2.alignment.formats.axioms.owl_expressions import Spelling, is_in_owl
from ola2.alignment.formats.format import Part
from ola2.alignment.formats.rdf.writing import (
    Value,
    WrittenTriple,
    plain_literal,
)
from ola2.alignment.formats.sssom.vocabulary import MAPPING_SET
from ola2.alignment.record import AlignmentRecord
from ola2.alignment.relations import EQUIVALENT, INCOMPATIBLE
from ola2.errors import warn
from ola2.rdf.namespaces import OWL, RDFS, SKOS, SSSOM, TYPE

PREDICATES: dict[tuple[Kind, str], str] = {
    ("class", EQUIVALENT): f"{OWL}equivalentClass",
    ("class", "<"): f"{RDFS}subClassOf",
    ("class", INCOMPATIBLE): f"{OWL}disjointWith",
    ("property", EQUIVALENT): f"{OWL}equivalentProperty",
    ("property", "<"): f"{RDFS}subPropertyOf",
    ("property", INCOMPATIBLE): f"{OWL}propertyDisjointWith",
    ("individual", EQUIVALENT): f"{OWL}sameAs",
    ("individual", INCOMPATIBLE): f"{OWL}differentFrom",
}
TURNED = (f"{SSSOM}predicate_id", f"{SKOS}narrowMatch")
"""Annotates an axiom about an expression that runs from the target, since it stands for `>`."""
# Whether a property relates things or data is declared in the ontologies, which are imported.
_DECLARATIONS = {"class": f"{OWL}Class", "individual": f"{OWL}NamedIndividual"}


def triples(alignment: AlignmentRecord) -> list[WrittenTriple]:
    if unknown := sum(c.kind is None for c in alignment):
        warn(
            f"wrote {unknown} pair(s) of unknown kind as classes, which is wrong for any "
            "properties or individuals among them. Convert from JSON, CSV or SSSOM to keep kinds."
        )
    imports = dict.fromkeys(iri for iri in (alignment.source, alignment.target) if iri)
    found: list[WrittenTriple] = [(HEADER, TYPE, f"{OWL}Ontology"), *header(alignment)]
    found += [(HEADER, f"{OWL}imports", iri) for iri in imports]
    for number, c in enumerate(alignment, 1):
        if declaration := _DECLARATIONS.get(c.kind or "class"):
            found += [(c.target, TYPE, declaration), (c.source, TYPE, declaration)]
        found += axiom(c, _predicate(c) or "", number, turned=c.relation == ">")
    found += complex_axioms(alignment)
    slots = sorted({predicate for _, predicate, _ in found if predicate.startswith(SSSOM)})
    found += [(slot, TYPE, f"{OWL}AnnotationProperty") for slot in slots]
    return list(dict.fromkeys([*found, (MAPPING_SET, TYPE, f"{OWL}Class")]))


def complex_axioms(alignment: AlignmentRecord) -> list[WrittenTriple]:
    spelling = Spelling()
    for number, c in enumerate(alignment.complex, len(alignment) + 1):
        ends = (c.target, c.source) if c.relation == ">" else (c.source, c.target)
        (subject, value), predicate = map(spelling.node, ends), _predicate(c) or ""
        details: dict[str, Value] = (
            {f"{SSSOM}confidence": c.confidence} if c.confidence != 1 else {}
        )
        details |= {f"{RDFS}comment": plain_literal(c.reason)} if c.reason else {}
        details |= dict([TURNED]) if c.relation == ">" else {}
        spelling.triples += annotated((subject, predicate, value), details, number)
    return spelling.triples


def _can_state_complex(c: ComplexCorrespondence) -> bool:
    in_owl = c.source.sort == c.target.sort and is_in_owl(c.source) and is_in_owl(c.target)
    return in_owl and _predicate(c) is not None


def _predicate(c: AnyCorrespondence) -> str | None:
    # OWL has no word for "superclass of": that axiom runs from the target.
    return PREDICATES.get((c.kind or "class", "<" if c.relation == ">" else c.relation))


FORMATS = {
    extension: replace(format, can_state_complex=_can_state_complex)
    for extension, format in in_each_syntax(
        "OWL", triples, Part.KINDS, lambda c: _predicate(c) is not None
    ).items()
}

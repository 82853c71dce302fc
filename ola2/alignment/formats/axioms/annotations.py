"""What OWL and SKOS output share: a triple a pair, with its details as an annotated axiom."""

from collections.abc import Callable, Iterator, Mapping, Sequence

from ola2.alignment.correspondence import Correspondence
from ola2.alignment.formats.format import Format, Part
from ola2.alignment.formats.prefixes import Prefixes
from ola2.alignment.formats.rdf.writing import (
    BY_EXTENSION,
    Value,
    WrittenTriple,
    new_blank,
    plain_literal,
)
from ola2.alignment.formats.sssom.vocabulary import MAPPING_SET
from ola2.alignment.record import AlignmentRecord
from ola2.rdf.namespaces import OWL, SSSOM, TYPE

HEADER = new_blank("alignment")


def in_each_syntax(
    title: str,
    triples: Callable[[AlignmentRecord], list[WrittenTriple]],
    holds: Part,
    can_state: Callable[[Correspondence], bool],
) -> dict[str, Format]:
    """A format for each extension that stands for an RDF syntax."""
    holds |= Part.LABELS | Part.JUSTIFICATIONS | Part.ONTOLOGIES

    def written_by(serialise: Callable[[Sequence[WrittenTriple]], bytes]) -> Format:
        return Format(title, lambda a: serialise(triples(a)), holds, can_state, is_rdf=True)

    return {extension: written_by(serialise) for extension, serialise in BY_EXTENSION.items()}


def header(alignment: AlignmentRecord) -> Iterator[WrittenTriple]:
    """Marks the file as an alignment, even if it is empty."""
    yield HEADER, TYPE, MAPPING_SET
    for slot, iri in (("subject_source", alignment.source), ("object_source", alignment.target)):
        if iri:
            yield HEADER, SSSOM + slot, iri


def axiom(
    c: Correspondence, predicate: str, number: int, turned: bool = False
) -> Iterator[WrittenTriple]:
    """The triple for `c`; if `turned`, from its target to its source."""
    subject, value = (c.target, c.source) if turned else (c.source, c.target)
    details: dict[str, Value] = {}
    if turned:
        details["subject_id"] = c.source
    if c.confidence != 1:
        details["confidence"] = c.confidence
    for slot, label in (("subject_label", c.source_label), ("object_label", c.target_label)):
        if label:
            details[slot] = plain_literal(label)
    if c.justification:
        term = Prefixes({}).expand(c.justification)
        details["mapping_justification"] = term or plain_literal(c.justification)
    said = {SSSOM + slot: detail for slot, detail in details.items()}
    return annotated((subject, predicate, value), said, number)


def annotated(
    triple: WrittenTriple, details: Mapping[str, Value], number: int
) -> Iterator[WrittenTriple]:
    """The triple, and an axiom that has its details by predicate."""
    subject, predicate, value = triple
    yield triple
    if details:
        node = new_blank(f"axiom{number}")
        yield node, TYPE, f"{OWL}Axiom"
        yield node, f"{OWL}annotatedSource", subject
        yield node, f"{OWL}annotatedProperty", predicate
        yield node, f"{OWL}annotatedTarget", value
        yield from ((node, slot, detail) for slot, detail in details.items())

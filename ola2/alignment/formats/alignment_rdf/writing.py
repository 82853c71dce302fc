"""Writes the Alignment format, in the one layout that every reader takes."""

import re
from collections.abc import Iterable, Iterator
from urllib.parse import quote

from ola2.alignment.complex_correspondence import AnyCorrespondence
from ola2.alignment.correspondence import Correspondence
from ola2.alignment.expression import Expression, ExpressionError
from ola2.alignment.formats.alignment_rdf.edoal_writing import expression_lines
from ola2.alignment.formats.alignment_rdf.vocabulary import (
    ALIGN,
    EDOAL,
    UNKNOWN_SOURCE,
    UNKNOWN_TARGET,
)
from ola2.alignment.formats.format import Format, Part
from ola2.alignment.formats.rdf.markup import escaped, xml_bytes
from ola2.alignment.judged import answer_text
from ola2.alignment.record import AlignmentRecord
from ola2.errors import warn
from ola2.rdf.namespaces import OWL, RDF, RDFS, XSD

# The Alignment API reads EDOAL as RDF, in which an attribute needs a namespace.
_FORMALISM = f'<formalism><Formalism align:name="owl" align:uri="{OWL}"/></formalism>'
# It also refuses a file whose location is no URI to Java, which does take other letters than ASCII.
_NOT_IN_A_URI = re.compile(r'[\s"<>\\^`{|}]|%(?![0-9A-Fa-f]{2})')


def write(alignment: AlignmentRecord) -> bytes:
    """Valid RDF/XML, with EDOAL if there are expressions; equal alignments give equal bytes."""
    is_edoal = bool(alignment.complex)
    sources, targets = {c.source for c in alignment}, {c.target for c in alignment}
    one_to_one = len(sources) == len(targets) == len(alignment) and not is_edoal
    prefixes = {"align": ALIGN, "edoal": EDOAL, "rdfs": RDFS} if is_edoal else {}
    source = alignment.source or (UNKNOWN_SOURCE if is_edoal else "")
    target = alignment.target or (UNKNOWN_TARGET if is_edoal else "")
    lines = [
        f'<rdf:RDF xmlns="{ALIGN}"',
        *(f'         xmlns:{prefix}="{iri}"' for prefix, iri in prefixes.items()),
        f'         xmlns:rdf="{RDF}">',
        "<Alignment>",
        "  <xml>yes</xml>",
        f"  <level>{'2EDOAL' if is_edoal else 0}</level>",
        f"  <type>{'??' if one_to_one else '**'}</type>",
        *_ontology_lines("onto1", source, alignment.source_location, is_edoal),
        *_ontology_lines("onto2", target, alignment.target_location, is_edoal),
        *(
            _edoal_lines(alignment)
            if is_edoal
            else (line for c in alignment for line in _cell_lines(c, _bare_lines(c)))
        ),
        "</Alignment>",
        "</rdf:RDF>",
    ]
    return xml_bytes(lines)


FORMAT = Format(
    "Alignment RDF",
    write,
    Part.ONTOLOGIES | Part.LOCATIONS,
    is_rdf=True,
    can_state_complex=lambda _: True,
)


def _ontology_lines(tag: str, iri: str, location: str, is_edoal: bool) -> Iterator[str]:
    if not iri and not location:
        return
    yield f"  <{tag}>"
    yield f'    <Ontology rdf:about="{escaped(iri)}">' if iri else "    <Ontology>"
    if location:
        uri = _NOT_IN_A_URI.sub(lambda found: quote(found[0]), location)
        yield f"      <location>{escaped(uri)}</location>"
    if is_edoal:
        yield f"      {_FORMALISM}"
    if location:
        yield from ("    </Ontology>", f"  </{tag}>")
    else:
        # The Alignment API would take white space between the two for a malformed location.
        yield f"    </Ontology></{tag}>"


def _edoal_lines(alignment: AlignmentRecord) -> Iterator[str]:
    untyped = 0
    for pair in alignment:
        ends = _typed_ends(pair)
        untyped += ends is None
        yield from _cell_lines(pair, _end_lines(*ends) if ends else _bare_lines(pair))
    for c in alignment.complex:
        comment = [f"<rdfs:comment>{escaped(c.reason)}</rdfs:comment>"] if c.reason else []
        yield from _cell_lines(c, [*_end_lines(c.source, c.target), *comment])
    if untyped:
        warn(
            f"wrote {untyped} pair(s) without the types of their entities, so the Alignment API "
            "may skip them. Give the ontologies to ola2 filter or ola2.with_kinds to add them."
        )


def _typed_ends(c: Correspondence) -> tuple[Expression, Expression] | None:
    """The ends as EDOAL names them, if their sorts are known."""
    sort = {"class": "class", "individual": "instance"}.get(c.kind or "")
    sorts = c.sorts or (sort and (sort, sort))
    if not sorts:
        return None
    try:
        return Expression(sorts[0], value=c.source), Expression(sorts[1], value=c.target)
    except ExpressionError:  # One end of a `%` cell may be empty.
        return None


def _bare_lines(c: Correspondence) -> Iterator[str]:
    yield f'<entity1 rdf:resource="{escaped(c.source)}"/>'
    yield f'<entity2 rdf:resource="{escaped(c.target)}"/>'


def _end_lines(*ends: Expression) -> Iterator[str]:
    for number, end in enumerate(ends, 1):
        yield f"<entity{number}>"
        yield from (f"  {line}" for line in expression_lines(end))
        yield f"</entity{number}>"


def _cell_lines(c: AnyCorrespondence, opening: Iterable[str]) -> Iterator[str]:
    yield "  <map>"
    yield "    <Cell>"
    yield from (f"      {line}" for line in opening)
    yield f"      <relation>{escaped(c.relation.strip())}</relation>"
    yield f'      <measure rdf:datatype="{XSD}float">{c.confidence!r}</measure>'
    if isinstance(c, Correspondence) and (answer := answer_text(c.annotations)):
        yield f'      <rdfs:comment xmlns:rdfs="{RDFS}">{escaped(answer)}</rdfs:comment>'
    yield "    </Cell>"
    yield "  </map>"

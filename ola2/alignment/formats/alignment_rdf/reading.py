"""Reads the Alignment format as plain XML.

It is RDF/XML in name, but many tools' files are not valid RDF, and MELT reads it by SAX.
"""

import re
from contextlib import suppress
from dataclasses import replace
from urllib.parse import urljoin
from xml.etree.ElementTree import Element, ParseError, fromstring, tostring

from ola2.alignment.formats.alignment_rdf.cells import Cells
from ola2.alignment.formats.alignment_rdf.edoal_reading import (
    part_name,
    term_of,
)
from ola2.alignment.formats.alignment_rdf.vocabulary import (
    ALIGN_SPELLINGS,
    CELL_FIELDS,
    PLACEHOLDERS,
    REFERENCES,
)
from ola2.alignment.record import AlignmentRecord
from ola2.errors import InputError
from ola2.files.document import Document
from ola2.files.table import parse_number
from ola2.files.xml import checked_xml
from ola2.rdf.namespaces import RDF

_BASE = "{http://www.w3.org/XML/1998/namespace}base"
_TYPE = f"{{{RDF}}}type"
_SCHEME = re.compile(r"[A-Za-z][\w+.-]*:")
_BARE_AMPERSAND = re.compile(rb"&(?!#?[\w.-]+;)")
# A table's first cell may be an IRI in brackets, which no element is named like.
_OPENING = re.compile(rb"\s*<(?:[?!]|[\w.:-]+(?:\s|/>|>(?![\t;,|])|\Z))")


def recognises(document: Document) -> bool:
    return _OPENING.match(document.content) is not None


def read(document: Document) -> AlignmentRecord:
    """The alignment in `document`, in any of the variants that tools are known to write."""
    root, name = _parse(document), document.name
    if b"xml:base" in document.content:
        _apply_bases(root, document.location)
    for namespace in (f"{{{spelling}}}" for spelling in ALIGN_SPELLINGS):
        for element in root.iter():
            element.tag = element.tag.removeprefix(namespace)

    header, elements = next(root.iter("Alignment"), None), list(filter(_is_cell, root.iter()))
    if header is None and not elements:
        raise InputError(f"{name} is not an alignment: it is XML, but has no Alignment element.")
    cells = Cells(name)
    for number, element in enumerate(elements, 1):
        _add(element, cells, f"{name}, cell {number}")
    header = root if header is None else header
    return cells.alignment(_ontology(header, 1), _ontology(header, 2))


def _parse(document: Document) -> Element:
    try:
        content = checked_xml(document)
    except InputError:
        # Tools that write XML by hand forget to escape `&`.
        repaired = _BARE_AMPERSAND.sub(b"&amp;", document.content)
        content = checked_xml(replace(document, content=repaired))
    try:
        return fromstring(content)
    except ParseError as error:
        raise InputError(f"{document.name} is malformed XML: {error}.") from error


def _is_cell(element: Element) -> bool:
    # An RDF library may have turned each Cell into an rdf:Description.
    has_ends = element.tag == "Cell" or element.find("entity1") is not None
    return has_ends and not element.tag.endswith("Transformation")


def _apply_bases(root: Element, location: str) -> None:
    """Resolve the relative IRIs that stand under an `xml:base`."""
    pending = [(root, "")]
    while pending:
        element, base = pending.pop()
        if _BASE in element.attrib:
            base = _resolved(element.attrib[_BASE], base or location)
        for attribute in REFERENCES:
            # "null" is how tools say that they do not know an ontology's IRI.
            if base and (reference := element.get(attribute, "null")) != "null":
                element.set(attribute, _resolved(reference, base))
        pending += [(child, base) for child in element]


def _resolved(reference: str, base: str) -> str:
    if _SCHEME.match(reference):
        return reference
    # The fragment is kept apart, as urljoin drops an empty one and adds none to a `urn:`.
    path, mark, fragment = reference.partition("#")
    with suppress(ValueError):
        return urljoin(base.partition("#")[0], path) + mark + fragment
    return reference


def _add(cell: Element, cells: Cells, place: str) -> None:
    tags = [part.tag for part in cell]
    for tag in CELL_FIELDS:
        if tags.count(tag) > 1 and len({tostring(one).strip() for one in cell.findall(tag)}) > 1:
            raise InputError(f"{place} has more than one {tag}.")
    ends = _entity(cell, "entity1", place), _entity(cell, "entity2", place)
    text = _value(cell.find("measure")) or "1"
    if (measure := parse_number(text)) is None:
        raise InputError(f"{place}: the measure {text!r} is not a number.")
    others = [part for part in cell if part.tag not in CELL_FIELDS and part.tag != _TYPE]
    cells.add(
        place,
        ends,
        relation=_value(cell.find("relation")),
        measure=measure,
        extensions={re.sub("[{}]", "", part.tag): _value(part) for part in others if _value(part)},
        parts=map(part_name, others),
    )


def _entity(cell: Element, tag: str, place: str) -> str | Element:
    """The IRI at one end of a cell, or the element that describes it."""
    element = cell.find(tag)
    if element is None:
        raise InputError(f"{place} has no {tag}.")
    if len(element) > 1:
        raise InputError(f"{place} has {len(element)} elements in its {tag}, not one.")
    if len(element):
        return element[0] if term_of(element[0].tag) else _value(element[0]) or element[0]
    if not element.attrib and not _value(element):
        raise InputError(f"{place} has an empty {tag}.")
    return _value(element)


def _ontology(header: Element, side: int) -> tuple[str, str]:
    """The IRI and the location of one of the two ontologies."""
    node = header.find(f"onto{side}/*")
    if node is not None:
        iri, location = _value(node), _value(node.find("location"))
    else:
        # The old form: onto1 alone is the IRI, but beside uri1 it is the location.
        onto, uri = _value(header.find(f"onto{side}")), _value(header.find(f"uri{side}"))
        iri, location = (uri, onto) if uri else (onto, "")
    return ("" if iri in PLACEHOLDERS else iri), ("" if location in PLACEHOLDERS else location)


def _value(element: Element | None) -> str:
    """What an element points to or, failing that, says."""
    if element is None:
        return ""
    for attribute in REFERENCES:
        if attribute in element.attrib:
            return element.attrib[attribute]
    return (element.text or "").strip()

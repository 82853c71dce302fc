"""An ontology's triples as a file that strict parsers read."""

import os
import re
from collections.abc import Mapping, Sequence
from pathlib import PurePath
from urllib.parse import quote

from ola2.alignment.formats.rdf import writing
from ola2.errors import Ola2Error, warn
from ola2.files.paths import PathLike
from ola2.rdf.iris import is_legal_iri
from ola2.rdf.namespaces import RDF, TYPE, XML, XSD_STRING
from ola2.rdf.terms import Literal, Term, Triple, is_blank

_FORMATS = {
    **dict.fromkeys(("", ".owl", ".rdf", ".xml"), "rdfxml"),
    ".ttl": "turtle",
    ".nt": "ntriples",
}
_NOT_IN_IRIS = re.compile(r'[\x00-\x20\x7f-\x9f<>"{}|^`\\\[\]]|%(?![0-9A-Fa-f]{2})')
_LANGUAGE = re.compile(r"[a-z]{1,8}(?:-[a-z0-9]{1,8})*", re.IGNORECASE)
_XML_SYNTAX = {
    RDF + name
    for name in (
        "RDF",
        "ID",
        "about",
        "parseType",
        "resource",
        "nodeID",
        "datatype",
        "Description",
        "li",
    )
}


def format_for(path: PathLike, format: str | None = None) -> str:
    """`format`, or the one that the extension stands for."""
    if format is None:
        format = _FORMATS.get(PurePath(path).suffix.lower())
    elif format not in _FORMATS.values():
        raise Ola2Error(f"an ontology is written as rdfxml, turtle or ntriples, not as {format}.")
    if format is None:
        raise Ola2Error(
            f"cannot write {os.fspath(path)}: an ontology is written as RDF/XML (.owl, .rdf), "
            "Turtle (.ttl) or N-Triples (.nt). Use one of these extensions, or name the format."
        )
    return format


def serialised(triples: Sequence[Triple], prefixes: Mapping[str, str], format: str) -> bytes:
    """The subject of the first triple is the header, and stays first."""
    rows = _spelt(_ordered(triples))
    if format == "ntriples":
        return writing.n_triples(rows)
    extension = ".ttl" if format == "turtle" else ".rdf"
    declared = {
        prefix: space
        for prefix, space in prefixes.items()
        if writing.can_declare(prefix, space, extension) and is_legal_iri(space) and space != XML
    }
    if format == "turtle":
        return writing.turtle(rows, declared)
    for predicate in sorted({p for _, p, _ in rows}):
        if predicate in _XML_SYNTAX or not writing.split_for_xml(predicate)[1]:
            raise Ola2Error(
                f"RDF/XML has no name for the property {predicate}. Write Turtle: a .ttl file."
            )
    return writing.rdf_xml(rows, declared)


def _ordered(triples: Sequence[Triple]) -> list[Triple]:
    """Names by IRI, properties before the rest, as streaming readers guess at what is untyped."""
    header = triples[0][0]
    properties = {s for s, p, o in triples if p == TYPE and str(o).endswith("Property")}
    places: dict[str, int] = {}
    for s, _, _ in triples:
        places.setdefault(s, len(places))

    def place(triple: Triple) -> tuple[bool, bool, int, str, bool]:
        s, p, _ = triple
        return s != header, s not in properties, places[s] if is_blank(s) else -1, s, p != TYPE

    return sorted(triples, key=place)


def _spelt(triples: Sequence[Triple]) -> list[writing.WrittenTriple]:
    nodes = dict.fromkeys(
        term.datatype if isinstance(term, Literal) else term for row in triples for term in row
    )
    blanks = {n: writing.new_blank(f"genid{k}") for k, n in enumerate(filter(is_blank, nodes))}
    mended = _mended_iris([node for node in nodes if node not in blanks])
    tags = _mended_tags({o.language for _, _, o in triples if isinstance(o, Literal)})
    names = blanks | mended

    def value(term: Term) -> Term:
        if isinstance(term, str):
            return names.get(term, term)
        if term.language or term.datatype == XSD_STRING:
            return writing.plain_literal(term.text, "", tags.get(term.language, term.language))
        return writing.plain_literal(term.text, names.get(term.datatype, term.datatype))

    return [(names.get(s, s), names.get(p, p), value(o)) for s, p, o in triples]


def _mended_iris(iris: Sequence[str]) -> dict[str, str]:
    taken, mended = set(iris), {}
    for iri in iris:
        if iri and not is_legal_iri(iri):
            head, mark, fragment = _NOT_IN_IRIS.sub(lambda c: quote(c[0]), iri).partition("#")
            new = head + mark + fragment.replace("#", "%23")
            if not is_legal_iri(new):
                new = "urn:ola2:" + quote(iri, safe="", errors="surrogatepass")
            while new in taken:  # `a b` and `a%20b` are two terms.
                new += "_"
            taken.add(new)
            mended[iri] = new
    if mended:
        old, new = next(iter(mended.items()))
        warn(f"percent-encoded {len(mended)} illegal IRI(s): {old} is written as {new}")
    return mended


def _mended_tags(tags: set[str]) -> dict[str, str]:
    mended = {}
    for tag in sorted(tags):
        if tag and not _LANGUAGE.fullmatch(tag):
            start = _LANGUAGE.match(tag.strip().replace("_", "-"))
            mended[tag] = start[0] if start else "und"
    if mended:
        changes = ", ".join(f"{old} as {new}" for old, new in mended.items())
        warn(f"wrote language tags that OWL does not allow in another way: {changes}")
    return mended

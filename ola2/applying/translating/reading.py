"""The quads of a file, one at a time."""

import re
from collections.abc import Iterable, Iterator
from io import BytesIO
from itertools import chain, islice
from pyexpat import ErrorString, ExpatError, ParserCreate
from typing import IO, cast
from xml.sax.saxutils import escape, quoteattr

from pyoxigraph import Quad, RdfFormat, parse

from ola2.applying.translating.streams import Joined
from ola2.errors import InputError
from ola2.files.document import Document
from ola2.files.encoding import visible
from ola2.rdf.syntaxes import jsonld
from ola2.rdf.syntaxes.rdfxml_mending import Mender
from ola2.rdf.syntaxes.recognition import is_rdf_xml

_XML = re.compile(rb"\s*<(?:\?xml|!|[\w.:-]+\s+[\w.:-]+\s*=|html)", re.I)
_PLACE = re.compile(r"^Parser error (?:at|between) [^:]*: ")
_QUOTING = re.compile(rb"<<\(|\)>>")
_MOST_QUOTED = 2000
"""Levels of triples within triples. pyoxigraph recurses through them, and would crash."""


def syntax_of(head: Document) -> RdfFormat:
    """By the start of the file. Turtle is read as TriG, and N-Triples as N-Quads."""
    if _XML.match(head.content):
        if not is_rdf_xml(head):
            raise InputError(f"{head.name} is XML or HTML, but not RDF/XML. Export it as RDF.")
        return RdfFormat.RDF_XML
    if jsonld.is_json(head):
        if not jsonld.recognises(head):
            raise InputError(f"{head.name} is JSON, but not JSON-LD. Give it an @context.")
        return RdfFormat.JSON_LD
    # Turtle may start as N-Triples does, and then only the name tells.
    is_named_turtle = re.search(r"\.(ttl|trig)(\.\w+)?$", head.name, re.I)
    try:
        quads = parse(b"".join(_shallow([head.content], head.name)), RdfFormat.N_QUADS)
        first = list(islice(quads, 20))
    except SyntaxError as error:
        is_lines = re.search(r"\.n[tq](\.\w+)?$", head.name, re.I) and (error.lineno or 0) > 1
        return RdfFormat.N_QUADS if is_lines and b"prefix" not in head.content else RdfFormat.TRIG
    has_graphs = any(str(quad.graph_name) != "DEFAULT" for quad in first)
    return RdfFormat.N_QUADS if has_graphs or (first and not is_named_turtle) else RdfFormat.TRIG


def read_quads(
    head: Document, rest: Iterable[bytes], syntax: RdfFormat
) -> tuple[Iterator[Quad], dict[str, str]]:
    """Also the prefixes that are declared before the first triple."""
    chunks, name = chain([head.content], rest), head.name
    if syntax == RdfFormat.JSON_LD:
        whole = Document(name, head.location, b"".join(chunks))
        quads, prefixes = jsonld.read_with(whole, _all_quads)
        return iter(quads), prefixes
    xml = _PlainXml(head) if syntax == RdfFormat.RDF_XML else None
    stream = cast("IO[bytes]", Joined(xml.tags(chunks) if xml else _shallow(chunks, name)))
    parser = parse(stream, syntax, base_iri=head.location or None)

    def explained() -> Iterator[Quad]:
        try:
            yield from parser
        except (SyntaxError, MemoryError) as error:
            line = xml.line if xml else getattr(error, "lineno", None)
            cause = " ".join(_PLACE.sub("", visible(str(error.args[0]))).split())[:200]
            raise InputError(
                f"{name} cannot be read as RDF{f' at line {line}' if line else ''}: {cause}. "
                "Correct it, or export the file again."
            ) from None

    found = explained()
    first = list(islice(found, 1))
    return chain(first, found), dict(parser.prefixes)


def _shallow(chunks: Iterable[bytes], name: str) -> Iterator[bytes]:
    depth, tail = 0, b""
    for chunk in chunks:
        text = tail + chunk  # A bracket may lie across two chunks.
        for bracket in _QUOTING.findall(text) if depth or b"<<(" in text else ():
            depth = depth + 1 if bracket == b"<<(" else max(depth - 1, 0)
            if depth > _MOST_QUOTED:
                raise _too_deep(name)
        tail = text[-2:]
        yield chunk


def _too_deep(name: str) -> InputError:
    return InputError(f"{name} nests too deeply to be translated.")


def _all_quads(
    content: bytes, syntax: RdfFormat, document: Document
) -> tuple[list[Quad], dict[str, str]]:
    parser = parse(BytesIO(content), syntax, base_iri=document.location or None)
    quads = list(islice(parser, 1))
    prefixes = dict(parser.prefixes)
    return [*quads, *parser], prefixes


class _PlainXml:
    """XML by way of expat: pyoxigraph misreads a DOCTYPE, and takes a cut file for a whole one."""

    def __init__(self, head: Document) -> None:
        self.line = 1
        """That of the tag which was handed out last."""
        self._name, self._mend, self._depth = head.name, Mender(head.location), 0
        self._tags: list[tuple[int, str]] = []
        self._text: list[str] = []
        self._quoting: list[int] = []
        """The depths of the open elements that quote a triple."""
        # UTF-16 has been decoded by now, whatever the declaration says.
        is_decoded = re.match(rb"<\?xml[^>]*utf-16", head.content, re.I)
        self._parser = parser = ParserCreate("utf-8" if is_decoded else None)
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.CharacterDataHandler = self._text.append
        parser.ExternalEntityRefHandler = parser.SkippedEntityHandler = self._refuse

    def tags(self, chunks: Iterable[bytes]) -> Iterator[bytes]:
        for chunk in chain(filter(None, chunks), [b""]):
            try:
                self._parser.Parse(chunk, not chunk)
            except (ExpatError, LookupError, ValueError) as error:
                cause = ErrorString(error.code) if isinstance(error, ExpatError) else error
                raise InputError(
                    f"{self._name} has an XML error at line {self._parser.ErrorLineNumber}: "
                    f"{cause}. Correct it, or export the file again."
                ) from None
            for line, tag in self._tags:
                self.line = line
                yield tag.encode()
            self._tags.clear()

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        self._mend(self._depth, name, attributes)
        if "Triple" in attributes.values():
            self._quoting.append(self._depth)
            if len(self._quoting) > _MOST_QUOTED:
                raise _too_deep(self._name)
        self._depth += 1
        written = "".join(f" {key}={quoteattr(value)}" for key, value in attributes.items())
        self._add(f"<{name}{written}>")

    def _end(self, name: str) -> None:
        self._depth -= 1
        if self._quoting and self._quoting[-1] == self._depth:
            self._quoting.pop()
        self._add(f"</{name}>")

    def _add(self, tag: str) -> None:
        text = escape("".join(self._text), {"\r": "&#13;"})
        self._tags.append((self._parser.CurrentLineNumber, text + tag))
        self._text.clear()

    def _refuse(self, *_: object) -> int:
        raise InputError(
            f"{self._name} uses an entity from another file at line "
            f"{self._parser.CurrentLineNumber}, which is not opened. Put its text in the file."
        )

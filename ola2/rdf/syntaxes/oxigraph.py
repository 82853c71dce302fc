"""The one call of pyoxigraph's parser, and its result as statements or as triples."""

import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from io import BytesIO
from itertools import chain, islice
from sys import intern
from typing import TypeAlias, TypeVar

from pyoxigraph import BlankNode, Literal, NamedNode, Quad, QuadParser, RdfFormat, Triple, parse

from ola2.errors import warn
from ola2.files.document import Document
from ola2.rdf import terms
from ola2.rdf.literals import decoded
from ola2.rdf.statements import Statements

Result = TypeVar("Result")
Parse: TypeAlias = Callable[[bytes, RdfFormat, Document], Result]
"""A function like `parse_statements`. A syntax checks its input, and explains its SyntaxError."""


def parse_statements(content: bytes, syntax: RdfFormat, document: Document) -> Statements:
    """Parse the document's content as its syntax prepared it. Raises pyoxigraph's SyntaxError."""
    statements = Statements(document.name, document.location)
    links, literals = statements.links, statements.literals
    blank = _numbering()
    quads = _quads(content, syntax, document)
    first = list(islice(quads, 1))
    # The parser forgets those of XML at the end of their element.
    statements.prefixes |= quads.prefixes
    last, subject = None, ""
    for quad in chain(first, quads):
        # Most statements have the subject of the one before.
        if (term := quad.subject) != last:
            if type(term) is NamedNode:
                subject = intern(term.value)
            elif type(term) is BlankNode:
                subject = blank(term)
            else:
                continue
            last = term
        value = quad.object
        if type(value) is NamedNode:
            links[quad.predicate.value].append((subject, intern(value.value)))
        elif type(value) is Literal:
            text, language = value.value, value.language or ""
            if language:
                language = intern(language.lower())
            # Asking for the datatype builds an object, and few texts can depend on it.
            elif "<" in text or "@" in text or "&" in text:
                text, language = decoded(text, language, value.datatype.value)
            literals[quad.predicate.value].append((subject, text, language))
        elif type(value) is BlankNode:
            links[quad.predicate.value].append((subject, blank(value)))
        # What is left is a quoted triple, which asserts nothing.
    statements.prefixes |= quads.prefixes
    return statements


def parse_triples(content: bytes, syntax: RdfFormat, document: Document) -> list[terms.Triple]:
    """Like `parse_statements`, but each triple once, and with its datatype."""
    found: dict[terms.Triple, None] = {}
    quoted = 0
    for triple in _triples(_quads(content, syntax, document)):
        if triple is None:
            quoted += 1
        else:
            found[triple] = None
    if quoted:
        warn(f"{document.name}: skipped {quoted} statement(s) about a quoted triple.")
    return list(found)


def parse_with_repeats(
    content: bytes, syntax: RdfFormat, document: Document
) -> tuple[list[terms.Triple], dict[str, str]]:
    """Each triple as often as it is stated, with no warning, and the declared prefixes."""
    quads = _quads(content, syntax, document)
    first = list(islice(quads, 1))
    prefixes = dict(quads.prefixes)
    triples = list(filter(None, _triples(chain(first, quads))))
    return triples, prefixes | quads.prefixes


def _triples(quads: Iterable[Quad]) -> Iterator[terms.Triple | None]:
    """None stands for a statement about a quoted triple."""
    blank = _numbering()

    def node(term: NamedNode | BlankNode) -> str:
        return intern(term.value) if isinstance(term, NamedNode) else blank(term)

    for quad in quads:
        subject, predicate, value = quad.subject, intern(quad.predicate.value), quad.object
        if isinstance(subject, Triple) or isinstance(value, Triple):
            yield None
        elif isinstance(value, Literal):
            language = (value.language or "").lower()
            if language and value.direction:
                language += f"--{value.direction.value}"
            literal = terms.Literal(value.value, intern(value.datatype.value), language)
            yield node(subject), predicate, literal
        else:
            yield node(subject), predicate, node(value)


def read_before_error(
    content: bytes, syntax: RdfFormat, document: Document, step: re.Pattern[bytes]
) -> int:
    """How many bytes the parser took before it failed, as its error gives no position.

    It gets them up to the end of one match of `step` at a time, so that it cannot read ahead.
    """
    stream = _Stepwise(content, step)
    with suppress(SyntaxError):
        for _ in _quads(stream, syntax, document):
            pass
    return stream.tell()


class _Stepwise(BytesIO):
    def __init__(self, content: bytes, step: re.Pattern[bytes]) -> None:
        super().__init__(content)
        self._content, self._step = content, step

    def read(self, size: int | None = -1, /) -> bytes:
        if size and size > 0 and (step := self._step.search(self._content, self.tell())):
            size = min(size, step.end() - self.tell())
        return super().read(size)


def _quads(content: bytes | BytesIO, syntax: RdfFormat, document: Document) -> QuadParser:
    # Lenient, because real files hold IRIs and language tags that are not legal.
    return parse(content, syntax, base_iri=document.location or None, lenient=True)


def _numbering() -> Callable[[BlankNode], str]:
    """pyoxigraph's own labels are random; counting makes two readings of a file equal."""
    blanks: dict[str, str] = {}

    def blank(node: BlankNode) -> str:
        return blanks.get(label := node.value) or blanks.setdefault(label, f"_:{len(blanks)}")

    return blank

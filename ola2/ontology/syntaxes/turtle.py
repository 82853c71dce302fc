"""Turtle, and so N-Triples."""

import re

from pyoxigraph import RdfFormat

from ola2.errors import InputError
from ola2.files.document import Document
from ola2.files.xml import root_element
from ola2.ontology.statements import Statements
from ola2.ontology.syntaxes.oxigraph import parse_statements

NAME = "Turtle"

_OPENING = re.compile(
    rb"""(?: \s | \#[^\r\n]* )*+
    (?: @ | (?:prefix|base|version)\s    # a directive
      | <[^<>]*> | [\w.-]*:\w            # a named subject
      | \( | \[(?!\s*[{"])               # a blank subject, but not a JSON array
      | \Z )""",
    re.IGNORECASE | re.VERBOSE,
)


def recognises(document: Document) -> bool:
    return _OPENING.match(document.content) is not None and root_element(document) is None


def read(document: Document) -> Statements:
    try:
        return parse_statements(document.content, RdfFormat.TURTLE, document)
    except SyntaxError as error:
        raise InputError(f"{document.name} {_why_malformed(document, error)}") from None


def _why_malformed(document: Document, error: SyntaxError) -> str:
    # The message opens with the position, and may quote several lines of the file.
    cause = " ".join(error.msg.split(": ", 1)[-1].split())[:200]
    on_unended_line = error.lineno == document.content.count(b"\n") + 1
    cut_in_a_word = on_unended_line and not document.content.rstrip().endswith(b".")
    if cut_in_a_word or cause.startswith("Unexpected end"):
        return (
            f"is truncated, or leaves a statement unfinished, at line {error.lineno}. "
            "Finish the statement, or download or export the file again."
        )
    return (
        f"has a Turtle syntax error at line {error.lineno}: {cause}. "
        "Correct it, or export the file again."
    )

"""The forms that an ontology comes in. Each recognises its own, and gives Statements."""

from collections.abc import Iterator
from importlib import import_module
from typing import Protocol, cast

from ola2.errors import InputError
from ola2.files.document import Document
from ola2.files.xml import root_element
from ola2.ontology.syntaxes.plugins import read_by_plugin
from ola2.rdf.statements import Statements
from ola2.rdf.terms import Triple
from ola2.registry import by_name

_SYNTAXES = (
    "ola2.rdf.syntaxes.rdfxml",
    ".owl.owlxml",
    ".obographs",
    "ola2.rdf.syntaxes.jsonld",
    ".owl.functional",
    ".owl.manchester",
    ".obo",
    "ola2.rdf.syntaxes.turtle",
)
"""The first to recognise a document reads it. Turtle, which may open in most ways, comes last."""


class Syntax(Protocol):
    """What the module of a syntax provides."""

    NAME: str

    def recognises(self, document: Document) -> bool: ...

    def read(self, document: Document) -> Statements: ...

    def read_triples(self, document: Document) -> list[Triple]:
        """Each triple once, with the datatypes that statements leave out."""


class UnknownSyntaxError(InputError):
    """Neither ola2 nor a plugin recognises the document at `location`."""

    def __init__(self, message: str, location: str = "") -> None:
        super().__init__(message)
        self.location = location


def syntax_of(document: Document) -> Syntax | None:
    return next((syntax for syntax in _syntaxes() if syntax.recognises(document)), None)


def is_code_table(document: Document) -> bool:
    from ola2.ontology.syntaxes import table

    return table.recognises(document)


def parse(document: Document) -> Statements:
    """By a built-in syntax or, if none can read the document, by a plugin or as a code table."""
    try:
        if not document.worksheets and (syntax := syntax_of(document)):
            return syntax.read(document)
    except InputError:
        if (statements := _read_otherwise(document)) is None:
            raise
        return statements
    if (statements := _read_otherwise(document)) is None:
        raise _unknown(document)
    return statements


def _read_otherwise(document: Document) -> Statements | None:
    """A table comes last, since its title may open like any syntax."""
    from ola2.ontology.syntaxes import table

    statements = read_by_plugin(document)
    return table.read(document) if statements is None and table.recognises(document) else statements


def _syntaxes() -> Iterator[Syntax]:
    """Each is imported when its turn comes, as most files need only the first."""
    return (cast(Syntax, import_module(name, __name__)) for name in _SYNTAXES)


def _unknown(document: Document) -> UnknownSyntaxError:
    from ola2.ontology.syntaxes import table
    from ola2.rdf.syntaxes import jsonld

    if fault := table.why_unread(document):
        return UnknownSyntaxError(f"{document.name} {fault}", document.location)
    if root := root_element(document):
        found = f"is XML with the root element {root.name}, which is"
    elif jsonld.is_json(document):
        found = "is JSON without the keywords of JSON-LD or OBO Graphs, so it is"
    else:
        found = "is"
    *names, last = (syntax.NAME for syntax in _syntaxes())
    plugins = ", ".join(by_name("reader"))
    return UnknownSyntaxError(
        f"{document.name} {found} not in a syntax that ola2 reads. "
        f"Save the ontology as {', '.join(names)} or {last}, "
        "or as a table with the columns code and label."
        + (f" Plugins also read: {plugins}." if plugins else ""),
        document.location,
    )

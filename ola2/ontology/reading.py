"""From what the user gives to the statements that it holds."""

from os import PathLike
from typing import TYPE_CHECKING, Protocol, TypeAlias, Union

from ola2.errors import InputError
from ola2.files.document import Document, read_document
from ola2.files.xml import root_element
from ola2.ontology.statements import Statements
from ola2.ontology.syntaxes import owlready_ontology, rdflib_graph, rdfxml, turtle

if TYPE_CHECKING:
    import owlready2
    import rdflib

Readable: TypeAlias = Union[str, PathLike[str], "rdflib.Graph", "owlready2.Ontology"]
"""An ontology as a caller may give it."""


class Syntax(Protocol):
    """What the module of a syntax provides."""

    NAME: str

    def recognises(self, document: Document) -> bool: ...

    def read(self, document: Document) -> Statements: ...


SYNTAXES: tuple[Syntax, ...] = (rdfxml, turtle)
"""The first to recognise a document reads it."""


def read_statements(source: Readable) -> Statements:
    """Read a file, whatever its extension, an `rdflib.Graph` or an owlready2 `Ontology`.

    Nothing that the source mentions is fetched or opened. A file that cannot be read in full
    raises InputError: there is never a partial result.
    """
    if isinstance(source, str | PathLike):
        document = read_document(source)
        return _syntax_of(document).read(document)
    if rdflib_graph.recognises(source):
        return rdflib_graph.read(source)
    if owlready_ontology.recognises(source):
        return owlready_ontology.read(source)
    raise TypeError(
        "An ontology is a path, an rdflib.Graph or an owlready2 Ontology, "
        f"not {type(source).__name__}."
    )


def _syntax_of(document: Document) -> Syntax:
    for syntax in SYNTAXES:
        if syntax.recognises(document):
            return syntax
    root = root_element(document)
    found = f"is XML with the root element {root.name}, which is" if root else "is"
    names = " or ".join(syntax.NAME for syntax in SYNTAXES)
    raise InputError(
        f"{document.name} {found} not in a syntax that ola2 reads. Save the ontology as {names}."
    )

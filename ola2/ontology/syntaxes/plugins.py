"""Readers from plugins, which get the files that no built-in syntax can read."""

from collections.abc import Callable
from dataclasses import dataclass

from ola2.errors import warn
from ola2.files.document import Document
from ola2.ontology.trail import TRAIL
from ola2.rdf.statements import Statements
from ola2.registry import PluginError, by_name


@dataclass(frozen=True, slots=True)
class Reader:
    """A syntax for ontologies, as the entry point `ola2.readers` names it.

    It is asked about each file that no built-in syntax can read, and its name is listed in the
    error for a file that nothing reads.
    """

    recognises: Callable[[Document], bool]
    """Whether the file is in this syntax, by `document.content`, which is UTF-8."""
    read: Callable[[Document], Statements]
    """Raises `ola2.InputError` for a file that it cannot read in full."""


def read_by_plugin(document: Document) -> Statements | None:
    if trail := TRAIL.get():
        trail.asked_plugins = True
    for entry in by_name("reader").values():
        try:
            reader = entry.load(Reader)
            with entry.blamed():
                if not reader.recognises(document):
                    continue
        except PluginError as error:
            warn(str(error))
            if trail:
                trail.is_whole = False
            continue
        if trail:
            trail.is_whole = False
        with entry.blamed(f"failed on {document.name}"):
            statements = reader.read(document)
        if not isinstance(statements, Statements):
            raise entry.error(f"gave a {type(statements).__name__}, not Statements")
        return statements
    return None

"""Whether an ontology's imports are what they were: they are followed again, without parsing."""

from hashlib import sha256
from typing import Any

from ola2.errors import InputError, noting_warnings
from ola2.files.document import Document
from ola2.ontology.options import ReadOptions
from ola2.ontology.reading.imports import Imports
from ola2.ontology.reading.parts import Part
from ola2.ontology.reading.surroundings import OnDisk
from ola2.ontology.trail import Parsed
from ola2.rdf.statements import Statements


class _Changed(Exception):
    """A file would have to be parsed."""


class _KnownImports(Imports):
    def __init__(self, main: Document, options: ReadOptions, parsed: dict[str, Any]) -> None:
        path = main.path if main.path and main.path.is_file() else None
        super().__init__(OnDisk(path, options.limits, options.within) if path else None, options)
        self._parsed = {location: Parsed(*known) for location, known in parsed.items()}

    def known_part(self, document: Document) -> Part:
        _, identities, imports = self._parsed[document.location]
        nothing = Statements(document.name, document.location)
        return Part(nothing, frozenset(), frozenset(identities), tuple(imports))

    def _part_of(self, document: Document) -> Part:
        known = self._parsed.get(document.location)
        if known is None or known.digest != sha256(document.content).hexdigest():
            raise _Changed
        return self.known_part(document)


def same_imports(main: Document, options: ReadOptions, notes: dict[str, Any]) -> bool:
    """Catalogs and folders are read afresh, so an import that has turned up is seen too."""
    imports = _KnownImports(main, options, notes["parsed"])
    try:
        with noting_warnings(silently=True):
            closure = imports.closure(imports.known_part(main))
    except (_Changed, InputError):
        return False
    taken = [part.statements.location for part in closure.parts]
    return [taken, closure.warnings] == [notes["taken"], notes["import_warnings"]]

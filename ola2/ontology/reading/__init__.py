"""From what the user gives to the statements that it holds, and those that it imports."""

from contextlib import suppress
from dataclasses import dataclass, replace
from os import PathLike
from typing import TYPE_CHECKING, TypeAlias, Union
from warnings import catch_warnings

from ola2.errors import InputError, Ola2Warning, warn
from ola2.files.code_pages import in_code_page
from ola2.files.document import Archive, Document, open_document, open_source
from ola2.ontology.options import DEFAULT_OPTIONS, ReadOptions
from ola2.ontology.reading.imports import Closure, Imports
from ola2.ontology.reading.parts import merged, part_of
from ola2.ontology.reading.surroundings import OnDisk
from ola2.ontology.reading.zips import closure_in
from ola2.ontology.syntaxes import is_code_table, parse
from ola2.ontology.syntaxes.libraries import owlready_ontology, rdflib_graph
from ola2.ontology.trail import TRAIL
from ola2.rdf.statements import Statements

if TYPE_CHECKING:
    import owlready2
    import rdflib

Readable: TypeAlias = Union[
    str, PathLike[str], Document, Archive, "rdflib.Graph", "owlready2.Ontology"
]
"""An ontology as a caller may give it."""


def read_statements(source: Readable, options: ReadOptions = DEFAULT_OPTIONS) -> Statements:
    """Read a file or URL, an `rdflib.Graph` or an owlready2 `Ontology`, with what it imports.

    Nothing that the source mentions is downloaded unless the options say so. A file that cannot
    be read in full raises InputError: there is never a partial result.
    """
    closure = read_closure(source, options)
    if trail := TRAIL.get():
        trail.taken = [part.statements.location for part in closure.parts]
        trail.import_warnings = closure.warnings
    for message in closure.warnings:
        warn(message)
    return merged(closure.parts)


@dataclass(frozen=True, slots=True)
class FilesRead:
    """The URLs of all that is opened for one ontology."""

    ontologies: list[str]
    """Its own file, then those that it imports."""
    catalogs: list[str]
    contexts: list[str]
    """The JSON-LD contexts that its files on this machine take from elsewhere."""


def files_read(source: Readable, options: ReadOptions = DEFAULT_OPTIONS) -> FilesRead:
    """It reads them, and is silent."""
    with catch_warnings(action="ignore", category=Ola2Warning):
        closure = read_closure(source, options)
        ontologies = [part.statements.location for part in closure.parts]
        contexts = [context for url in ontologies for context in _contexts(url, options)]
    return FilesRead(ontologies, closure.catalogs, contexts)


def _contexts(url: str, options: ReadOptions) -> list[str]:
    from ola2.rdf.syntaxes import jsonld

    if options.fetch and url.startswith("file:"):
        with suppress(InputError):  # A zip's member cannot be opened by its URL.
            document = open_document(url, limits=options.limits)
            if jsonld.recognises(document):
                return jsonld.contexts_read(replace(document, fetching=options.fetching))
    return []


def open_ontology(path: str | PathLike[str], options: ReadOptions) -> Document | Archive:
    try:
        source = open_source(path, limits=options.limits)
    except InputError:
        # Spreadsheets save in a code page without saying so; no other syntax may.
        if document := in_code_page(path, options.limits, only_if=is_code_table):
            return document
        raise
    if isinstance(source, Archive) and len(paths := source.files.payload) == 1:
        is_table = paths[0].lower().endswith((".csv", ".tsv"))
        return source.only_document() if is_table else source
    return source


def read_closure(source: Readable, options: ReadOptions) -> Closure:
    """The files of an ontology, each by itself. Its warnings are for the caller to give."""
    surroundings = document = None
    if isinstance(source, str | PathLike):
        source = open_ontology(source, options)
    if isinstance(source, Archive):
        return closure_in(source, options)
    if isinstance(source, Document):
        document = replace(source, fetching=options.fetching)
        statements = parse(document)
        if source.path and source.path.is_file():
            surroundings = OnDisk(source.path, options.limits, options.within)
    elif rdflib_graph.recognises(source):
        statements = rdflib_graph.read(source)
    elif owlready_ontology.recognises(source):
        statements = owlready_ontology.read(source)
    else:
        raise TypeError(
            "An ontology is a path, a URL, an rdflib.Graph or an owlready2 Ontology, "
            f"not {type(source).__name__}."
        )
    return Imports(surroundings, options).closure(part_of(statements, document))

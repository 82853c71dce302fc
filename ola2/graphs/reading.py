"""From a file, known by its content, to a labelled graph."""

from collections.abc import Callable
from os import PathLike
from typing import TYPE_CHECKING

from ola2.errors import InputError, Ola2Error
from ola2.graphs.labelled import LabelledGraph

if TYPE_CHECKING:
    from ola2.files.document import Archive, Document


def read_graph(
    path: str | PathLike[str], *, fetch: bool = False, raise_limits: float = 1
) -> LabelledGraph:
    """From an ontology or RDF file, GraphML, node-link JSON, or a table of edges or nodes.

    The content tells the format. `fetch` and `raise_limits` are those of `ola2.align`. A file that
    cannot be read in full raises InputError.
    """
    # Imported here, so that a command's `--help` waits for no parser.
    from ola2.files.code_pages import read_any_code_page
    from ola2.files.document import Archive, Document, open_source
    from ola2.graphs import graphml, node_link, ontologies, tables
    from ola2.ontology.options import read_options
    from ola2.ontology.syntaxes import UnknownSyntaxError, is_code_table, syntax_of

    options = read_options(fetch, raise_limits)
    try:
        source = open_source(path, limits=options.limits)
    except InputError:
        # Every other format declares its encoding, or has no choice.
        if not tables.is_table(path):
            raise
        source = read_any_code_page(path, options.limits)
    document = source
    if isinstance(source, Archive) and len(source.files.payload) == 1:
        document = source.only_document()
    if (found := _first(document, graphml.read, node_link.read)) is not None:
        return found
    # A table of nodes may have the titles of a code table.
    is_table = (
        isinstance(document, Document) and not syntax_of(document) and is_code_table(document)
    )
    if is_table and (found := _first(document, tables.read)) is not None:
        return found
    try:
        return ontologies.read(source, options)
    except UnknownSyntaxError as error:
        if error.location != document.location:  # An ontology that imports such a file.
            raise
        # A table comes last, since a line of any text may look like its header.
        if (found := _first(document, tables.read)) is not None:
            return found
        raise InputError(
            f"{error} A graph may also be GraphML, node-link JSON, "
            "or a table with the columns source and target, or with id and one more."
        ) from None


def _first(
    document: "Document | Archive", *readers: "Callable[[Document], LabelledGraph | None]"
) -> LabelledGraph | None:
    from ola2.files.document import Archive

    if isinstance(document, Archive):
        return None
    try:
        return next((found for read in readers if (found := read(document)) is not None), None)
    except InputError:
        raise
    except Ola2Error as error:
        raise InputError(f"{document.name} cannot be read as a graph: {error}.") from None

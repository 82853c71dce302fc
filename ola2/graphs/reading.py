"""From a file, known by its content, to a labelled graph."""

from os import PathLike

from ola2.errors import InputError, Ola2Error
from ola2.graphs.labelled import LabelledGraph


def read_graph(path: str | PathLike[str]) -> LabelledGraph:
    """The graph of an ontology or RDF file, of GraphML or of networkx's node-link JSON."""
    # Imported here, so that a command's `--help` waits for no parser.
    from ola2.files.document import Archive, open_source
    from ola2.graphs import graphml, node_link, ontologies

    source = open_source(path)
    document = source
    if isinstance(source, Archive) and len(source.files.payload) == 1:
        document = source.only_document()
    if not isinstance(document, Archive):
        try:
            found = graphml.read(document)
            if found is None:
                found = node_link.read(document)
        except InputError:
            raise
        except Ola2Error as error:
            raise InputError(f"{document.name} cannot be read as a graph: {error}.") from None
        if found is not None:
            return found
    try:
        return ontologies.read(source)
    except InputError as error:
        if "not in a syntax that ola2 reads" not in str(error):
            raise
        raise InputError(f"{error} A graph may also be GraphML or node-link JSON.") from None

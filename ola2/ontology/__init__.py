"""From files to ontology graphs."""

from ola2.ontology.building import build_graph
from ola2.ontology.graph import OntologyGraph
from ola2.ontology.reading import Readable, read_statements

__all__ = ["OntologyGraph", "OntologyInput", "load"]

OntologyInput = Readable | OntologyGraph


def load(ontology: OntologyInput) -> OntologyGraph:
    """The graph of a file, an `rdflib.Graph` or an owlready2 `Ontology`."""
    if isinstance(ontology, OntologyGraph):
        return ontology
    return build_graph(read_statements(ontology))

"""From files to ontology graphs."""

from ola2.ontology.building import build_graph
from ola2.ontology.caching import cached_graph
from ola2.ontology.collector import collector_paused
from ola2.ontology.graph import OntologyGraph
from ola2.ontology.options import DEFAULT_OPTIONS, ReadOptions
from ola2.ontology.reading import Readable

__all__ = ["OntologyGraph", "OntologyInput", "ReadOptions", "load"]

OntologyInput = Readable | OntologyGraph


def load(ontology: OntologyInput, options: ReadOptions = DEFAULT_OPTIONS) -> OntologyGraph:
    """The graph of a file or URL, an `rdflib.Graph` or an owlready2 `Ontology`."""
    if isinstance(ontology, OntologyGraph):
        return ontology
    with collector_paused():
        return cached_graph(
            ontology, options, lambda read: build_graph(read, options.label_properties)
        )

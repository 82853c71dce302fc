"""Reads the Alignment format after an RDF library has saved it, in any syntax."""

from ola2.alignment.formats.alignment_rdf.cells import COMMENT, Cells
from ola2.alignment.formats.alignment_rdf.edoal_triples import Trees
from ola2.alignment.formats.alignment_rdf.vocabulary import (
    ALIGN_SPELLINGS,
    CELL_FIELDS,
    PLACEHOLDERS,
)
from ola2.alignment.formats.rdf.graph import Graph
from ola2.alignment.record import AlignmentRecord
from ola2.errors import InputError
from ola2.files.table import number_in


def read_cells(graph: Graph, name: str) -> AlignmentRecord | None:
    """None if the triples are not of this format."""
    for namespace in ALIGN_SPELLINGS:
        if graph.of_type(f"{namespace}Alignment") or graph.pairs(f"{namespace}entity1"):
            ontologies = (_ontology(graph, namespace, side) for side in (1, 2))
            return _cells(graph, namespace, name).alignment(*ontologies)
    return None


def _cells(graph: Graph, namespace: str, name: str) -> Cells:
    cells, trees = Cells(name), Trees(graph)
    for cell, first in graph.pairs(f"{namespace}entity1"):
        if trees.is_transformation(cell):
            continue
        for tag in CELL_FIELDS:
            if len(graph.values(cell, namespace + tag)) > 1:
                raise InputError(
                    f"{name} has a cell with more than one {tag}. Do several cells share an IRI?"
                )
        if (second := graph.value(cell, f"{namespace}entity2")) is None:
            raise InputError(f"{name} has a cell with no entity2.")
        comment = graph.text(cell, COMMENT)
        cells.add(
            name,
            map(trees.end, (first, second)),
            relation=graph.text(cell, f"{namespace}relation").strip(),
            measure=number_in(graph.text(cell, f"{namespace}measure"), "confidence", name),
            extensions={COMMENT: comment} if comment else {},
            parts=trees.terms(cell),
        )
    return cells


def _ontology(graph: Graph, namespace: str, side: int) -> tuple[str, str]:
    """The IRI and the location of one of the two ontologies."""
    headers = graph.of_type(f"{namespace}Alignment")
    if not headers:
        return "", ""
    tag = f"{namespace}onto{side}"
    # The node is blank if only the location is known.
    iri, node = graph.text(headers[0], tag), graph.value(headers[0], tag)
    location = graph.text(node, f"{namespace}location") if isinstance(node, str) else ""
    return ("" if iri in PLACEHOLDERS else iri), ("" if location in PLACEHOLDERS else location)

"""The codes of an ontology that was read from a table, and alignments that are given in them."""

from collections.abc import Sequence

from ola2.alignment import Alignment
from ola2.alignment.codes import Expansion, with_ends
from ola2.errors import warn
from ola2.ontology.graph import OntologyGraph
from ola2.rdf.codes import code_in, iri_of, table_of


def code_of(graph: OntologyGraph, iri: str) -> str:
    """An entity's code as it was typed in its table; empty if the ontology is not a table."""
    return code_in(iri) if graph.find(iri) else ""


def with_iris(given: Alignment, source: OntologyGraph, target: OntologyGraph) -> Alignment:
    """`given` with the IRIs of these tables for plain codes, and for those of an earlier edition.

    A table's namespace changes with its codes and labels, so its rows are found again by code.
    """
    if not (table_of(source.iri) or table_of(target.iri)):
        return given
    rows, own = [*given, *given.rejected], {table_of(source.iri), table_of(target.iri)}

    def reading(one: OntologyGraph, other: OntologyGraph) -> tuple[int, Expansion, Expansion]:
        left = _expansion(one, own, [(c.source, c.source_label) for c in rows])
        right = _expansion(other, own, [(c.target, c.target_label) for c in rows])
        found = sum(bool(one.find(left(c.source)) and other.find(right(c.target))) for c in rows)
        return found, left, right

    _, left, right = max(reading(source, target), reading(target, source), key=lambda r: r[0])
    name = given.origin or "the alignment"
    ends = [(c.source, left) for c in rows] + [(c.target, right) for c in rows]
    if moved := {end for end, expand in ends if table_of(end) and expand(end) != end}:
        warn(
            f"{name} was made with a table whose codes or labels differ from those given now. "
            f"{len(moved)} of its entities were found again by their codes."
        )
    for end, expand in ends:
        padded = (end.zfill(len(end) + n) for n in (1, 2, 3) if end[:1].isdigit())
        if expand(end) == end and (code := next((c for c in padded if expand(c) != c), None)):
            warn(f"{name} has the code {end}, where the table has {code}: it seems to lack zeros.")
            break
    return with_ends(given, left, right)


def _expansion(graph: OntologyGraph, own: set[str], ends: Sequence[tuple[str, str]]) -> Expansion:
    table = table_of(graph.iri)
    agreement: dict[str, int] = {}
    for end, label in ends:
        if table and (earlier := table_of(end)) and earlier not in own:
            iri = iri_of(table, code_in(end))
            agrees = graph.find(iri) and (not label or label in graph.labels_of(iri))
            agreement[earlier] = agreement.get(earlier, 0) + (1 if agrees else -1)

    def expand(end: str) -> str:
        # Another table's equal codes mean other things: most codes and labels must have stayed.
        code = code_in(end) if agreement.get(table_of(end), -1) >= 0 else end
        return iri if table and graph.find(iri := iri_of(table, code)) else end

    return expand

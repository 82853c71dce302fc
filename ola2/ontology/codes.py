"""The codes of an ontology that was read from a table, and alignments that are given in them."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from ola2.alignment import Alignment, Correspondence
from ola2.alignment.operations.rows import with_each_row
from ola2.errors import warn
from ola2.ontology.graph import OntologyGraph
from ola2.rdf.codes import code_in, iri_of, table_of

_Expansion = Callable[[str], str]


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

    def reading(one: OntologyGraph, other: OntologyGraph) -> tuple[int, _Expansion, _Expansion]:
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
    return _expanded(given, left, right)


def with_iris_of(given: Alignment, other: Alignment) -> Alignment:
    """`given` with its plain codes in the namespaces of the tables that `other` aligns."""

    def expansion(iris: set[str]) -> _Expansion:
        table, *more = set(map(table_of, iris)) or {""}
        is_clear = table and not more
        return lambda end: iri_of(table, end) if is_clear and _is_plain(end) else end

    if not any(table_of(c.source) or table_of(c.target) for c in other):
        return given
    sources, targets = {c.source for c in other}, {c.target for c in other}
    return _expanded(given, expansion(sources), expansion(targets))


def _is_plain(end: str) -> bool:
    return "://" not in end and not end.startswith("urn:")


def _expansion(graph: OntologyGraph, own: set[str], ends: Sequence[tuple[str, str]]) -> _Expansion:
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


def _expanded(given: Alignment, left: _Expansion, right: _Expansion) -> Alignment:
    def expanded(c: Correspondence) -> Correspondence:
        return replace(c, source=left(c.source), target=right(c.target))

    if all(left(c.source) == c.source and right(c.target) == c.target for c in given) and all(
        expanded(c) == c for c in given.rejected
    ):
        return given
    return with_each_row(given, expanded, lambda cells: cells)

"""An alignment from its target to its source."""

from collections import Counter
from dataclasses import replace

from ola2.alignment import judged, slots, unpaired
from ola2.alignment.alignment import Alignment
from ola2.alignment.correspondence import Correspondence
from ola2.alignment.formats.prefixes import Prefixes
from ola2.alignment.operations.cardinality import with_true_cardinalities
from ola2.alignment.operations.operands import AlignmentInput, everything_in, loaded
from ola2.alignment.operations.results import derived, tally
from ola2.alignment.operations.rows import with_each_row
from ola2.alignment.relations import inverse_of, inverse_predicate, skos_name, symbol_for
from ola2.alignment.slots import Cells
from ola2.errors import warn
from ola2.rdf.iris import local_name


def invert(alignment: AlignmentInput) -> Alignment:
    """The same statements from target to source; those with no known inverse are left out.

    >>> [c] = invert(Alignment([Correspondence("a:Poster", "b:Paper", "<")]))
    >>> c.source, c.relation, c.target
    ('b:Paper', '>', 'a:Poster')
    """
    old = loaded(alignment)
    prefixes = Prefixes(slots.curie_map(old.metadata))
    relations = [c.relation for c in everything_in(old)]
    relations += [unpaired.statement_of(row, prefixes)[2] for row in unpaired.rows_in(old.metadata)]
    if lost := Counter(relation for relation in relations if not inverse_of(relation)):
        warn(f"left out {lost.total()} pair(s) whose relation has no known inverse: {tally(lost)}")
    turned = replace(
        old,
        source=old.target,
        target=old.source,
        source_location=old.target_location,
        target_location=old.source_location,
        complex=tuple(
            replace(c, source=c.target, target=c.source, relation=relation)
            for c in old.complex
            if (relation := inverse_of(c.relation))
        ),
        metadata=slots.sides_swapped(derived(old.metadata)),
    )
    turned = with_each_row(turned, inverted, lambda row: _inverted_cells(row, prefixes))
    return with_true_cardinalities(turned) if lost else turned


def inverted(c: Correspondence) -> Correspondence | None:
    """One row the other way round; None if its relation has no known inverse."""
    relation = inverse_of(c.relation)
    if relation is None:
        return None
    annotations = slots.sides_swapped(c.annotations)
    if relation != c.relation:
        predicate = inverse_predicate(annotations.pop("predicate_id", ""))
        if predicate and symbol_for(predicate) == relation:
            annotations["predicate_id"] = predicate
        _relabel(annotations, predicate or skos_name(relation) or relation)
    if proposed := annotations.get(judged.RELATION):
        annotations[judged.RELATION] = inverse_of(proposed) or proposed
    return replace(
        c,
        source=c.target,
        target=c.source,
        relation=relation,
        sorts=c.sorts and (c.sorts[1], c.sorts[0]),
        source_label=c.target_label,
        target_label=c.source_label,
        annotations=annotations,
    )


def _inverted_cells(row: Cells, prefixes: Prefixes) -> Cells | None:
    relation, cells = unpaired.statement_of(row, prefixes)[2], slots.sides_swapped(row)
    if inverse_of(relation) == relation:
        return cells
    predicate = inverse_predicate(prefixes.expand(row["predicate_id"]) or "")
    if predicate is None:
        return None
    _relabel(cells, predicate)
    return cells | {"predicate_id": prefixes.shorten(predicate)}


def _relabel(cells: Cells, predicate: str) -> None:
    if "predicate_label" in cells:
        cells["predicate_label"] = local_name(predicate)

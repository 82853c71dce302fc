""" "No match" rows for the entities that a run left without a partner."""

from dataclasses import replace

import numpy as np

from ola2.alignment import Alignment, slots, unpaired
from ola2.alignment.formats.prefixes import Prefixes
from ola2.alignment.operations.cardinality import with_true_cardinalities
from ola2.alignment.relations import EQUIVALENT
from ola2.matching.correspondences import first_labels
from ola2.matching.provenance import tool
from ola2.matching.result import Result
from ola2.matching.selection.scope import in_scope


def with_unmatched(alignment: Alignment, result: Result) -> Alignment:
    """With a NoTermFound row for each entity in scope that has no equivalent, nor such a row."""
    prefixes, rows = Prefixes(slots.curie_map(alignment.metadata)), []
    equal = [c for c in alignment if c.relation == EQUIVALENT]
    sides, graphs = unpaired.SIDES, (result.source, result.target)
    # If rows of others are among them, the set does not name the tool.
    own = {slot: v for slot, v in tool().items() if alignment.metadata.get(slot) != v}
    for n, (side, graph, causes) in enumerate(zip(sides, graphs, result.causes, strict=True)):
        settled = {(c.source, c.target)[n] for c in equal} | unpaired.without_match(alignment, side)
        entities = np.flatnonzero(in_scope(graph, causes, result.settings))
        iris = (graph.keys[entity] for entity in entities.tolist())
        labels = dict(zip(iris, first_labels(graph, entities), strict=True))
        rows += [
            {
                f"{side}_id": prefixes.shorten(iri),
                f"{side}_label": labels[iri],
                "predicate_id": "skos:exactMatch",
                f"{sides[1 - n]}_id": "sssom:NoTermFound",
                "mapping_justification": "semapv:CompositeMatching",
                **own,
            }
            for iri in sorted(labels.keys() - settled)
        ]
    metadata = {**alignment.metadata, "curie_map": prefixes.declared}
    metadata = unpaired.with_rows(metadata, [*unpaired.rows_in(metadata), *rows])
    return with_true_cardinalities(replace(alignment, metadata=metadata))

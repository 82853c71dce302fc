"""A mapping set whose subjects are literals.

Each of its rows asserts an exact match, and a term's candidates exclude one another. So only the
best is written.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from ola2.alignment import Alignment, unpaired
from ola2.alignment.by_products import Justification
from ola2.alignment.formats.prefixes import Prefixes, fit_for_sssom, used_by
from ola2.alignment.slots import Cells
from ola2.matching.provenance import tool
from ola2.terms.row import MappedTerm


@dataclass(frozen=True, slots=True)
class Searched:
    """What a set says of the ontology."""

    iri: str
    version: str
    prefixes: Mapping[str, str]


def mapping_set(rows: Iterable[MappedTerm], ontology: Searched) -> Alignment:
    """A row for each distinct term. A blank one is no literal, and gets none."""
    best: dict[str, MappedTerm] = {}
    for row in rows:
        if term := row.term.strip():
            best.setdefault(term, row)
    iris = {ontology.iri, *(row.target for row in best.values())}
    prefixes = Prefixes(used_by(sorted(iris), fit_for_sssom(ontology.prefixes)))
    cells = [_cells(term, row, prefixes) for term, row in best.items()]
    said = {"curie_map": prefixes.declared, **tool(), "object_source_version": ontology.version}
    metadata = {slot: value for slot, value in said.items() if value}
    return Alignment(target=ontology.iri, metadata=unpaired.with_rows(metadata, cells))


def _cells(term: str, row: MappedTerm, prefixes: Prefixes) -> Cells:
    cells = {
        "subject_label": term,
        "subject_type": "rdfs literal",
        "predicate_id": "skos:exactMatch",
        "object_id": "sssom:NoTermFound",
        "mapping_justification": Justification.COMPOSITE.value,
    }
    if row.target:
        cells |= {
            "object_id": prefixes.shorten(row.target),
            "object_label": row.target_label,
            "confidence": repr(row.confidence),
            # Readers split this cell at every `|`.
            "match_string": " ".join(row.matched_name.replace("|", " ").split()),
            "comment": "safe" if row.safe else "needs review",
            **row.judged,
        }
    return {column: cell for column, cell in cells.items() if cell}

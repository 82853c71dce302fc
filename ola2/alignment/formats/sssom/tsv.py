"""SSSOM as a table, under metadata in comments."""

import re

from ola2.alignment import slots
from ola2.alignment.formats.format import Format
from ola2.alignment.formats.sssom.metadata import as_comments, read_metadata
from ola2.alignment.formats.sssom.rows import HOLDS, can_state, mapping_set_of, record_of
from ola2.alignment.record import AlignmentRecord
from ola2.errors import InputError
from ola2.files.document import Document
from ola2.files.table import Table, column_key, distinct_titles, find_table

_SPELLINGS = {column_key(slot): slot for slot in (*slots.OF_A_ROW, "match_type")}
_SUBJECT = re.compile(rb"subject[\W_]{0,3}(id|label)", re.IGNORECASE)


def recognises(document: Document) -> bool:
    table = find_table(document, _is_header) if _SUBJECT.search(document.content) else None
    if table is None:
        return False
    # Other tables borrow the two titles, but not the rest of SSSOM.
    others = {"predicateid", "predicatemodifier", "mappingjustification"}
    has_prefixes = any("curie_map" in line for line in table.preamble)
    return has_prefixes or any(column_key(title) in others for title in next(table.rows()).cells)


def table_of(document: Document) -> Table:
    """The table of a document that `recognises` accepts."""
    table = find_table(document, _is_header)
    assert table is not None
    return table


def read(document: Document) -> AlignmentRecord:
    table = table_of(document)
    metadata = read_metadata(document, table)
    rows = table.rows()
    header = next(rows).cells
    columns = distinct_titles([_SPELLINGS.get(column_key(title), title) for title in header])
    if "predicate_id" not in columns:
        raise InputError(f"{table.name} is SSSOM without the column predicate_id. Add it.")
    for side in ("subject", "object"):
        if f"{side}_id" not in columns and f"{side}_type" not in (*columns, *metadata):
            raise InputError(
                f"{table.name} is SSSOM without the column {side}_id. Add it or, for literal "
                f"mappings, the {side}_type `rdfs literal`."
            )
    filled = (
        (
            f"{table.name}, line {row.line}",
            {c: v for c, v in zip(columns, row.cells, strict=True) if v},
        )
        for row in table.records(header, rows)
    )
    return record_of(filled, metadata)


def write(alignment: AlignmentRecord) -> bytes:
    mappings = mapping_set_of(alignment)
    return (as_comments(mappings.metadata) + mappings.table).encode()


FORMAT = Format("SSSOM", write, HOLDS, can_state)


def _is_header(cells: list[str]) -> bool:
    titles = set(map(column_key, cells))
    if {"subjectid", "objectid"} <= titles:
        return True
    # The side of a literal mapping has a label in place of an id.
    sides = ({f"{side}id", f"{side}label"} & titles for side in ("subject", "object"))
    return "predicateid" in titles and all(sides)

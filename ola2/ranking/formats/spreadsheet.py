"""CSV and TSV, with a row for each candidate."""

import re
from collections.abc import Sequence
from functools import cache

from ola2.alignment.correspondence import KINDS
from ola2.alignment.formats.tables.candidates import TRUTH
from ola2.alignment.formats.tables.rows import warn_of_rows
from ola2.alignment.formats.tables.spreadsheet_columns import IRI, TITLES, opens_table
from ola2.alignment.relations import EQUIVALENT, symbol_for
from ola2.errors import InputError
from ola2.files.cells import cells_of, written
from ola2.files.document import Document
from ola2.files.table import Table, column_key, find_table, number_in, parse_number
from ola2.ranking.candidate import Candidate, ranked_by_confidence
from ola2.rdf.codes import code_fields

COLUMNS = (
    *("source", "source_label", "target", "target_label"),
    *("kind", "rank", "confidence", "reported"),
)
_TITLES = {field: TITLES.get(field, [field]) for field in (*COLUMNS, "relation")}
_OWN_TITLE = re.compile(rb"rank|reported", re.IGNORECASE)
_SSSOM_TITLES = {"predicateid", "predicatemodifier", "mappingjustification"}


def table_in(document: Document) -> Table | None:
    """The table of pairs, if it has ranks or says what is reported. Any other is an alignment."""
    table = find_table(document, opens_table) if _OWN_TITLE.search(document.content) else None
    if table is None:
        return None
    header = cells_of(table.body, table.separator)
    fields = _fields(header).keys()
    # SSSOM's identifiers are CURIEs, which only its own reader expands.
    is_sssom = _SSSOM_TITLES & {*map(column_key, header)} or "curie_map" in "".join(table.preamble)
    is_ranking = {"source", "target"} <= fields and fields & {"rank", "reported"}
    return table if is_ranking and not is_sssom else None


def read(table: Table, *, any_relation: bool = False) -> list[Candidate]:
    rows = table.rows()
    header = next(rows).cells
    fields, keys = _fields(header), [column_key(title) for title in header]
    if repeated := [header[n] for n in fields.values() if keys.count(keys[n]) > 1]:
        raise InputError(f"{table.name} has two columns headed {repeated[0]}. Rename one.")
    columns, has_ranks = [fields.get(field) for field in _TITLES], "rank" in fields

    found, half_empty, not_iris, not_equivalent, unscored, odd_kinds = [], [], [], [], [], []
    for row in table.records(header, rows):
        place = f"{table.name}, line {row.line}"
        source, source_label, target, target_label, kind, rank, confidence, reported, relation = [
            "" if n is None else row.cells[n] for n in columns
        ]
        if not (source and target):
            half_empty.append(place)
            continue
        if relation and not any_relation and symbol_for(relation) != EQUIVALENT:
            not_equivalent.append(place)
            continue
        if not (IRI.match(source) and IRI.match(target)):
            not_iris.append(place)
        if reported.lower() not in TRUTH:
            raise InputError(f"{place}: reported is {reported!r}. Use true or false.")
        if (
            number := number_in(confidence, "confidence", place)
        ) is None and "confidence" in fields:
            unscored.append(place)
        if kind and kind.lower() not in KINDS:
            odd_kinds.append(place)
        found.append(
            Candidate(
                source,
                target,
                _rank(rank, place) if has_ranks else 1,
                number or 0.0,
                TRUTH[reported.lower()],
                source_label,
                target_label,
                KINDS.get(kind.lower()),
            )
        )
    warn_of_rows(half_empty, "lack a source or a target, and were skipped")
    warn_of_rows(not_equivalent, "have another relation than =, and were skipped")
    warn_of_rows(not_iris, "have a source or a target that is not an IRI")
    warn_of_rows(unscored, "have no confidence, which was read as 0")
    warn_of_rows(odd_kinds, f"have a kind that is none of {', '.join(KINDS)}, and was not read")
    return found if has_ranks else ranked_by_confidence(found)


def write(candidates: Sequence[Candidate], separator: str) -> bytes:
    @cache  # Most cells are repeats.
    def cell(text: str) -> str:
        return written(text, separator)

    codes = [code_fields(c.source, c.target) for c in candidates]
    titles = sorted({title for fields in codes for title in fields})
    rows = (
        (
            *map(cell, (c.source, c.source_label, c.target, c.target_label, c.kind or "")),
            str(int(c.rank)),
            repr(float(c.confidence)),
            "true" if c.reported else "false",
            *(cell(fields.get(title, "")) for title in titles),
        )
        for c, fields in zip(candidates, codes, strict=True)
    )
    text = "\n".join([separator.join([*COLUMNS, *titles]), *map(separator.join, rows), ""])
    # Without a byte order mark Excel garbles UTF-8; ASCII needs none, and scripts prefer none.
    return text.encode("ascii" if text.isascii() else "utf-8-sig")


def _fields(header: Sequence[str]) -> dict[str, int]:
    """Which column holds each field."""
    keys, fields = [column_key(title) for title in header], {}
    for field, titles in _TITLES.items():
        if title := next((title for title in titles if title in keys), None):
            fields[field] = header.index(field) if field in header else keys.index(title)
    return fields


def _rank(cell: str, place: str) -> int:
    number = parse_number(cell)
    if number is None or number < 1 or not number.is_integer():
        raise InputError(
            f"{place}: the rank {cell!r} is not a whole number from 1 up. "
            "Correct it, or remove the column to rank by confidence."
        )
    return int(number)

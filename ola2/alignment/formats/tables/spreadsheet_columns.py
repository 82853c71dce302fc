"""Which column of a table holds what: known by its title or, failing that, by its cells."""

import re
from collections.abc import Callable, Sequence
from itertools import pairwise

from ola2.alignment.correspondence import KINDS
from ola2.alignment.relations import is_known
from ola2.errors import InputError, warn
from ola2.files.cells import Row, cells_of, resembles_row
from ola2.files.table import Table, column_key, parse_number

IRI = re.compile(r"[A-Za-z][\w+.-]*:\S")
_PLAIN_CODE = re.compile(r"[A-Z]{0,5}[._-]?[0-9][\w./-]*|[A-Z]{1,3}")
_WORD = re.compile(r"[A-Z]+(?![a-z])|[A-Z]?[a-z]+|\d+")


def _titles_of_end(words: str, number: int) -> list[str]:
    suffixes = ("iri", "uri", "id", "entity", "class", "concept", "term", "", "code")
    numbered = [
        f"{word}{number}" for word in ("entity", "iri", "uri", "id", "class", "concept", "code")
    ]
    return [word + suffix for suffix in suffixes for word in words.split()] + numbered


# For each field, the titles that may stand for it, the likeliest first.
TITLES = {
    "source": _titles_of_end("source src subject left from", 1),
    "target": _titles_of_end("target tgt object right to", 2),
    "relation": ["relation", "predicate", "predicateid", "relationship", "rel", "relationtype"],
    "confidence": ["confidence", "score", "measure", "similarity", "conf", "sim", "probability"],
    "kind": ["kind"],
    "source_label": ["sourcelabel", "srclabel", "subjectlabel", "label1", "sourcename"],
    "target_label": ["targetlabel", "tgtlabel", "objectlabel", "label2", "targetname"],
    "justification": ["justification", "mappingjustification"],
    "conflict": ["conflict"],
    "predicate_modifier": ["predicatemodifier"],
}


def is_plain_code(cell: str) -> bool:
    """Whether it may be the code of a table's row, which is looked up once the table is known."""
    return _PLAIN_CODE.fullmatch(cell) is not None


def opens_table(cells: list[str]) -> bool:
    return is_pair_header(cells) or sum(map(_is_entity, cells)) >= 2


def header_and_rows(table: Table) -> tuple[list[str], list[Row]]:
    rows = list(table.rows())
    if not rows:
        raise InputError(f"{table.name} is not an alignment: its table has only comments.")
    if is_pair_header(rows[0].cells):
        return rows[0].cells, rows[1:]
    above = [cells_of(line, table.separator) for line in table.preamble if line[:1] != "#"]
    resembled = any(resembles_row(line, table.separator) for line in table.preamble)
    if resembled or any(_is_entity(cell) for cells in above for cell in cells):
        warn(f"{table.name}: skipped the lines above line {rows[0].line}, which hold no two IRIs.")
    titles = next((cells for cells in reversed(above) if any(cells)), [])
    filled = sum(map(bool, rows[0].cells))
    if len(titles) >= filled and sum(map(bool, titles)) > 1 and not any(map(_is_entity, titles)):
        return titles, rows
    return [f"column {n + 1}" for n in range(max(len(row.cells) for row in rows))], rows


def fields_of(table: Table, header: Sequence[str], rows: Sequence[Row]) -> dict[str, int]:
    """Which column holds each field."""
    fields = _titled(header)
    columns = [[row.cells[n] for row in rows if row.cells[n]] for n in range(len(header))]

    def free(holds: Callable[[str], bool], share: float) -> list[int]:
        """The columns without a field in which more than `share` of the cells are of one sort."""
        return [
            n
            for n, cells in enumerate(columns)
            if n not in fields.values() and sum(map(holds, cells)) > share * len(cells)
        ]

    # A title may mislead: "source" can head the labels, and "kind" anything at all.
    if "kind" in fields and (odd := {c.lower() for c in columns[fields["kind"]]} - KINDS.keys()):
        warn(f"{table.name}: kinds were not read, as {min(odd)!r} is none of {', '.join(KINDS)}.")
        del fields["kind"]
    for end in ("source", "target"):
        if end in fields and not any(map(IRI.match, columns[fields[end]])):
            titled = [n for n in free(_is_entity, 0.5) if column_key(header[n]) in TITLES[end]]
            fields[end] = titled[0] if titled else fields[end]

    by_content = not is_pair_header(header)
    if by_content:
        fields = {field: n for field, n in fields.items() if field not in ("source", "target")}
        ends = free(_is_entity, 0.5)
        if len(ends) != 2:
            raise InputError(
                f"{table.name} has {len(ends)} column(s) of IRIs, so it is unclear what is paired "
                "with what. Head two columns source and target."
            )
        fields["source"], fields["target"] = sorted(ends, key=lambda n: _side(header[n]))
    if "relation" not in fields and (relations := free(is_known, 0.5)):
        fields["relation"] = relations[0]
    if "confidence" not in fields and by_content:
        numbers = free(lambda cell: parse_number(cell) is not None, 0.5)
        # Whole numbers to the left of the pairs count the rows.
        numbers = [n for n in numbers if n > ends[0] or not "".join(columns[n]).isdecimal()]
        if len(numbers) > 1:
            raise InputError(
                f"{table.name} has {len(numbers)} columns of numbers. Head one of them confidence "
                "or, if they are the halves of a number with a decimal comma, put it in quotes."
            )
        if numbers:
            fields["confidence"] = numbers[0]
    if "relation" not in fields:
        for n in free(bool if by_content else is_known, 0)[:1]:
            warn(
                f"{table.name}: every row was read as an equivalence. "
                f"If {header[n]!r} holds the relations, head it relation."
            )
    if "confidence" not in fields:
        for n in free(lambda cell: parse_number(cell) is not None and not cell.isdecimal(), 0.5):
            warn(f"{table.name}: if {header[n]!r} holds the confidences, head it confidence.")
    return fields


def is_pair_header(cells: Sequence[str]) -> bool:
    return {"source", "target"} <= _titled(cells).keys()


def _is_entity(cell: str) -> bool:
    return IRI.match(cell) is not None and not is_known(cell)


def _titled(header: Sequence[str]) -> dict[str, int]:
    keys = {column_key(title): n for n, title in reversed(list(enumerate(header)))}
    fields = {}
    for field, titles in TITLES.items():
        if field in header:
            fields[field] = header.index(field)
        elif title := next((title for title in titles if title in keys), None):
            fields[field] = keys[title]
    return fields


def _side(title: str) -> int:
    """-1 if a title speaks of the source, 1 if of the target, else 0. Its first hint counts.

    >>> _side("Target IRI (from human)"), _side("mouseSourceID"), _side("Entity 2 (human)")
    (1, -1, 1)
    """
    words = [word.lower() for word in _WORD.findall(title)]
    for word, following in pairwise([*words, ""]):
        for side, end in ((-1, "source"), (1, "target")):
            if word in TITLES[end] or word + following in TITLES[end]:
                return side
    return 0

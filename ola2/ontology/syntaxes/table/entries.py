"""The rows of a code table, by their codes."""

import re
from collections.abc import Collection
from dataclasses import dataclass, field

from ola2.errors import InputError, warn
from ola2.files.cells import Row
from ola2.files.code_columns import Columns, Text
from ola2.files.sheets import Sheet

RETYPE = "Format the column as text, and enter or import the codes again."

_LIST = re.compile(r"[|;\r\n]")
_ROUNDED = re.compile(r"\d(?:[.,]\d+)?E\+\d\d|#(?:NAME\?|VALUE!|REF!|N/A|DIV/0!|#+)")
_DATE = re.compile(r"\d{4}-\d\d-\d\d|\d\d?/\d\d?/\d{4}|\d\d?[-.] ?[A-Z][a-z]{2}|[A-Z][a-z]{2}-\d\d")


@dataclass(slots=True)
class Entry:
    """One class. Each text comes with its language."""

    rows: list[Row] = field(default_factory=list)
    labels: list[tuple[str, str]] = field(default_factory=list)
    synonyms: list[tuple[str, str]] = field(default_factory=list)
    definitions: list[tuple[str, str]] = field(default_factory=list)
    parents: list[str] = field(default_factory=list)


def entries_of(sheet: Sheet, columns: Columns) -> dict[str, Entry]:
    """In the order of the rows. Where there are no codes, the labels serve."""
    column = columns.codes[0] if columns.codes else columns.labels[0].column
    check_codes(sheet, column)
    entries: dict[str, Entry] = {}
    for row in sheet.rows:
        if code := row.cells[column]:
            entry = entries.setdefault(code, Entry())
            add_labels(sheet, code, entry, row, texts_in(row, columns.labels))
            add_notes(entry, row, columns)
    warn_of_skipped(sheet, [row for row in sheet.rows if not row.cells[column]])
    if bare := [entry.rows[0].line for entry in entries.values() if not entry.labels]:
        warn(f"{sheet.name}, line {bare[0]}: {len(bare)} code(s), from this one on, have no label.")
    return entries


def warn_of_skipped(sheet: Sheet, rows: list[Row]) -> None:
    if rows:
        warn(
            f"{sheet.name}, line {rows[0].line}: {len(rows)} row(s), from this one on, have no "
            "code, and were skipped."
        )


def texts_in(row: Row, columns: list[Text]) -> list[tuple[str, str]]:
    return [(" ".join(cell.split()), c.language) for c in columns if (cell := row.cells[c.column])]


def add_labels(
    sheet: Sheet, code: str, entry: Entry, row: Row, labels: list[tuple[str, str]]
) -> None:
    """A code may have several rows, as for several parents, but only with the same labels."""
    if entry.labels and labels and entry.labels != labels:
        raise InputError(
            f"{sheet.name}, line {row.line}: the code {code!r} stands for {labels[0][0]!r}, but "
            f"on line {entry.rows[0].line} for {entry.labels[0][0]!r}. Give each its own code."
            + f" If a spreadsheet dropped zeros: {RETYPE.lower()}"
            * code[0].isdigit()
        )
    entry.labels = entry.labels or labels
    entry.rows.append(row)


def add_notes(entry: Entry, row: Row, columns: Columns) -> None:
    entry.definitions += texts_in(row, columns.definitions)
    for column in columns.synonyms:
        entry.synonyms += [(text, column.language) for text in items(row.cells[column.column])]


def items(cell: str, whole: Collection[str] = ()) -> list[str]:
    """The values that a cell lists, unless it is one of `whole`."""
    return [cell] if cell in whole else [*filter(None, map(str.strip, _LIST.split(cell)))]


def check_codes(sheet: Sheet, column: int) -> None:
    """Names the codes that a spreadsheet took for numbers or dates."""
    cells = [(row.line, row.cells[column]) for row in sheet.rows if row.cells[column]]
    for line, code in cells:
        if _ROUNDED.fullmatch(code):
            raise InputError(
                f"{sheet.name}, line {line}: a spreadsheet turned a code into {code}. {RETYPE}"
            )
    dates = [(line, code) for line, code in cells if _DATE.fullmatch(code)]
    if 0 < len(dates) < len(cells):
        warn(
            f"{sheet.name}, line {dates[0][0]}: {len(dates)} code(s), such as {dates[0][1]}, look "
            f"like dates that a spreadsheet made of them. If so: {RETYPE.lower()}"
        )

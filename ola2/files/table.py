"""A table, found among the titles, comments and padding that spreadsheets leave."""

import math
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass

from ola2.errors import InputError, warn
from ola2.files.cells import Row, cells_of, is_comment, rows_of
from ola2.files.code_pages import read_any_code_page
from ola2.files.document import Document
from ola2.files.limits import DEFAULT_LIMITS
from ola2.files.paths import PathLike

# In this order, since a table with semicolons has decimal commas.
SEPARATORS = "\t;,|"
_DECLARED_SEPARATOR = re.compile(r'"?sep=(.)"?[\t;, ]*', re.IGNORECASE)
_LINE = re.compile(r"([^\r\n]*)(?:\r\n|\r|\n|\Z)")
_NUMBER = re.compile(r"([+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:[eE][+-]?\d+)?)\s*(%?)")
_NO_VALUE = {"", "na", "n/a", "null", "none"}


@dataclass(frozen=True, slots=True)
class Table:
    name: str
    separator: str
    preamble: list[str]
    """The lines above the first row."""
    body: str

    def rows(self) -> Iterator[Row]:
        return rows_of(self.body, self.separator, self.name, len(self.preamble) + 1)

    def records(self, header: Sequence[str], rows: Iterable[Row]) -> Iterator[Row]:
        """`rows`, each as wide as `header`, without a repeat of it or Markdown's closing fence."""
        width = max(n for n, title in enumerate(header, 1) if title)
        shortest = width
        for row in rows:
            if row.cells == ["```"]:
                continue
            place = f"{self.name}, line {row.line}"
            if any(row.cells[len(header) :]):
                raise InputError(
                    f"{place} has {len(row.cells)} cells, but the table has {len(header)} columns. "
                    f"Put quotes around any cell that holds {self.separator!r}."
                )
            if row.ended:
                shortest = min(shortest, len(row.cells))
            elif len(row.cells) < shortest:
                raise InputError(
                    f"{place} breaks off after {len(row.cells)} of {width} cells: the file seems "
                    "truncated. Export it again or, if it is whole, end the line."
                )
            elif len(row.cells) < width:  # As short as rows above, which omit their empty cells.
                warn(f"{place} has no line end. Check that the file was not cut off there.")
            cells = (row.cells + [""] * len(header))[: len(header)]
            if cells != list(header):
                yield Row(row.line, cells, row.ended)


def find_table(document: Document, opens: Callable[[list[str]], bool]) -> Table | None:
    """The table from the first line on whose cells `opens` accepts."""
    text, separators, preamble = document.content.decode(), SEPARATORS, list[str]()
    for match in _LINE.finditer(text):
        line = match[1]
        if declared := _DECLARED_SEPARATOR.fullmatch(line):
            separators = declared[1] + SEPARATORS
        for separator in separators:
            if separator not in line or is_comment(line, separator):
                continue
            if opens(cells_of(line, separator)):
                return Table(document.name, separator, preamble, text[match.start() :])
        preamble.append(line)
    return None


def column_key(title: str) -> str:
    """What is left of a column's title without case, spaces and punctuation."""
    return re.sub(r"[\W_]+", "", title.lower())


def distinct_titles(header: Sequence[str]) -> list[str]:
    """A name for each column, be its title blank or taken."""
    names: dict[str, None] = {}
    for number, title in enumerate(header, 1):
        name = title or f"column {number}"
        while name in names:
            name += f" {number}"
        names[name] = None
    return list(names)


def parse_number(cell: str) -> float | None:
    """A finite number with a decimal point or comma, an exponent or a percent sign; else None.

    A comma is always a decimal one: digits are not grouped.

    >>> parse_number("0,75"), parse_number("75 %"), parse_number("7.5E-01"), parse_number("high")
    (0.75, 0.75, 0.75, None)
    """
    match = _NUMBER.fullmatch(cell.strip().lstrip("'"))
    if match is None or not math.isfinite(value := float(match[1].replace(",", "."))):
        return None
    return round(value / 100, 15) if match[2] else value


def number_in(cell: str, column: str, place: str) -> float | None:
    """The number in a cell; None if it is blank."""
    number = parse_number(cell)
    if number is None and cell.lower() not in _NO_VALUE:
        raise InputError(f"{place}: the {column} {cell!r} is not a number.")
    return number


def read_table(path: PathLike, columns: Sequence[str]) -> list[tuple[int, dict[str, str]]]:
    """The rows of a CSV or TSV file as any spreadsheet saves it: each its line and its cells.

    The header must have two titles or more, `columns` among them. These are known whatever their
    case and punctuation, and key the cells as spelt here; other columns keep the file's titles.
    Every row has every column, and a blank cell is "". Raises InputError for an unclear table.
    """
    document = read_any_code_page(path, DEFAULT_LIMITS)
    wanted = {column_key(column): column for column in columns}
    table = find_table(document, lambda cells: wanted.keys() <= set(map(column_key, cells)))
    if table is None:
        titles = f" with the titles {', '.join(columns)}" if columns else ""
        raise InputError(f"{document.name} has no header row{titles}. Add one above the rows.")
    rows = table.rows()
    header = next(rows, Row(0, [], True)).cells
    if not header:
        raise InputError(f"{document.name} has no header row. Add one above the rows.")
    names = [wanted.get(column_key(title), title) for title in header]
    if repeated := [column for column in columns if names.count(column) > 1]:
        raise InputError(f"{document.name} has two columns headed {repeated[0]}. Rename one.")
    names = distinct_titles(names)
    return [
        (row.line, dict(zip(names, row.cells, strict=True))) for row in table.records(header, rows)
    ]

"""A table of pairs, found among the titles, comments and padding that spreadsheets leave."""

import math
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass

from ola2.alignment.correspondence import Correspondence
from ola2.alignment.formats.cells import Row, cells_of, is_comment, rows_of
from ola2.errors import InputError, warn
from ola2.files.document import Document

# In this order, since a table with semicolons has decimal commas.
_SEPARATORS = "\t;,|"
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
        """`rows`, each as wide as `header`, without any repeat of the header."""
        width = max(n for n, title in enumerate(header, 1) if title)
        for row in rows:
            place = f"{self.name}, line {row.line}"
            if any(row.cells[len(header) :]):
                raise InputError(
                    f"{place} has {len(row.cells)} cells, but the table has {len(header)} columns. "
                    f"Put quotes around any cell that holds {self.separator!r}."
                )
            if len(row.cells) < width and not row.ended:
                raise InputError(
                    f"{place} breaks off after {len(row.cells)} of {width} cells: the file seems "
                    "truncated. Export it again or, if it is whole, end the line."
                )
            cells = (row.cells + [""] * len(header))[: len(header)]
            if cells != list(header):
                yield Row(row.line, cells, row.ended)


def find_table(document: Document, opens: Callable[[list[str]], bool]) -> Table | None:
    """The table from the first line on whose cells `opens` accepts."""
    text, separators, preamble = document.content.decode(), _SEPARATORS, list[str]()
    for match in _LINE.finditer(text):
        line = match[1]
        if declared := _DECLARED_SEPARATOR.fullmatch(line):
            separators = declared[1] + _SEPARATORS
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
    """A number in any of a spreadsheet's spellings.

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


def confidence_in(cell: str, place: str, out_of_range: list[str]) -> float:
    """From 0 to 1, and 1 if blank. The place of any other number is added to `out_of_range`."""
    number = number_in(cell, "confidence", place)
    if number is None:
        return 1.0
    if not 0 <= number <= 1:
        out_of_range.append(place)
    return min(1.0, max(0.0, number))


def warn_of_range(places: Sequence[str]) -> None:
    warn_of_rows(places, "have a confidence outside 0 to 1, read as the nearer of the two")


def warn_of_measures(places: Sequence[str]) -> None:
    """Like `warn_of_range`, for the formats that have no rows."""
    if places:
        warn(
            f"{places[0]}: {len(places)} pair(s) have a confidence outside 0 to 1, "
            "read as the nearer of the two."
        )


def is_negated(modifier: str, place: str) -> bool:
    if modifier.lower() not in ("", "not"):
        raise InputError(f"{place}: predicate_modifier is {modifier!r}. Use Not, or nothing.")
    return bool(modifier)


def warn_of_rows(places: Sequence[str], fault: str) -> None:
    if places:
        warn(f"{places[0]}: {len(places)} row(s), from this one on, {fault}.")


def warn_of_repeats(name: str, *groups: Iterable[Correspondence]) -> None:
    """An alignment holds a pair once, so what only a repeated row says of it is lost."""
    repeats = 0
    for group in groups:
        first: dict[tuple[str, str, str], Correspondence] = {}
        for c in group:
            seen = first.setdefault((c.source, c.target, c.relation), c)
            repeats += (seen.justification, seen.annotations) != (c.justification, c.annotations)
    if repeats:
        warn(f"{name}: {repeats} row(s) repeat a pair with other details; the surest row is kept.")

"""A user's sheet: CSV or TSV as any spreadsheet saves it, a plain list, or an Excel workbook."""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice

from ola2.errors import InputError, warn
from ola2.files.archives import listed
from ola2.files.cells import Row, rows_of
from ola2.files.code_pages import read_any_code_page
from ola2.files.document import Document
from ola2.files.limits import DEFAULT_LIMITS, Limits
from ola2.files.paths import PathLike
from ola2.files.table import SEPARATORS, Table
from ola2.files.workbooks import Worksheet

IsHeader = Callable[[list[str]], bool]

_DECLARATION = re.compile(r'\s*?"?sep=(.)"?[\t;, ]*(?=[\r\n]|\Z)', re.IGNORECASE)
_HEAD = 30
"""The header is among this many rows; further down, a row that looks like one is data."""
_HEAD_BYTES = 1 << 16
_NO_SEPARATOR = "\0"


@dataclass(frozen=True, slots=True)
class Sheet:
    name: str
    """What messages call it."""
    header: list[str] | None
    rows: list[Row]
    """Those below the header that hold anything, all equally wide."""
    separator: str
    """A comma if the file has none: a workbook, or a single column."""


def read_sheet(
    source: PathLike | Document,
    *,
    is_header: IsHeader,
    limits: Limits = DEFAULT_LIMITS,
    sheet: str | None = None,
) -> Sheet:
    """The table below the first row that `is_header` accepts, or all rows if it accepts none.

    Empty rows, and columns without title or content, are left out. Of a workbook, it reads the
    `sheet` of that name, or else the first visible one with a header, or with any content.
    """
    document = source if isinstance(source, Document) else read_any_code_page(source, limits)
    if document.worksheets:
        return _of_workbook(document, is_header, sheet)
    if sheet is not None:
        raise InputError(f"{document.name} is not a workbook, so it has no sheet {sheet!r}.")
    return _of_text(document.content.decode(), document.name, is_header)


def first_header(document: Document, is_header: IsHeader) -> list[str] | None:
    """The header that `read_sheet` would find, without reading on."""
    if document.worksheets:
        headers = (_header(sheet.rows, is_header) for sheet in _visible(document))
        header = next(filter(None, headers), None)
    else:
        text = document.content[:_HEAD_BYTES].decode(errors="ignore")
        header = _layout(_heads(text)[2], is_header)[1]
    return header.cells if header else None


def _visible(document: Document) -> list[Worksheet]:
    filled = [sheet for sheet in document.worksheets if sheet.rows]
    return [sheet for sheet in filled if not sheet.hidden] or filled


def _of_workbook(document: Document, is_header: IsHeader, title: str | None) -> Sheet:
    chosen = _worksheet(document, is_header, title)
    name = document.name
    if len(document.worksheets) > 1:
        name += f", sheet {chosen.title!r}"
    for fault in chosen.faults:
        warn(f"{name}: {fault}")
    header = _header(chosen.rows, is_header)
    rows = [row for row in chosen.rows if not header or row.line > header.line]
    rows = [row for row in rows if not header or row.cells != header.cells]
    return _trimmed(name, header, rows, ",")


def _worksheet(document: Document, is_header: IsHeader, title: str | None) -> Worksheet:
    sheets = document.worksheets
    if title is not None:
        for sheet in sheets:
            if sheet.title.casefold().strip() == title.casefold().strip():
                return sheet
        titles = listed(sheet.title for sheet in sheets)
        raise InputError(f"{document.name} has no sheet {title!r}. Its sheets are: {titles}.")
    filled = _visible(document)
    first, *others = [sheet for sheet in filled if _header(sheet.rows, is_header)] or filled
    if others:
        warn(
            f"{document.name}: the sheet {first.title!r} was read, and not "
            f"{listed(repr(sheet.title) for sheet in others)}. To read another, put it first."
        )
    return first


def _of_text(text: str, name: str, is_header: IsHeader) -> Sheet:
    if "\0" in text:
        raise InputError(f"{name} is not a text file. Save the sheet as CSV or .xlsx.")
    text, declared, heads = _heads(text.rstrip("\x1a"))  # The end-of-file mark of DOS.
    separator, header = _layout(heads, is_header)
    if header is None:
        separator = declared or _evident_separator(text, heads)
    rows = list(rows_of(text, separator, name, comments=False))
    if header:
        rows = [row for row in rows if row.line > header.line]
        rows = list(Table(name, separator, [], "").records(header.cells, rows))
    return _trimmed(name, header, rows, "," if separator == _NO_SEPARATOR else separator)


def _heads(text: str) -> tuple[str, str, dict[str, list[Row]]]:
    """The text after any `sep=`, the separator so declared, and the first rows under each."""
    declared = ""
    if declaration := _DECLARATION.match(text):
        declared, text = declaration[1], text[declaration.end() :]
    separators = [s for s in declared + SEPARATORS if s in text] + [_NO_SEPARATOR]
    return text, declared, {separator: _head(text, separator) for separator in separators}


def _head(text: str, separator: str) -> list[Row]:
    rows: list[Row] = []
    with suppress(InputError):  # An open quote, which may be closed under another separator.
        rows.extend(islice(rows_of(text, separator, "", comments=False), _HEAD))
    return rows


def _layout(heads: dict[str, list[Row]], is_header: IsHeader) -> tuple[str, Row | None]:
    """The separator under which a header comes first, and that header."""
    found = []
    for separator, rows in heads.items():
        split = [row for row in rows if len(row.cells) > 1 or separator == _NO_SEPARATOR]
        if header := _header(split, is_header):
            found.append((separator, header))
    if not found:
        return _NO_SEPARATOR, None
    separator, header = min(found, key=lambda layout: layout[1].line)
    if _filled(header) == 1:  # Perhaps a title above the real header.
        for other, wider in found:
            above = sum(header.line < row.line < wider.line for row in heads[other])
            below = [row for row in heads[other] if row.line >= wider.line]
            if _filled(wider) > 1 and above < 3 and _is_grid(below, other, heads):
                return other, wider
    return separator, header


def _header(rows: Sequence[Row], is_header: IsHeader) -> Row | None:
    for position, row in enumerate(rows[:_HEAD]):
        if is_header(row.cells):
            # A title such as "Terms" may pass for a header, but the real one is wider.
            following = rows[position + 1 : position + 4] if _filled(row) == 1 else []
            return next((r for r in following if _filled(r) > 1 and is_header(r.cells)), row)
    return None


def _filled(row: Row) -> int:
    return sum(map(bool, row.cells))


def _evident_separator(text: str, heads: dict[str, list[Row]]) -> str:
    if "\t" in text:
        return "\t"
    return next((s for s, rows in heads.items() if _is_grid(rows, s, heads)), _NO_SEPARATOR)


def _is_grid(rows: list[Row], separator: str, heads: dict[str, list[Row]]) -> bool:
    """Whether the separator splits all rows alike, and is not the punctuation of a phrase."""
    widths = {len(row.cells) for row in rows}
    if len(widths) != 1 or widths == {1}:
        return False
    numbers = {row.line for row in rows}
    lines = [row.cells[0] for row in heads[_NO_SEPARATOR] if row.line in numbers]
    return not lines or any(re.search(re.escape(separator) + "(?! )", line) for line in lines)


def _trimmed(name: str, header: Row | None, rows: list[Row], separator: str) -> Sheet:
    every = [header, *rows] if header else rows
    used = sorted({n for row in every for n, cell in enumerate(row.cells) if cell})
    kept = [
        Row(row.line, [row.cells[n] if n < len(row.cells) else "" for n in used], row.ended)
        for row in every
    ]
    if header:
        return Sheet(name, kept[0].cells, kept[1:], separator)
    return Sheet(name, None, kept, separator)

"""Where a list of terms begins, and whether it has a header.

Any word may be a term, "name" and "label" too. So a row with such a word is the header only if
what stands above it looks like a caption, and not like more of the list.
"""

import re
from dataclasses import replace
from functools import partial
from pathlib import PurePath
from warnings import catch_warnings

from ola2.errors import InputError, warn
from ola2.files.cells import Row, cells_of, rows_of
from ola2.files.document import Document
from ola2.files.sheets import IsHeader, Sheet, read_sheet
from ola2.files.table import column_key
from ola2.terms.columns import ID_TITLES, SURE_TITLES, TITLES, holds_text, is_code

_MOST_CAPTIONS = 5
_LISTS = (".txt", ".text", ".lst", ".list")


def sheet_of(
    document: Document, sheet: str | None, header: bool | None, title: str | None
) -> tuple[Sheet, int]:
    """The table, and how many rows above its header were skipped. `title` is one that it has."""
    read = partial(read_sheet, document, sheet=sheet)
    known = TITLES | ID_TITLES if title is None else {column_key(title)}

    def is_titled(cells: list[str]) -> bool:
        keys = {column_key(cell) for cell in cells if cell}
        # One such word among numbers or codes is a term in a row of data.
        is_data = title is None and len(keys & known) < 2 and any(map(_is_value, cells))
        # A data frame leaves the column of its row numbers without a title.
        is_frame = title is None and len(cells) == 2 and not cells[0]
        return (bool(keys & known) or is_frame) and not is_data

    lines = _lines(document)
    is_list = bool(lines) and PurePath(document.name).suffix.lower() in _LISTS
    if header is not False:
        for is_header in (is_titled, _is_wide):
            found, above = _tried(document, sheet, is_header)
            if found and _is_caption(found):
                continue
            if found and _is_table(found, above, lines, is_list, is_header is is_titled):
                if header or is_header is is_titled or not _goes_on(found):
                    return read(is_header=is_header), len(above)
                break
    whole = read(is_header=lambda _: False)
    if is_list or (lines and whole.separator == "\t"):
        whole = replace(whole, rows=lines)
    if header is False or not whole.rows:
        return whole, 0
    position = _title_of_list(whole, title) if len(whole.rows[0].cells) == 1 else None
    if position is None and not header:
        return whole, 0
    first, *rows = whole.rows[position or 0 :]
    return replace(whole, header=first.cells, rows=rows), position or 0


def _lines(document: Document) -> list[Row]:
    """Each line as one cell; none for a workbook, or if most lines have a tab after a cell."""
    if document.worksheets:
        return []
    text = document.content.decode().rstrip("\x1a")
    tabbed = ["\t" in line.lstrip() for line in text.splitlines() if line.strip()]
    if 2 * sum(tabbed) > len(tabbed):
        return []
    try:
        return list(rows_of(text, "\0", document.name, comments=False))
    except InputError:  # An open quote, which a separator may close.
        return []


def _tried(
    document: Document, sheet: str | None, is_header: IsHeader
) -> tuple[Sheet | None, list[list[str]]]:
    """The table of several columns under such a header, and the cells of the rows above it."""
    with catch_warnings(action="ignore"):
        try:
            found = read_sheet(document, is_header=is_header, sheet=sheet)
        except InputError:
            # A row is too wide for the header: a fault of a table, but mere commas in a list.
            if _opens_as_table(document, is_header):
                raise
            return None, []
    if found.header is None or len(found.header) < 2:
        return None, []
    if document.worksheets:
        named = [s for s in document.worksheets if found.name.endswith(f"sheet {s.title!r}")]
        rows = list((named or document.worksheets)[0].rows)
    else:
        rows = list(rows_of(document.content.decode(), found.separator, "", comments=False))
    filled = [list(filter(None, row.cells)) for row in rows]
    return found, filled[: filled.index(list(filter(None, found.header)))]


def _opens_as_table(document: Document, is_header: IsHeader) -> bool:
    lines = [line for line in document.content.decode().splitlines() if line.strip()]
    is_list = PurePath(document.name).suffix.lower() in _LISTS
    return any(
        _is_wide(cells := cells_of(line, separator)) and is_header(cells)
        for line in lines[: 1 + _MOST_CAPTIONS]
        for separator in ("\t" if is_list else "\t;,|")
        if _separates(separator, line)
    )


def _is_table(
    found: Sheet, above: list[list[str]], lines: list[Row], is_list: bool, is_titled: bool
) -> bool:
    width = sum(map(bool, found.header or ()))
    if any(len(cells) >= max(2, width) for cells in above):
        return False
    if not lines:
        return is_titled or len(above) <= _MOST_CAPTIONS
    # Is the separator one, or is it the punctuation of a list with a term on each line?
    if is_titled and not is_list and not above:
        return True
    line = lines[min(len(above), len(lines) - 1)].cells[0]
    split = sum(found.separator in row.cells[0] for row in lines[len(above) :])
    is_grid = _separates(found.separator, line) and 2 * split > len(lines) - len(above)
    return is_grid and (is_titled or (not is_list and len(above) <= _MOST_CAPTIONS))


def _is_caption(found: Sheet) -> bool:
    """Whether the supposed header is one cell such as "Terms", with words over codes below it."""
    if any((found.header or [])[1:]) or len(found.rows) < 2:
        return False
    columns = zip(*(row.cells for row in found.rows), strict=True)
    return any(not is_code(top) and any(rest) and not holds_text(rest) for top, *rest in columns)


def _goes_on(found: Sheet) -> bool:
    """Whether the supposed header has a code where the rows below it have codes."""
    return any(
        _is_value(title) and not holds_text([row.cells[n] for row in found.rows])
        for n, title in enumerate(found.header or ())
    )


def _title_of_list(whole: Sheet, title: str | None) -> int | None:
    """The position of the title of a single column."""
    rows = whole.rows[: 1 + _MOST_CAPTIONS]
    keys = [column_key(row.cells[0]) for row in rows]
    if title is not None:
        return keys.index(column_key(title)) if column_key(title) in keys else None
    for n, row in enumerate(rows[1:], 1):
        if keys[n] in SURE_TITLES:
            if row.line > rows[n - 1].line + 1:
                return n
            warn(
                f"{whole.name}, line {row.line}: {row.cells[0]!r} was read as a term. If it is "
                f"the title of the column, add --column {keys[n]}."
            )
    return 0 if keys[0] in TITLES else None


def _separates(separator: str, line: str) -> bool:
    """A comma in a phrase has a space after it, and one in a chemical's name is among digits."""
    mark = re.escape(separator)
    return bool(re.search(rf"{mark}(?![ \d])|(?<!\d){mark}\d", line))


def _is_value(cell: str) -> bool:
    return is_code(cell) and any(map(str.isdigit, cell))


def _is_wide(cells: list[str]) -> bool:
    return sum(map(bool, cells)) > 1

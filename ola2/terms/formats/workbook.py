"""An .xlsx workbook, in which text is stored as text and so needs no guard."""

import re
from collections.abc import Sequence
from io import BytesIO
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell

from ola2.errors import Ola2Error
from ola2.terms.formats.table import Cell

_MOST_ROWS, _MOST_COLUMNS, _LONGEST_TEXT = 1_048_576, 16_384, 32_767
# What XML cannot hold is spelt _x001B_ in a workbook, so text of that form is escaped in turn.
_TO_ESCAPE = re.compile(r"[\0-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")
_DATES = re.compile(rb"<dcterms:(created|modified)\b.*?</dcterms:\1>")


def write(table: Sequence[Sequence[Cell]]) -> bytes:
    rows = [[_escaped(cell) if isinstance(cell, str) else cell for cell in row] for row in table]
    if len(rows) > _MOST_ROWS or len(rows[0]) > _MOST_COLUMNS:
        raise Ola2Error(
            f"a sheet cannot hold {len(rows):,} rows of {len(rows[0]):,} columns. "
            "Write CSV, or lower -k."
        )
    book = Workbook(write_only=True)
    sheet = book.create_sheet("Mapped terms")
    sheet.freeze_panes = "A2"

    def as_text(text: str) -> object:
        cell = WriteOnlyCell(sheet, text)
        # The type keeps =1+1 from being a formula now, and the format once it is edited.
        cell.data_type, cell.number_format = "s", "@"
        return cell

    for row in rows:
        sheet.append([(as_text(c) if c else None) if isinstance(c, str) else c for c in row])
    book.save(saved := BytesIO())
    return _undated(saved)


def _escaped(text: str) -> str:
    text.encode()  # Refuses half of a character, which XML would take.
    escaped = _TO_ESCAPE.sub(lambda found: f"_x{ord(found[0]):04X}_", text)
    if len(escaped) > _LONGEST_TEXT:
        raise Ola2Error(
            f"the text {text[:40]!r}... is longer than the {_LONGEST_TEXT:,} characters that a "
            "cell of a workbook holds. Write CSV."
        )
    return escaped


def _undated(saved: BytesIO) -> bytes:
    """Without the time of writing, so that the same input gives the same bytes."""
    with ZipFile(saved) as dated, ZipFile(content := BytesIO(), "w") as undated:
        for name in dated.namelist():
            part = dated.read(name)
            part = _DATES.sub(b"", part) if name == "docProps/core.xml" else part
            undated.writestr(ZipInfo(name), part, ZIP_DEFLATED)
    return content.getvalue()

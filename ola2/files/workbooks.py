"""The sheets of an Excel workbook, each cell as the text that the user sees.

Read with openpyxl, not the faster calamine, which gives neither number formats nor errors: the
code shown as 0111 would come back as 111.
"""

import datetime
import re
import warnings
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass
from io import BytesIO
from typing import Any

from ola2.errors import InputError
from ola2.files.archives import Unpacker, is_zip
from ola2.files.cells import Row

_OLD_OFFICE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"
_LAST_ROW = 1 << 20
_BYTES_PER_CELL = 8
"""What an empty cell costs in memory, though it takes no room in the file."""
_MERGED = re.compile(rb"""mergeCell\s+ref=["']([A-Z]+)(\d+):[A-Z]+(\d+)["']""")
_NEVER_CALCULATED = re.compile(
    rb'<c r="(\w+)"(?![^<>]*t="str")[^<>]*><f\b[^<>]*(?:/>|>[^<]*</f>)(?:<v ?/>|<v></v>)?</c>'
)
_FORMAT_TOKEN = re.compile(r'"[^"]*"|\\.|[_*].|\[[^]]*]|.', re.DOTALL)
_PLACEHOLDERS = ("0", "#", "?")


@dataclass(frozen=True, slots=True)
class Worksheet:
    title: str
    rows: list[Row]
    """Those that hold anything, under the numbers that the spreadsheet shows."""
    hidden: bool
    faults: list[str]
    """What a reader of this sheet should be warned of."""


def is_workbook(content: bytes) -> bool:
    if not is_zip(content):
        return False
    try:
        return "xl/workbook.xml" in zipfile.ZipFile(BytesIO(content)).namelist()
    except (zipfile.BadZipFile, ValueError, OSError, NotImplementedError):
        return False


def refuse_old_workbook(content: bytes, name: str) -> None:
    if content.startswith(_OLD_OFFICE):
        raise InputError(
            f"{name} is an .xls workbook, a workbook with a password, or another office file. "
            "Save the sheet as .xlsx without a password, or as CSV."
        )


def read_workbook(content: bytes, name: str, unpacker: Unpacker) -> tuple[Worksheet, ...]:
    import openpyxl

    try:
        _check_parts(content, name, unpacker)
        with warnings.catch_warnings():
            # About styles and extensions that it would lose on saving.
            warnings.filterwarnings("ignore", module="openpyxl")
            book = openpyxl.load_workbook(
                BytesIO(content), read_only=True, data_only=True, keep_links=False
            )
            return tuple(_worksheet(sheet, unpacker) for sheet in book.worksheets)
    except InputError:
        raise
    except Exception:  # openpyxl has no error of its own for a damaged file.
        raise InputError(
            f"{name} is a damaged workbook. Open it and save it again, or save the sheet as CSV."
        ) from None


def _check_parts(content: bytes, name: str, unpacker: Unpacker) -> None:
    archive = zipfile.ZipFile(BytesIO(content))
    unpacker.spend(sum(part.file_size for part in archive.infolist()))
    for part in archive.infolist():
        # With any other method, zipfile unpacks a block whole, however large it turns out.
        if part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise InputError(f"{name} is zipped by a method other than Deflate. Save it again.")
        with archive.open(part) as stream:
            if b"<!ENTITY" in stream.read(part.file_size).replace(b"\0", b""):
                raise InputError(f"{name} declares XML entities. Save the sheet as CSV.")


def _worksheet(sheet: Any, unpacker: Unpacker) -> Worksheet:
    sheet.reset_dimensions()  # Some programs declare a wrong size, which would cut rows off.
    grid: dict[int, list[str]] = {}
    errors = []
    for number, cells in enumerate(sheet.iter_rows(), 1):
        if number > _LAST_ROW:
            raise ValueError(number)
        unpacker.spend(_BYTES_PER_CELL * len(cells))
        texts = [shown(cell.value, cell.number_format) for cell in cells]
        errors += [f"{cell.coordinate} ({cell.value})" for cell in cells if cell.data_type == "e"]
        if any(texts):
            grid[number] = texts
    width = max(map(len, grid.values()), default=0)
    unpacker.spend(_BYTES_PER_CELL * width * len(grid))
    for texts in grid.values():
        texts += [""] * (width - len(texts))
    # In its streaming mode, openpyxl tells neither merged cells nor formulas without a value.
    with sheet._get_source() as part:
        markup = part.read()
    _fill_merged(grid, markup, unpacker)
    blank = [found.decode() for found in _NEVER_CALCULATED.findall(markup)]
    rows = [Row(number, texts, True) for number, texts in grid.items()]
    return Worksheet(sheet.title, rows, sheet.sheet_state != "visible", [*_faults(errors, blank)])


def _fill_merged(grid: dict[int, list[str]], markup: bytes, unpacker: Unpacker) -> None:
    """A cell merged downwards stands in each of its rows."""
    from openpyxl.utils import column_index_from_string

    for letters, top, bottom in _MERGED.findall(markup):
        column, first = column_index_from_string(letters.decode()) - 1, grid.get(int(top), [])
        if column < len(first):
            below = range(int(top) + 1, int(bottom) + 1)
            unpacker.spend(len(below))
            for number in filter(grid.__contains__, below):
                grid[number][column] = first[column]


def _faults(errors: list[str], blank: list[str]) -> Iterator[str]:
    if errors:
        yield f"{len(errors)} cell(s), from {errors[0]} on, show an error, which was read as text."
    if blank:
        yield (
            f"{len(blank)} formula(s), from {blank[0]} on, were never calculated, and were read "
            "as empty. Open the workbook in a spreadsheet and save it."
        )


def shown(value: object, number_format: str | None) -> str:
    """A cell's value as text. Dates are in ISO form, and no number loses digits to its format.

    >>> shown(7.0, "General"), shown(111, "0000"), shown(1.1, "00.00"), shown(0.25, "0%")
    ('7', '0111', '01.10', '25%')
    """
    if value is None:
        return ""
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        return _number(value, number_format or "General")
    if isinstance(value, datetime.datetime):
        return value.isoformat(" ").removesuffix(" 00:00:00")
    if isinstance(value, str) and "_x" in value:
        value = re.sub("_x00([01][0-9A-F])_", lambda code: chr(int(code[1], 16)), value)
    return str(value).strip()


def _number(value: float, number_format: str) -> str:
    tokens = _FORMAT_TOKEN.findall(number_format.partition(";")[0])
    percent = "%" if "%" in tokens else ""
    # Spreadsheets show 15 digits, which hides the noise of binary fractions.
    plain = str(value) if isinstance(value, int) else f"{value:.15g}"
    if percent:
        plain = f"{value * 100:.15g}"
    if "0" not in tokens or not re.fullmatch(r"[\d.]+", plain) or {"E", "e", "/"} & set(tokens):
        return plain + percent
    point = tokens.index(".") if "." in tokens else len(tokens)
    whole, _, fraction = plain.partition(".")
    fraction = fraction.ljust(tokens[point:].count("0"), "0")
    digits = list(whole.zfill(tokens[:point].count("0")))
    first = next((n for n, token in enumerate(tokens) if token in _PLACEHOLDERS), 0)
    if first > point:
        return f"{whole}.{fraction}{percent}"
    # Right to left, as in the format 00\.00\-0 of a code.
    text = ""
    for position in reversed(range(point)):
        if tokens[position] not in _PLACEHOLDERS:
            text = _literal(tokens[position]) + text
        elif position == first:
            text = "".join(digits) + text
        elif digits:
            text = digits.pop() + text
    ending = "".join(_literal(token) for token in tokens[point + 1 :] if token not in _PLACEHOLDERS)
    return (text + (f".{fraction}" if fraction else "") + ending).strip()


def _literal(token: str) -> str:
    if token[0] in "_*[,":  # Padding, a colour or currency, and the grouping of digits.
        return ""
    return token[1:] if token[0] == "\\" else token.strip('"')

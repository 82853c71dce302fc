"""Delimited text, cell by cell.

Not the `csv` module, which does not tell whether a cell was quoted: padding around a bare cell
is noise, while inside quotes it is part of a label or an IRI.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache

from ola2.errors import InputError, warn

_LINE_END = re.compile(r"\r\n|\r|\n")
# With no quote, guard or bracket to undo, splitting gives the same cells many times sooner.
_PLAIN_LINE = re.compile(r"""([^"'<\r\n]*+)(?:\r\n|\r|\n)""")

# Where a spreadsheet may take a cell to begin: some split on semicolons whatever the file uses.
_CELL_START = r"(^|[;\t\r\n])"
_FORMULA = r"""(?='*[ "]*[=+\-@]|'*[\t\r])"""
_UNGUARDED = re.compile(_CELL_START + _FORMULA)
_GUARDED = re.compile(f"{_CELL_START}'{_FORMULA}")
_NEGATIVE = re.compile(r"-(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][+-]?[0-9]+)?")
_NEEDS_QUOTES = re.compile(r'["\t\r\n]|^[\s#]|\s$|^<.*>$')
_BRACKETED_IRI = re.compile(r"<[A-Za-z][\w+.-]*:[^<>]*>")
_FRAGMENT = re.compile(r"#[^\s:]+")
_REFERENCE = re.compile(r"(?:[A-Za-z][\w+.-]*:|#)\S+")


@dataclass(frozen=True, slots=True)
class Row:
    line: int
    cells: list[str]
    ended: bool
    """Whether a line end follows."""


def rows_of(
    text: str, separator: str, name: str, first_line: int = 1, *, comments: bool = True
) -> Iterator[Row]:
    """The rows that hold anything and, in a text that may have `comments`, are none."""
    cell_pattern, position, line = _cell_pattern(separator), 0, first_line
    commented_out = []
    while position < len(text):
        if comments and text.startswith("#", position):
            line_end = _LINE_END.search(text, position)
            stop, following = line_end.span() if line_end else (len(text), len(text))
            if is_comment(text[position:stop], separator):
                if resembles_row(text[position:stop], separator):
                    commented_out.append(line)
                position, line = following, line + 1
                continue
        if plain := _PLAIN_LINE.match(text, position):
            cells = [cell.strip() for cell in plain[1].split(separator)]
            if any(cells):
                yield Row(line, cells, True)
            position, line = plain.end(), line + 1
            continue
        cells, start, end = [], position, separator
        while end == separator:
            cell = cell_pattern.match(text, position)
            if cell is None:
                raise InputError(
                    f"{name}, line {line}: a quote is never closed. The file may be truncated."
                )
            cells.append(_content(cell))
            position, end = cell.end(), cell["end"]
        if any(cells):
            yield Row(line, cells, bool(end))
        line += len(_LINE_END.findall(text, start, position))
    if commented_out:
        warn(
            f"{name}, line {commented_out[0]}: {len(commented_out)} row(s), from this one on, "
            "start with #, and were skipped as comments."
        )


def is_comment(line: str, separator: str) -> bool:
    """A row may start with `#` too: as a column's title, a row's number or a relative IRI."""
    if not line.startswith(("#", '"#')):
        return False
    first = "".join(cells_of(line, separator)[:1])
    return first != "#" and not (_FRAGMENT.fullmatch(first) and resembles_row(line, separator))


def resembles_row(line: str, separator: str) -> bool:
    return any(map(_REFERENCE.fullmatch, cells_of(line, separator)[1:]))


def cells_of(line: str, separator: str) -> list[str]:
    """The cells of one line on its own, up to a quote that it does not close."""
    cells, position, end = [], 0, separator
    while end == separator and (cell := _cell_pattern(separator).match(line, position)):
        cells.append(_content(cell))
        position, end = cell.end(), cell["end"]
    return cells


def as_text(cell: str) -> str:
    """`cell` with an apostrophe wherever a spreadsheet might see a formula begin.

    >>> print(as_text("=1+1"), as_text("'=1+1"), as_text("5'-end"), as_text("-0.5"))
    '=1+1 ''=1+1 5'-end -0.5
    """
    # On its own, as the relation, the sign is no formula; nor is a number.
    return cell if cell == "=" or _NEGATIVE.fullmatch(cell) else _UNGUARDED.sub(r"\1'", cell)


def written(cell: str, separator: str) -> str:
    cell = as_text(cell)
    needs_quotes = separator in cell or _NEEDS_QUOTES.search(cell)
    return '"{}"'.format(cell.replace('"', '""')) if needs_quotes else cell


def delimited(rows: Iterable[Sequence[str]], separator: str) -> str:
    return "".join(f"{separator.join(written(c, separator) for c in row)}\n" for row in rows)


@cache
def _cell_pattern(separator: str) -> re.Pattern[str]:
    s = re.escape(separator)
    # A cell that goes on after its closing quote was never meant as a quoted one.
    return re.compile(
        rf'(?: *+"(?P<quoted>(?:[^"]++|"")*+)" *+|(?! *+"(?:[^"]++|"")*+\Z)(?P<bare>[^{s}\r\n]*+))'
        rf"(?P<end>{s}|\r\n|\r|\n|\Z)"
    )


def _content(cell: re.Match[str]) -> str:
    if cell["quoted"] is not None:
        text = cell["quoted"].replace('""', '"')
    else:
        text = cell["bare"].strip()
        text = text[1:-1] if _BRACKETED_IRI.fullmatch(text) else text
    return _GUARDED.sub(r"\1", text) if "'" in text else text

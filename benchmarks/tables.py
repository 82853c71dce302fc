"""Markdown tables, and the marked blocks of a page that hold them."""

import re
from collections.abc import Sequence

from ola2.errors import Ola2Error

Row = dict[str, str]
"""Column -> cell. The first cell says what the row is about."""


def markdown(rows: Sequence[Row], hardware: str) -> str:
    header = list(dict.fromkeys(column for row in rows for column, cell in row.items() if cell))
    lines = [header, ["---"] * len(header), *([row.get(c, "") for c in header] for row in rows)]
    return "".join(f"| {' | '.join(cells)} |\n" for cells in lines) + f"\n{hardware}\n"


def block(page: str, name: str) -> re.Match[str]:
    found = re.search(f"<!-- {name} -->\n(.*?)<!-- /{name} -->", page, re.DOTALL)
    if found is None:
        raise Ola2Error(f"the page has no block marked <!-- {name} -->.")
    return found


def with_rows(
    page: str, name: str, rows: Sequence[Row], hardware: str, subjects: Sequence[str] = ()
) -> str:
    """The page with `rows` in a block. Rows about the other `subjects` stay, in that order,
    unless they were measured on other hardware."""
    found = block(page, name)
    if subjects and hardware in found[1].splitlines():
        lines = [line for line in found[1].splitlines() if line.startswith("|")]
        header, _, *old = ([cell.strip() for cell in line.split("|")[1:-1]] for line in lines)
        others = {*subjects} - {row[header[0]] for row in rows}
        kept = [dict(zip(header, cells, strict=True)) for cells in old if cells[0] in others]
        rows = sorted([*rows, *kept], key=lambda row: subjects.index(row[header[0]]))
    return f"{page[: found.start(1)]}\n{markdown(rows, hardware)}\n{page[found.end(1) :]}"

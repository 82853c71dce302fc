"""The user's columns and then ours, with a row for each candidate: as cells, CSV and TSV."""

from collections.abc import Sequence
from functools import cache

from ola2.alignment import judged
from ola2.errors import warn
from ola2.files.cells import written
from ola2.terms.row import MappedTerm

Cell = str | int | float | bool | None

_ALWAYS = ("target", "target_label", "rank", "confidence", "safe", "target_kind", "matched_name")
_JUDGED = (judged.JUDGE, judged.PROBABILITY, judged.RELATION, judged.REASON)


def cells_of(columns: Sequence[str], rows: Sequence[MappedTerm], codes: bool) -> list[list[Cell]]:
    """The header and the rows. `codes` adds the column target_code."""
    ours = [*_ALWAYS[:2], *["target_code"] * codes, *_ALWAYS[2:]]
    answers = _JUDGED if any(row.judged for row in rows) else ()
    header: list[Cell] = [*_apart_from([*ours, *answers], columns), *ours, *answers]
    return [
        header,
        *(
            [
                *row.cells.values(),
                *(getattr(row, column) if row.target else None for column in ours),
                *map(row.judged.get, answers),
            ]
            for row in rows
        ),
    ]


def delimited(table: Sequence[Sequence[Cell]], separator: str) -> bytes:
    guarded = cache(lambda text: written(text, separator))  # Most cells are repeats.

    def spelt(cell: Cell) -> str:
        if isinstance(cell, str):
            return guarded(cell)
        return "" if cell is None else str(cell).lower()

    text = "".join(f"{separator.join(map(spelt, row))}\n" for row in table)
    # Without a byte order mark Excel garbles UTF-8; ASCII needs none, and scripts prefer none.
    return text.encode("ascii" if text.isascii() else "utf-8-sig")


def _apart_from(ours: Sequence[str], columns: Sequence[str]) -> list[str]:
    """The user's titles give way, since programs find our columns by name. SQL ignores case."""
    taken, titles = {title.lower() for title in (*ours, *columns)}, []
    for column in columns:
        title = column
        while column.lower() in ours and title.lower() in taken:
            title = f"input_{title}"
        taken.add(title.lower())
        titles.append(title)
    if renamed := [f"{a} is now {b}" for a, b in zip(columns, titles, strict=True) if a != b]:
        warn(f"the list has titles that the result needs: {', '.join(renamed)}.")
    return titles

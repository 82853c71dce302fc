"""Which column of a table holds the terms."""

import re
from collections.abc import Sequence

from ola2.errors import InputError
from ola2.files.table import column_key

SURE_TITLES = frozenset({"term", "terms", "label", "labels", "preflabel", "sourceterm"})
_BY_PREFERENCE = (
    SURE_TITLES,
    frozenset({"keyword", "keywords", "concept", "concepts", "phrase", "phrases"}),
    frozenset({"name", "names", "text", "title"}),
    frozenset({"description"}),
)
TITLES = frozenset[str]().union(*_BY_PREFERENCE)
"""Those of a column of terms, without case and punctuation."""
ID_TITLES = frozenset({"id", "identifier", "code", "iri", "uri"})

_CODE = re.compile(r"[\W\d_]*|\S*\d\S*|\w+://\S*|[\d\W]+[AaPp][Mm]")
_MOST_LISTED = 20


def is_code(cell: str) -> bool:
    """Whether it is a number, a date or an identifier, and not words.

    >>> [is_code(cell) for cell in ("0012", "E11.9", "1 200,50", "type 2 diabetes")]
    [True, True, True, False]
    """
    return bool(_CODE.fullmatch(cell))


def holds_text(cells: Sequence[str]) -> bool:
    filled = list(filter(None, cells))
    return 2 * sum(map(is_code, filled)) < len(filled)


def term_column(
    name: str, header: Sequence[str] | None, rows: Sequence[Sequence[str]], wanted: str | int | None
) -> int:
    """Its position, from 0. `wanted` is a title, or a number from 1."""
    titles = header or [""] * len(rows[0])
    every = range(len(titles))
    keys = [column_key(title) for title in titles]
    if wanted is not None:
        found = [n for n in every if titles[n] == wanted]
        found = found or [n for n in every if keys[n] and keys[n] == column_key(str(wanted))]
        if isinstance(wanted, int) or not found:
            found = [n for n in every if str(n + 1) == str(wanted).strip()]
        cause = f"has {'several columns' if found else 'no column'} {wanted!r}"
    else:
        texts = [n for n in every if keys[n] not in ID_TITLES and holds_text([r[n] for r in rows])]
        choices = (
            *([n for n in texts if keys[n] in known] for known in _BY_PREFERENCE),
            [n for n in every if keys[n] in SURE_TITLES],  # Such as the symbols of genes.
            texts,
            [n for n in every if keys[n] in TITLES],
            list(every),
        )
        found = next(filter(None, choices))
        cause = "has several columns that may hold the terms" if texts else "has no column of words"
    if len(found) == 1:
        return found[0]
    listed = [f"{n} {cell[:40]!r}" for n, cell in enumerate((header or rows[0])[:_MOST_LISTED], 1)]
    way = "title or number" if header else "number (it seems to have no header)"
    more = ", ..." * (len(titles) > _MOST_LISTED)
    raise InputError(
        f"{name} {cause}. Give --column one of these, by {way}: {', '.join(listed)}{more}."
    )

"""A user's list of terms, with the other cells of its rows."""

import os
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass

from ola2.errors import InputError, Ola2Error
from ola2.files.code_pages import read_any_code_page
from ola2.files.document import Document
from ola2.files.limits import Limits
from ola2.files.paths import PathLike
from ola2.files.table import distinct_titles
from ola2.terms.columns import term_column
from ola2.terms.headers import sheet_of

Terms = PathLike | Iterable[str | None]

_TERM = "term"
_ANOTHER_SYNTAX = (b"<?xml", b"<rdf:", b"<!doctype", b"<html", b"@prefix", b"format-version:")
_JSON = (b'{"', b'["', b"[{")


@dataclass(frozen=True, slots=True)
class TermList:
    columns: list[str]
    """No two are equal."""
    rows: list[list[str]]
    position: int = 0
    """Of the column that holds the terms."""

    @property
    def texts(self) -> list[str]:
        return [row[self.position] for row in self.rows]


def read_terms(
    terms: Terms,
    limits: Limits,
    tell: Callable[[str], None],
    column: str | int | None = None,
    header: bool | None = None,
    sheet: str | None = None,
) -> TermList:
    """`tell` is given a line on what was assumed of a file."""
    if not isinstance(terms, str | os.PathLike):
        if (column, header, sheet) != (None, None, None):
            raise Ola2Error("column, header and sheet are for a file, not for a list of strings.")
        return TermList([_TERM], [[text] for text in _texts(terms)])
    document = read_any_code_page(terms, limits)
    _refuse_other_syntax(document)
    title = column if isinstance(column, str) and not column.strip().isdecimal() else None
    table, skipped = sheet_of(document, sheet, header, title)
    if not (rows := [row.cells for row in table.rows]):
        hint = " If its only row holds one, add --no-header." if table.header else ""
        raise InputError(f"{table.name} has no terms.{hint}")
    titles = table.header or [""] * len(rows[0])
    position = term_column(table.name, table.header, rows, column)
    if table.header:
        said = f"the terms are in the column {titles[position] or position + 1!r}"
        said += f"; skipped {skipped} row{'s' * (skipped != 1)} above the header" * bool(skipped)
    else:
        titles[position] = _TERM
        said = f"the terms are in column {position + 1}, from {rows[0][position][:40]!r} on"
        said += "; if that row is a header, add --header" * (header is None)
    tell(f"{table.name}: {said}")
    return TermList(distinct_titles(titles), rows, position)


def _texts(terms: Iterable[object]) -> list[str]:
    # Iterating over a table gives its titles, and over a mapping its keys.
    is_table = isinstance(terms, Mapping) or hasattr(terms, "columns")
    if is_table or isinstance(terms, bytes) or not isinstance(terms, Iterable):
        raise Ola2Error(
            f"a {type(terms).__name__} is not a list of terms. Give a path, or strings such as "
            "one column of a table."
        )
    texts = []
    for position, term in enumerate(terms):
        # None, and the NaN and NA of pandas, stand for an empty cell.
        if not isinstance(term, str) and str(term) not in ("None", "nan", "<NA>"):
            raise Ola2Error(f"the term at position {position} is {term!r:.60}, not a string.")
        texts.append(str(term) if isinstance(term, str) else "")
    return texts


def _refuse_other_syntax(document: Document) -> None:
    start = document.content[:200].lstrip().lower()
    if start.startswith(_ANOTHER_SYNTAX) or b"".join(start.split()).startswith(_JSON):
        raise InputError(
            f"{document.name} is not a list of terms. Give a text file, CSV, TSV or .xlsx first, "
            "and then the ontology. For two ontologies, use 'ola2 candidates'."
        )

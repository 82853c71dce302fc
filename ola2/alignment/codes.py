"""Alignments that give the rows of a code table by their plain codes."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Protocol

from ola2.alignment.alignment import Alignment
from ola2.alignment.correspondence import Correspondence
from ola2.alignment.operations import NO_ENTITY
from ola2.alignment.operations.rows import with_each_row
from ola2.rdf.codes import iri_of, table_of

Expansion = Callable[[str], str]


class Pair(Protocol):
    @property
    def source(self) -> str: ...
    @property
    def target(self) -> str: ...


def with_iris_of(given: Alignment, other: Iterable[Pair]) -> Alignment:
    """`given` with its plain codes in the namespaces of the tables that `other` aligns."""

    def expansion(iris: set[str]) -> Expansion:
        table, *more = set(map(table_of, iris)) or {""}
        is_clear = table and not more
        return lambda end: iri_of(table, end) if is_clear and _is_plain(end) else end

    pairs = list(other)
    if not any(table_of(c.source) or table_of(c.target) for c in pairs):
        return given
    sources, targets = {c.source for c in pairs}, {c.target for c in pairs}
    return with_ends(given, expansion(sources), expansion(targets))


def _is_plain(end: str) -> bool:
    return "://" not in end and not end.startswith("urn:") and end not in NO_ENTITY


def with_ends(given: Alignment, left: Expansion, right: Expansion) -> Alignment:
    """`given` itself if no source or target changes."""
    rows = (*given, *given.rejected)

    def expanded(c: Correspondence) -> Correspondence:
        return replace(c, source=left(c.source), target=right(c.target))

    if all(left(c.source) == c.source and right(c.target) == c.target for c in rows):
        return given
    return with_each_row(given, expanded, lambda cells: cells)

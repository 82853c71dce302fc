"""Rows that say the opposite of one another."""

from collections.abc import Sequence

from ola2.alignment.relations import EQUIVALENT, INCOMPATIBLE
from ola2.curation.rows import Row


class Statements:
    """What some rows say, to find those that say the opposite of another."""

    def __init__(self, rows: Sequence[Row]) -> None:
        self._denied = {_denied_by(row) for row in rows}
        self._asserted = {statement for row in rows for statement in _asserted_by(row)}

    def against(self, row: Row) -> str:
        """What contradicts the row, in words; empty if nothing does."""
        for statement in _asserted_by(row):
            if statement in self._denied:
                return "a rejection" if statement == row.statement else "a NoTermFound row"
        return "a mapping" if _denied_by(row) in self._asserted else ""


def _asserted_by(row: Row) -> list[tuple[str, str, str]]:
    """A mapping states its pair, and that each of its terms has a partner."""
    source, target, relation = row.statement
    if row.role != "mapping" or relation == INCOMPATIBLE:
        return []
    return [row.statement, (source, "", relation), ("", target, relation)]


def _denied_by(row: Row) -> tuple[str, str, str] | None:
    if not row.is_denial:
        return None
    return (*row.ends, EQUIVALENT) if row.role == "mapping" else row.statement

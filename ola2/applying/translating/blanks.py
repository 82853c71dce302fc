"""Labels for blank nodes that are the same in every run."""

import re
import sqlite3

from pyoxigraph import BlankNode

STEM = "genid"
"""What the labels that we make up start with."""
_RANDOM = re.compile("[0-9a-f]{20,32}")
_PORTABLE = re.compile(r"\w(?:[\w.-]*[\w-])?")
_IN_MEMORY = 100_000


class Blanks:
    """Keeps the file's labels, and numbers the nodes that pyoxigraph labelled at random."""

    def __init__(self, *, all_labelled: bool) -> None:
        self._all_labelled = all_labelled
        self._numbers: dict[str, int] = {}
        self._count = 0
        # A database without a name moves to a temporary file as it grows.
        self._older = sqlite3.connect("")
        self._older.execute("CREATE TABLE nodes (label PRIMARY KEY, number) WITHOUT ROWID")

    def close(self) -> None:
        self._older.close()

    def stable(self, node: BlankNode) -> BlankNode:
        label = node.value
        if not self._all_labelled and (_RANDOM.fullmatch(label) or not _PORTABLE.fullmatch(label)):
            return BlankNode(f"{STEM}{self._number(label)}")
        return BlankNode(f"{STEM}_{label}") if label.startswith(STEM) else node

    def _number(self, label: str) -> int:
        if label in self._numbers:
            return self._numbers[label]
        if self._count > len(self._numbers):
            for (number,) in self._older.execute("SELECT number FROM nodes WHERE label=?", [label]):
                return int(number)
        if len(self._numbers) >= _IN_MEMORY:
            self._older.executemany(
                "INSERT INTO nodes VALUES (?, ?)", sorted(self._numbers.items())
            )
            self._numbers.clear()
        self._count += 1
        self._numbers[label] = self._count
        return self._count

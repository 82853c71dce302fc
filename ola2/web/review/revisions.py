"""What has changed since a tab last heard, so that it can keep up and cannot write over it."""

from collections.abc import Iterable
from dataclasses import dataclass
from secrets import token_hex

from ola2.alignment.slots import NO_TERM
from ola2.errors import Ola2Error
from ola2.web.review.decisions import Pair


class Stale(Ola2Error):
    """A request rests on what is no longer so."""


@dataclass(frozen=True, slots=True)
class Change:
    tab: str
    pairs: list[Pair]
    """Those that were decided, then those whose status followed."""
    news: str


class Revisions:
    def __init__(self) -> None:
        self.begin("the review was started again")

    def begin(self, cause: str) -> None:
        """The whole queue is new, so that no earlier revision can be brought up to date."""
        self._series, self.cause = token_hex(8), cause
        self._changes: list[Change] = []

    @property
    def current(self) -> str:
        return f"{self._series}-{len(self._changes)}"

    def add(self, change: Change) -> None:
        self._changes.append(change)

    def since(self, revision: str) -> list[Change] | None:
        """None if the revision is of another queue."""
        series, _, count = revision.partition("-")
        if series != self._series or not count.isdecimal() or len(count) > 12:
            return None
        return self._changes[int(count) :]

    def check(self, seen: str | None, pairs: Iterable[Pair] | None = None) -> None:
        """Raises Stale if an entity of these pairs has changed since, or without them, anything."""
        if seen is None:
            return
        changes = self.since(seen)
        if changes is None:
            raise Stale(f"{self.cause}. Look again: the page is now up to date.")
        if pairs is not None:
            ends = {end for pair in pairs for end in _entities(pair)}
            changes = [c for c in changes if any(ends & _entities(pair) for pair in c.pairs)]
        if changes:
            raise Stale(f"another tab has {changes[-1].news}. The page is now up to date.")


def _entities(pair: Pair) -> set[tuple[int, str]]:
    return {end for end in enumerate(pair) if end[1] != NO_TERM}

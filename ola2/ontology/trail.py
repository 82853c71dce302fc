"""What the reading of one ontology depended on, for the cache to check next time."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from hashlib import sha256
from typing import NamedTuple

from ola2.files.document import Document


class Parsed(NamedTuple):
    """All that following imports needs to know of a file."""

    digest: str
    identities: list[str]
    imports: list[str]


@dataclass(slots=True)
class Trail:
    main: str
    """The location of the ontology's own file, whose digest is in the key already."""
    parsed: dict[str, Parsed] = field(default_factory=dict)
    """By location, with the files that turned out not to be an import."""
    size: int = 0
    taken: list[str] = field(default_factory=list)
    """The locations of those that make up the ontology."""
    import_warnings: list[str] = field(default_factory=list)
    asked_plugins: bool = False
    is_whole: bool = True
    """False once something took part that no digest covers: a plugin's code, or worksheets."""

    def note(self, document: Document, identities: Iterable[str], imports: Iterable[str]) -> None:
        digest = "" if document.location == self.main else sha256(document.content).hexdigest()
        self.parsed[document.location] = Parsed(digest, sorted(identities), list(imports))
        self.is_whole &= not document.worksheets
        self.size += len(document.content)


TRAIL: ContextVar[Trail | None] = ContextVar("trail", default=None)


@contextmanager
def leaving_trail(main: str) -> Iterator[Trail]:
    token = TRAIL.set(trail := Trail(main))
    try:
        yield trail
    finally:
        TRAIL.reset(token)

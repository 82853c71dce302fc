"""The curator's decisions. They change in memory only once they have changed on disk."""

import warnings
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import count
from warnings import catch_warnings

from ola2.alignment import Alignment, Correspondence, loading
from ola2.alignment.relations import EQUIVALENT, INCOMPATIBLE
from ola2.alignment.slots import NO_TERM
from ola2.errors import InputError, Ola2Warning
from ola2.files.code_pages import read_any_code_page
from ola2.files.limits import Limits
from ola2.matching.anchors import current_spelling, usable_anchors, with_current_spelling
from ola2.ontology import OntologyGraph
from ola2.ontology.codes import with_iris
from ola2.web.review.locked_file import LockedFile
from ola2.web.review.sheet import Heading, Line, Statement, new_sheet, read_sheet

Pair = tuple[str, str]
"""The IRIs of a source entity and a target entity."""

_Edit = Mapping[int, Line | None]
"""What comes to stand at each place of the file; None for nothing."""


@dataclass(frozen=True, slots=True)
class _Step:
    pairs: list[Pair]
    back: _Edit
    places: list[set[int]]
    """Those that the rows of each pair had after it."""
    end: int
    """Rows that were written later have higher places."""


class Decisions:
    def __init__(self, file: LockedFile, limits: Limits) -> None:
        """Read the file. Nothing is written before the first decision."""
        self.file, self._limits = file, limits
        self.content = file.read()
        """The file as it was read."""
        if (self.content or b"").strip():
            document = read_any_code_page(file.path, limits)
        else:
            document = new_sheet(str(file.path))
        self._heading, lines = read_sheet(document)
        self._lines: dict[int, Line] = {}
        self._places: dict[Pair, set[int]] = {}
        self._free_places = count(len(lines))
        self._history: dict[str, list[_Step]] = {}
        """By the tab that took the steps."""
        self._enter(dict(enumerate(lines)))

    def adopt(self, source: OntologyGraph, target: OntologyGraph) -> None:
        """Refuse a file that `--anchors` would refuse, or read otherwise once it had our rows.

        A row that spells an id the older way keeps its text, and counts for the entity meant.
        """
        as_written, respelt = self.as_anchors(), {}
        for place, line in self._lines.items():
            if said := line.statement:
                a, b = (current_spelling(iri, source, target) for iri in pair_of(said))
                if (a, b) != pair_of(said):
                    said = replace(said, pair=replace(said.pair, source=a, target=b))
                    respelt[place] = replace(line, statement=said)
        self._enter(respelt)
        forward = any(source.find(a) and target.find(b) for a, b in self)
        if not forward and any(source.find(b) and target.find(a) for a, b in self):
            raise InputError(
                f"{self.file.path} runs from {target.name} to {source.name}. "
                "Give the ontologies in that order, or turn the file round with ola2 invert."
            )
        # Its warning would say that the rows were found again, though the file is refused.
        with catch_warnings(action="ignore"):
            is_outdated = with_iris(as_written, source, target) is not as_written
        if is_outdated:
            raise InputError(
                f"{self.file.path} has plain codes, or those of a table that has changed since. "
                "Carry it over with ola2 update --no-propose."
            )
        usable_anchors(as_written, source, target)
        self.file.known = self.content

    def read_again(self) -> "Decisions":
        return Decisions(self.file, self._limits)

    def __iter__(self) -> Iterator[Pair]:
        return iter(self._places)

    def __contains__(self, pair: Pair) -> bool:
        return pair in self._places

    def can_undo(self, tab: str) -> bool:
        return bool(self._history.get(tab))

    def last_step(self, tab: str) -> list[Pair]:
        """The pairs that `undo` would be about."""
        if not self.can_undo(tab):
            raise InputError("there is nothing to undo.")
        return self._history[tab][-1].pairs

    def about(self, pair: Pair) -> list[Statement]:
        return list(self._stated(pair).values()) if pair in self._places else []

    def as_anchors(self) -> Alignment:
        stated = [line.statement for line in self._lines.values() if line.statement]
        return alignment_of(stated, origin=str(self.file.path))

    def as_alignment(self, *graphs: OntologyGraph) -> Alignment:
        """The whole file, with every column."""
        content = _content(self._heading, map(self._lines.get, sorted(self._lines)))
        whole = loading.read(replace(self._heading.document, content=content))
        with warnings.catch_warnings(action="ignore", category=Ola2Warning):  # `adopt` has warned.
            return with_current_spelling("", whole, *graphs)

    def add(self, statements: Sequence[Statement], reopened: Iterable[Pair], tab: str) -> bool:
        """Save one step: statements on distinct pairs, and pairs that go back to undecided.

        A statement takes the place of all others on its pair, so that no row stays unseen. A
        comment only takes the place of its own author's. False if the file says all this already.
        """
        pairs = [*map(pair_of, statements), *reopened]
        edit: dict[int, Line | None] = {p: None for pair in pairs for p in self._stated(pair)}
        new = []
        for statement in statements:
            stated = self._stated(pair_of(statement))
            same = [p for p, old in stated.items() if old == statement]
            for place in same:
                is_own = stated[place].author.strip() == statement.author.strip()
                if not (statement.comment and is_own and self._lines[place].is_new):
                    del edit[place]
            if statement.comment or not same:
                new.append(statement)
        heading, lines = self._heading.with_rows(new)
        edit |= {next(self._free_places): line for line in lines}
        if not edit:
            self.file.check()  # The page will say that this is in the file.
            return False
        back = {place: self._lines.get(place) for place in edit}
        self._save(edit, heading)
        places = [set(self._places.get(pair, ())) for pair in pairs]
        self._history.setdefault(tab, []).append(
            _Step(pairs, back, places, next(self._free_places))
        )
        return True

    def undo(self, tab: str) -> bool:
        """Take back the last step of one tab, unless another has decided otherwise since."""
        pairs, step = self.last_step(tab), self._history[tab][-1]
        is_moved = step.places != [self._places.get(pair, set()) for pair in pairs]
        later = (line for place, line in self._lines.items() if place > step.end)
        if is_moved or _taken(step.back.values()) & _taken(later):
            self._history[tab].pop()
            what = "that pair" if is_moved else "one of its entities"
            raise InputError(
                f"another tab has decided {what} since, so your step on it was not undone."
            )
        self._save(step.back, self._heading)
        self._history[tab].pop()
        return True

    def _stated(self, pair: Pair) -> dict[int, Statement]:
        places = sorted(self._places.get(pair, ()))
        return {place: said for place in places if (said := self._lines[place].statement)}

    def _save(self, edit: _Edit, heading: Heading) -> None:
        lines: dict[int, Line | None] = {**self._lines, **edit}
        self.file.replace(_content(heading, map(lines.__getitem__, sorted(lines))))
        self._heading = heading
        self._enter(edit)

    def _enter(self, edit: _Edit) -> None:
        for place, line in edit.items():
            if (old := self._lines.pop(place, None)) and old.statement:
                pair = pair_of(old.statement)
                self._places[pair].remove(place)
                if not self._places[pair]:
                    del self._places[pair]
            if line:
                self._lines[place] = line
                if line.statement:
                    self._places.setdefault(pair_of(line.statement), set()).add(place)


def alignment_of(statements: Sequence[Statement], origin: str = "") -> Alignment:
    """As anchors, in which "no match" is a `%` with nothing."""

    def anchor(c: Correspondence) -> Correspondence:
        if NO_TERM not in (c.source, c.target):
            return c
        source, target = ("" if end == NO_TERM else end for end in (c.source, c.target))
        return Correspondence(source, target, INCOMPATIBLE)

    return Alignment(
        (anchor(s.pair) for s in statements if not s.negated),
        rejected=(s.pair for s in statements if s.negated),
        origin=origin,
    )


def affirms(statement: Statement) -> bool:
    """Whether it says yes: to its pair, or to "no match"."""
    return not statement.negated and statement.pair.relation != INCOMPATIBLE


def pair_of(statement: Statement) -> Pair:
    return statement.pair.source, statement.pair.target


def no_match(side: int, iri: str) -> Pair:
    """The pair that says so of an entity of the source, side 0, or of the target."""
    return (NO_TERM, iri) if side else (iri, NO_TERM)


def _taken(lines: Iterable[Line | None]) -> set[tuple[int, str]]:
    """The entities to which these rows give an equivalent, or no match."""
    stated = (line.statement for line in lines if line and line.statement)
    equal = (s for s in stated if not s.negated and s.pair.relation == EQUIVALENT)
    return {end for s in equal for end in enumerate(pair_of(s)) if end[1] != NO_TERM}


def _content(heading: Heading, lines: Iterable[Line | None]) -> bytes:
    return (heading.text + "".join([heading.spelt(line) for line in lines if line])).encode()

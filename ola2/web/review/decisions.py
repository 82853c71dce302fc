"""The curator's decisions. They change in memory only once they have changed on disk."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import count

from ola2.alignment import Alignment, loading
from ola2.alignment.relations import INCOMPATIBLE
from ola2.errors import InputError
from ola2.files.code_pages import read_any_code_page
from ola2.files.limits import Limits
from ola2.web.review.locked_file import LockedFile
from ola2.web.review.sheet import Heading, Line, Statement, new_sheet, read_sheet

Pair = tuple[str, str]
"""The IRIs of a source entity and a target entity."""

_Edit = Mapping[int, Line | None]
"""What comes to stand at each place of the file; None for nothing."""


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
        self._history: list[tuple[list[Pair], _Edit]] = []
        self._enter(dict(enumerate(lines)))

    def read_again(self) -> "Decisions":
        return Decisions(self.file, self._limits)

    def __iter__(self) -> Iterator[Pair]:
        return iter(self._places)

    def __contains__(self, pair: Pair) -> bool:
        return pair in self._places

    @property
    def can_undo(self) -> bool:
        return bool(self._history)

    def about(self, pair: Pair) -> list[Statement]:
        return list(self._stated(pair).values()) if pair in self._places else []

    def as_anchors(self) -> Alignment:
        stated = [line.statement for line in self._lines.values() if line.statement]
        return alignment_of(stated, origin=str(self.file.path))

    def as_alignment(self) -> Alignment:
        """The whole file, with every column."""
        content = _content(self._heading, map(self._lines.get, sorted(self._lines)))
        return loading.read(replace(self._heading.document, content=content))

    def add(self, statements: Sequence[Statement]) -> list[Pair]:
        """Save statements on distinct pairs as one step, and drop those that they overrule."""
        edit: dict[int, Line | None] = {}
        new = []
        for statement in statements:
            old = self._stated(_pair_of(statement))
            edit |= dict.fromkeys(place for place in old if _overrules(statement, old[place]))
            if statement not in old.values():
                new.append(statement)
        heading, lines = self._heading.with_rows(new)
        edit |= {next(self._free_places): line for line in lines}
        return self._step([_pair_of(statement) for statement in statements], edit, heading)

    def reopen(self, pair: Pair) -> list[Pair]:
        return self._step([pair], dict.fromkeys(self._stated(pair)), self._heading)

    def undo(self) -> list[Pair]:
        """Take back the last step, and say which pairs it was about."""
        if not self._history:
            raise InputError("there is nothing to undo.")
        pairs, edit = self._history[-1]
        self._save(edit, self._heading)
        self._history.pop()
        return pairs

    def _stated(self, pair: Pair) -> dict[int, Statement]:
        places = sorted(self._places.get(pair, ()))
        return {place: said for place in places if (said := self._lines[place].statement)}

    def _step(self, pairs: list[Pair], edit: _Edit, heading: Heading) -> list[Pair]:
        if not edit:
            self.file.check()  # The page will say that this is in the file.
            return pairs
        back = {place: self._lines.get(place) for place in edit}
        self._save(edit, heading)
        self._history.append((pairs, back))
        return pairs

    def _save(self, edit: _Edit, heading: Heading) -> None:
        lines: dict[int, Line | None] = {**self._lines, **edit}
        self.file.replace(_content(heading, map(lines.__getitem__, sorted(lines))))
        self._heading = heading
        self._enter(edit)

    def _enter(self, edit: _Edit) -> None:
        for place, line in edit.items():
            if (old := self._lines.pop(place, None)) and old.statement:
                pair = _pair_of(old.statement)
                self._places[pair].remove(place)
                if not self._places[pair]:
                    del self._places[pair]
            if line:
                self._lines[place] = line
                if line.statement:
                    self._places.setdefault(_pair_of(line.statement), set()).add(place)


def alignment_of(statements: Sequence[Statement], origin: str = "") -> Alignment:
    return Alignment(
        (s.pair for s in statements if not s.negated),
        rejected=(s.pair for s in statements if s.negated),
        origin=origin,
    )


def affirms(statement: Statement) -> bool:
    """Whether it puts its pair into the alignment."""
    return not statement.negated and statement.pair.relation != INCOMPATIBLE


def _overrules(new: Statement, old: Statement) -> bool:
    if new.negated:
        return affirms(old)
    same_relation = new.pair.relation == old.pair.relation
    return same_relation if old.negated else not same_relation


def _pair_of(statement: Statement) -> Pair:
    return statement.pair.source, statement.pair.target


def _content(heading: Heading, lines: Iterable[Line | None]) -> bytes:
    return (heading.text + "".join([line.text for line in lines if line])).encode()

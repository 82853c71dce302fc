"""Sets of correspondences that together make a class or a property unsatisfiable."""

from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass

from ola2.matching.selection.repair.closure import Closure, Implication
from ola2.matching.selection.repair.tableau import HIERARCHY, implications, refute
from ola2.matching.selection.repair.theory import STATED
from ola2.ontology.logic import THING

_BATCH, _WIDTH = 4096, 16384
"""After a batch of subjects, a closure with more bits than this is dropped, to bound memory."""
_PLAIN_BATCH = 1024
"""The batch where no rule applies, and wide sets are most of the cost."""
_TRIES = 6
"""Searches for further conflicts of one subject in a round."""
_SHRINKABLE = 12
"""A larger conflict is not tested for rows that it could do without."""
_RECENT = 32
"""Satisfiable classes remembered, to spare those above them a test. Each costs a comparison."""


@dataclass(frozen=True, slots=True)
class Conflict:
    rows: frozenset[int]
    subject: int
    """The term that the rows make unsatisfiable."""
    proof: list[Implication]


def unsatisfiable(closure: Closure, subjects: list[int]) -> tuple[list[int], list[int]]:
    """The subjects that clash, and those of them that do not merely inherit their clash."""
    found, roots = [], []
    theory = closure.theory
    is_plain = closure.depth == HIERARCHY or not theory.rules
    for current, subject in (_by_implication if is_plain else _by_tableau)(closure, subjects):
        found.append(subject)
        if theory.is_property[subject] or subject not in current.echoes:
            roots.append(subject)
    return sorted(found), sorted(roots)


def _by_implication(closure: Closure, subjects: list[int]) -> Iterator[tuple[Closure, int]]:
    """Each subject that clashes when no rule applies, with the closure that shows it."""
    theory = closure.theory
    # Siblings side by side: they share their bits, so a dropped closure is seldom missed.
    for count, subject in enumerate(sorted(subjects, key=theory.first_parent)):
        if count % _PLAIN_BATCH == 0:
            closure = _narrow(closure)
        if theory.is_property[subject]:
            clashes = refute(closure, subject) is not None
        else:
            clashes = bool(closure.clash(closure.of(subject) | closure.of(THING)))
        if clashes:
            yield closure, subject


def _by_tableau(closure: Closure, subjects: list[int]) -> Iterator[tuple[Closure, int]]:
    """Each subject that a tableau refutes, with the closure that shows it."""
    verdicts: dict[int, bool] = {}
    for begin in range(0, len(subjects), _BATCH):
        if closure.bits.width > _WIDTH:
            closure, verdicts = closure.under(closure.in_force), {}
        batch = subjects[begin : begin + _BATCH]
        passed: deque[int] = deque(maxlen=_RECENT)
        # The most specific first: what lies above a satisfiable class needs no test.
        for subject in sorted(batch, key=lambda term: -closure.of(term).bit_count()):
            bits = closure.of(subject)
            if closure.theory.is_property[subject]:
                clashes = refute(closure, subject) is not None
            elif bits in verdicts:
                clashes = verdicts[bits]
            elif any(bits | other == other for other in passed):
                clashes = verdicts[bits] = False
            else:
                clashes = verdicts[bits] = refute(closure, subject) is not None
                if not clashes:
                    passed.appendleft(bits)
            if clashes:
                yield closure, subject


class Search:
    """Finds the conflicts among the rows in force."""

    def __init__(self, closure: Closure, known: set[frozenset[int]]) -> None:
        self.closure, self.in_force, self.known = closure, closure.in_force, known
        self.bare = closure.under(bytearray(len(self.in_force) - 1) + b"\1")
        """With no row in force."""

    def conflicts(self, subject: int) -> Iterator[Conflict]:
        """New conflicts of a subject: one, then those that remain without each of its rows."""
        self.closure, self.bare = _narrow(self.closure), _narrow(self.bare)
        pending: deque[frozenset[int]] = deque([frozenset()])
        for _ in range(_TRIES):
            if not pending:
                return
            barred = pending.popleft()
            conflict = _prove(self.closure.toggled(barred) if barred else self.closure, subject)
            if conflict is None:
                continue
            if conflict.rows not in self.known:
                conflict = self.shrunk(conflict)
            if conflict.rows not in self.known or not conflict.rows:
                self.known.add(conflict.rows)
                yield conflict
                pending += [barred | {row} for row in sorted(conflict.rows)]

    def shrunk(self, conflict: Conflict) -> Conflict:
        for spare in sorted(conflict.rows) if len(conflict.rows) <= _SHRINKABLE else ():
            if spare in conflict.rows:
                fewer = self.bare.toggled(conflict.rows - {spare})
                conflict = _prove(fewer, conflict.subject) or conflict
        return conflict


def _narrow(closure: Closure) -> Closure:
    return closure.under(closure.in_force) if closure.bits.width > _WIDTH else closure


def _prove(closure: Closure, subject: int) -> Conflict | None:
    if (proof := refute(closure, subject)) is None:
        return None
    used = implications(closure, proof)
    return Conflict(frozenset(row for _, _, row in used if row != STATED), subject, used)

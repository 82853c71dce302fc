"""All that a term implies, as a set of bits, worked out when it is first asked for."""

from collections import deque
from collections.abc import Iterable, Iterator

from ola2.matching.selection.repair.bits import Bits
from ola2.matching.selection.repair.theory import STATED, Theory

Implication = tuple[int, int, int]
"""A premise, its conclusion, and the row of the alignment that says so, or STATED."""


class Closure:
    """The implications of a theory while some rows of the alignment are in force."""

    def __init__(
        self, theory: Theory, in_force: bytearray, depth: int, bits: Bits | None = None
    ) -> None:
        self.theory = theory
        self.in_force = in_force
        """A flag for each row, and a last one, always set, that STATED indexes."""
        self.depth = depth
        """How far a tableau goes."""
        self.bits = bits = bits or Bits(theory)
        self.bit, self.terms, self.clash = bits.bit, bits.terms, bits.clash
        self.echoes: set[int] = set()
        """Classes that imply no more than another class does, above them or equal to them."""
        self._implied: dict[int, int] = {}
        self._base: Closure | None = None
        self._changed: set[int] = set()
        """What the premise of each toggled row implies in the base."""

    def under(self, in_force: bytearray) -> "Closure":
        """A fresh closure, with these rows in force."""
        return Closure(self.theory, in_force, self.depth)

    def toggled(self, rows: Iterable[int]) -> "Closure":
        """With a few rows switched. It borrows the sets that stay the same, so it lacks echoes."""
        other = Closure(self.theory, self.in_force.copy(), self.depth, self.bits)
        other._base = self
        for row in rows:
            other.in_force[row] = not self.in_force[row]
            other._changed.update(map(self.of, self.theory.premises(row)))
        return other

    def of(self, term: int) -> int:
        bits = self._implied.get(term)
        if bits is None and (self._base is None or (bits := self._borrow(term)) is None):
            self._explore(term)
            return self._implied[term]
        return bits

    def _borrow(self, term: int) -> int | None:
        """A term that leads to a premise implies all that it does. Any other is as in the base."""
        assert self._base
        bits = self._base.of(term)
        for changed in self._changed:
            if bits & changed == changed:
                return None
        self._implied[term] = bits
        return bits

    def _explore(self, root: int) -> None:
        """Tarjan's strong components, without recursion: a cycle shares one set."""
        theory, implied, in_force = self.theory, self._implied, self.in_force
        start, conclusion, row = theory.start, theory.conclusion, theory.row
        may_borrow = self._base is not None
        low, unfinished = {root: 0}, [root]
        # The finished parents of the unfinished terms; those of one cycle end up side by side.
        outside: list[int] = []
        path: list[tuple[int, int, int, Iterator[int]]] = []
        term, place, first, arcs = root, 0, 0, iter(range(start[root], start[root + 1]))
        while True:
            for arc in arcs:
                if not in_force[row[arc]]:
                    continue
                if (parent := conclusion[arc]) in implied:
                    outside.append(parent)
                elif parent in low:
                    low[term] = min(low[term], low[parent])
                elif may_borrow and self._borrow(parent) is not None:
                    outside.append(parent)
                else:
                    path.append((term, place, first, arcs))
                    term, place, first = parent, len(unfinished), len(outside)
                    arcs = iter(range(start[term], start[term + 1]))
                    low[term] = place
                    unfinished.append(term)
                    break
            else:
                if low[term] == place:
                    self._finish(unfinished[place:], outside[first:])
                    del unfinished[place:], outside[first:]
                    outside.append(term)
                if not path:
                    return
                lowest = low[term]
                term, place, first, arcs = path.pop()
                if lowest < low[term]:
                    low[term] = lowest

    def _finish(self, cycle: list[int], parents: list[int]) -> None:
        implied, is_class, own = self._implied, self.theory.is_class, self.bits.own
        bits = 0
        for parent in parents:
            bits = bits | implied[parent] if bits else implied[parent]
        for term in cycle:
            if more := own(term):
                bits |= more
        for term in cycle:
            implied[term] = bits
        if self._base is not None:
            return
        for parent in parents:
            if is_class[parent] and implied[parent] == bits:
                self.echoes.update(cycle)
                return
        if len(cycle) > 2:
            self.echoes.update(sorted(term for term in cycle if is_class[term])[1:-1])

    def path(self, first: int, last: int) -> list[Implication]:
        """A chain from a term to a watched one that it implies, by the fewest rows."""
        theory, goal = self.theory, self.bit(last)
        reached: dict[int, Implication] = {}
        pending = deque([(first, first, STATED)])
        while last not in reached:
            _, term, _ = arc = pending.popleft()
            if term in reached:
                continue
            reached[term] = arc
            if term != last and self.bits.own(term) & goal:
                reached[last] = term, last, STATED
                break
            stated = []
            for k in range(theory.start[term], theory.start[term + 1]):
                parent, row = theory.conclusion[k], theory.row[k]
                if self.in_force[row] and parent not in reached and self.of(parent) & goal:
                    if row == STATED:
                        stated.append((term, parent, row))
                    else:
                        pending.append((term, parent, row))
            pending.extendleft(sorted(stated, key=lambda arc: arc[1] == last))
        chain = []
        while last != first:
            chain.append(reached[last])
            last = reached[last][0]
        return chain[::-1]

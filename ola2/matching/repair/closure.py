"""All that a term implies, as a set of bits, worked out when it is first asked for."""

from collections import deque
from collections.abc import Iterator

from ola2.matching.repair.theory import STATED, Theory
from ola2.ontology.logic import NOTHING, Form

Implication = tuple[int, int, int]
"""A premise, its conclusion, and the row of the alignment that says so, or STATED."""


class Closure:
    """The implications of a theory while some rows of the alignment are in force.

    Only watched terms get a bit, and only once they are met, which keeps the sets short. A term
    and its complement get neighbouring bits, so one shift finds every clash.
    """

    def __init__(self, theory: Theory, in_force: bytearray, depth: int) -> None:
        self.theory = theory
        self.in_force = in_force
        """A flag for each row, and a last one, always set, that STATED indexes."""
        self.depth = depth
        """How far a tableau goes."""
        self.rule_bits = 0
        """The rules that leave no choice."""
        self.union_bits = 0
        self.plural_bits = 0
        """The rules that ask for two values or more."""
        self.echoes: set[int] = set()
        """Classes that imply no more than another class does, above them or equal to them."""
        self._implied: dict[int, int] = {}
        self._places = {NOTHING >> 1: 0}
        self._atoms = [NOTHING >> 1]
        self._class_bits = 0

    @property
    def width(self) -> int:
        return 2 * len(self._atoms)

    def under(self, in_force: bytearray) -> "Closure":
        """A fresh closure, with these rows in force."""
        return Closure(self.theory, in_force, self.depth)

    def bit(self, term: int) -> int:
        place = self._places.get(term >> 1)
        if place is None:
            place = self._places[term >> 1] = self.width
            self._atoms.append(term >> 1)
            if rule := self.theory.rules.get(term):
                if rule.form == Form.OR:
                    self.union_bits |= 1 << place
                else:
                    self.rule_bits |= 1 << place
                if rule.form == Form.AT_LEAST and rule.number > 1:
                    self.plural_bits |= 1 << place
            elif not self.theory.is_property[term]:
                self._class_bits |= 1 << place
        return 1 << (place + (term & 1))

    def terms(self, bits: int) -> Iterator[int]:
        while bits:
            place = bits.bit_length() - 1
            bits ^= 1 << place
            yield 2 * self._atoms[place >> 1] + (place & 1)

    def clash(self, bits: int) -> tuple[int, ...]:
        """A term and its complement, or NOTHING, if the bits hold that."""
        if bits & 2:
            return (NOTHING,)
        if both := bits & (bits >> 1) & self._class_bits:
            term = min(self.terms(both))
            return term, term + 1
        return ()

    def of(self, term: int) -> int:
        if (bits := self._implied.get(term)) is None:
            self._explore(term)
            bits = self._implied[term]
        return bits

    def _explore(self, root: int) -> None:
        """Tarjan's strong components, without recursion: a cycle shares one set."""
        theory, implied, in_force = self.theory, self._implied, self.in_force
        start, conclusion, row = theory.start, theory.conclusion, theory.row
        above: dict[int, list[int]] = {}
        low: dict[int, int] = {}
        unfinished: list[int] = []
        path: list[tuple[int, int, Iterator[int]]] = []

        def enter(term: int) -> None:
            arcs = range(start[term], start[term + 1])
            above[term] = [conclusion[k] for k in arcs if in_force[row[k]]]
            low[term] = len(unfinished)
            path.append((term, len(unfinished), iter(above[term])))
            unfinished.append(term)

        enter(root)
        while path:
            term, place, parents = path[-1]
            for parent in parents:
                if parent not in implied and parent not in low:
                    enter(parent)
                    break
            else:
                path.pop()
                for parent in above[term]:
                    if parent not in implied and low[parent] < low[term]:
                        low[term] = low[parent]
                if low[term] == place:
                    self._finish(unfinished[place:], above)
                    del unfinished[place:]

    def _finish(self, cycle: list[int], above: dict[int, list[int]]) -> None:
        implied, is_class = self._implied, self.theory.is_class
        parents = [parent for term in cycle for parent in above[term] if parent in implied]
        bits = 0
        for parent in parents:
            bits = bits | implied[parent] if bits else implied[parent]
        for term in cycle:
            if self.theory.watched[term]:
                bits |= self.bit(term)
        if any(is_class[parent] and implied[parent] == bits for parent in parents):
            self.echoes.update(cycle)
        elif len(cycle) > 2:
            self.echoes.update(sorted(term for term in cycle if is_class[term])[1:-1])
        for term in cycle:
            implied[term] = bits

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

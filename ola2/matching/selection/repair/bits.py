"""Sets of terms as the bits of an integer."""

from collections.abc import Iterator

from ola2.matching.selection.repair.theory import Theory
from ola2.ontology.logic import NOTHING, Form


class Bits:
    """Only watched terms get a bit, and only once they are met, which keeps the sets short.

    A term and its complement get neighbouring bits, so one shift finds every clash.
    """

    def __init__(self, theory: Theory) -> None:
        self._theory = theory
        self.rules = 0
        """The rules that leave no choice."""
        self.unions = 0
        self.plurals = 0
        """The rules that ask for two values or more."""
        self._places = {NOTHING >> 1: 0}
        self._atoms = [NOTHING >> 1]
        self._classes = 0
        self._own: dict[int, int] = {}

    @property
    def width(self) -> int:
        return 2 * len(self._atoms)

    def bit(self, term: int) -> int:
        return 1 << self._place(term)

    def _place(self, term: int) -> int:
        place = self._places.get(term >> 1)
        if place is None:
            place = self._places[term >> 1] = 2 * len(self._atoms)
            self._atoms.append(term >> 1)
            if rule := self._theory.rules.get(term):
                if rule.form == Form.OR:
                    self.unions |= 1 << place
                else:
                    self.rules |= 1 << place
                if rule.number > 1 and rule.form == Form.AT_LEAST:
                    self.plurals |= 1 << place
            elif not self._theory.is_property[term]:
                self._classes |= 1 << place
        return place + (term & 1)

    def own(self, term: int) -> int:
        """The term, if it is watched, and what it denies: the same whatever rows are in force."""
        bits = self._own.get(term)
        if bits is None:
            bits = self.bit(term) if self._theory.watched[term] else 0
            if places := list(map(self._place, self._theory.denied_by(term))):
                least = min(places)  # They lie close together, and short integers are quicker.
                bits |= sum({1 << (place - least) for place in places}) << least
            self._own[term] = bits
        return bits

    def terms(self, bits: int) -> Iterator[int]:
        while bits:
            place = bits.bit_length() - 1
            bits ^= 1 << place
            yield 2 * self._atoms[place >> 1] + (place & 1)

    def clash(self, bits: int) -> tuple[int, ...]:
        """A term and its complement, or NOTHING, if the bits hold that."""
        if bits & 2:
            return (NOTHING,)
        if both := bits & (bits >> 1) & self._classes:
            term = min(self.terms(both))
            return term, term + 1
        return ()

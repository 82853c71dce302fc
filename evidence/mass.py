"""Mass functions on a finite frame, written as their definitions read."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterable, Mapping, Set
from dataclasses import dataclass
from types import MappingProxyType
from typing import Any, SupportsFloat

from evidence.errors import EvidenceError, TotalConflictError

Subset = frozenset[Hashable]

_TOLERANCE = 1e-9
"""Room for floating-point rounding in a sum of masses, but not for a forgotten digit."""


@dataclass(frozen=True, init=False, repr=False, eq=False)
class MassFunction:
    """One unit of belief, spread over subsets of a frame of exclusive hypotheses.

    A subset is written as one hypothesis, or as a set, tuple or list of them. A tuple that is
    itself in the frame means that hypothesis; a set always means a subset.

    >>> review = MassFunction(
    ...     ["poster", "long", "short"],
    ...     {"long": 0.3, ("long", "short"): 0.5, ("poster", "long", "short"): 0.2},
    ... )
    >>> review.belief({"long", "short"}), review.plausibility("short")
    (0.8, 0.7)
    """

    frame: Subset
    focal_sets: Mapping[Subset, float]
    """Every subset with a mass above 0."""

    def __init__(self, frame: Iterable[Hashable], masses: Mapping[Any, float]) -> None:
        object.__setattr__(self, "frame", _frame(frame))
        focal_sets: dict[Subset, float] = {}
        for written, mass in masses.items():
            subset = self._subset(written)
            if subset in focal_sets:
                raise EvidenceError(f"{_show(subset)} is given a mass twice")
            focal_sets[subset] = _proportion(mass, f"the mass of {_show(subset)}")
        total = math.fsum(focal_sets.values())
        if abs(total - 1) > _TOLERANCE:
            raise EvidenceError(f"the masses sum to {total:.12g}, not 1")
        positive = {subset: mass for subset, mass in focal_sets.items() if mass > 0}
        object.__setattr__(self, "focal_sets", MappingProxyType(positive))

    @classmethod
    def simple(cls, frame: Iterable[Hashable], subset: object, mass: float) -> MassFunction:
        """Put `mass` on one subset and the rest on the whole frame."""
        mass = _proportion(mass, "the mass")
        frame = _frame(frame)
        return cls(frame, {cls.vacuous(frame)._subset(subset): 1}).discount(mass)

    @classmethod
    def vacuous(cls, frame: Iterable[Hashable]) -> MassFunction:
        """Total ignorance: all mass on the whole frame."""
        frame = _frame(frame)
        return cls(frame, {frame: 1})

    def mass(self, subset: object) -> float:
        """The mass on exactly this subset."""
        return self.focal_sets.get(self._subset(subset), 0.0)

    def belief(self, subset: object) -> float:
        """The mass that implies the subset: that of its non-empty subsets."""
        asked = self._subset(subset)
        return _total(mass for focal, mass in self.focal_sets.items() if focal and focal <= asked)

    def plausibility(self, subset: object) -> float:
        """The mass that allows the subset: that of the sets which meet it."""
        asked = self._subset(subset)
        return _total(mass for focal, mass in self.focal_sets.items() if focal & asked)

    def pignistic(self, subset: object) -> float:
        """The probability to bet with: each set's mass is shared equally among its members.

        Mass on the empty set is left out and the rest rescaled, so the probabilities sum to 1.
        """
        asked = self._subset(subset)
        kept = {focal: mass for focal, mass in self.focal_sets.items() if focal}
        if not kept:
            raise TotalConflictError("all mass is on the empty set: there is nothing to bet on")
        total = math.fsum(kept.values())
        return _total(
            mass / total * len(focal & asked) / len(focal) for focal, mass in kept.items()
        )

    def discount(self, reliability: float) -> MassFunction:
        """Scale every mass by `reliability` and give the rest to the whole frame."""
        reliability = _proportion(reliability, "the reliability")
        masses = {focal: reliability * mass for focal, mass in self.focal_sets.items()}
        masses[self.frame] = _total([masses.get(self.frame, 0.0), 1 - reliability])
        return MassFunction(self.frame, masses)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, MassFunction):
            return NotImplemented
        return self.frame == other.frame and self.focal_sets == other.focal_sets

    def __hash__(self) -> int:
        return hash((self.frame, frozenset(self.focal_sets.items())))

    def __reduce__(self) -> tuple[type[MassFunction], tuple[Subset, dict[Subset, float]]]:
        # A mapping proxy can be neither pickled nor copied.
        return type(self), (self.frame, dict(self.focal_sets))

    def __repr__(self) -> str:
        rows = sorted((len(focal), _show(focal), mass) for focal, mass in self.focal_sets.items())
        masses = ", ".join(f"{shown}: {mass:.4g}" for _, shown, mass in rows)
        return f"<MassFunction {masses}>"

    def _subset(self, written: object) -> Subset:
        if isinstance(written, Set | list) or (
            isinstance(written, tuple) and written not in self.frame
        ):
            subset = frozenset(written)
        else:
            subset = frozenset([written])
        if outside := subset - self.frame:
            raise EvidenceError(f"{_show(outside)} is not in the frame {_show(self.frame)}")
        return subset


def _frame(hypotheses: Iterable[Hashable]) -> Subset:
    if isinstance(hypotheses, str | bytes):
        raise EvidenceError(f"a frame is a collection of hypotheses, not the text {hypotheses!r}")
    frame = frozenset(hypotheses)
    if not frame:
        raise EvidenceError("a frame needs at least one hypothesis")
    return frame


def _proportion(value: object, name: str) -> float:
    if not isinstance(value, SupportsFloat) or not 0 <= float(value) <= 1:
        raise EvidenceError(f"{name} must be a number from 0 to 1, not {value!r}")
    return float(value)


def _total(masses: Iterable[float]) -> float:
    """A sum that ignores the order of its terms, and that rounding cannot lift past 1."""
    return min(math.fsum(masses), 1.0)


def _show(subset: Subset) -> str:
    return "{" + ", ".join(sorted(map(repr, subset))) + "}"

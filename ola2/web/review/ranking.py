"""The candidates of every entity, with their chances. Finding them takes as long as a run."""

from contextlib import suppress
from dataclasses import dataclass
from threading import Lock, Thread

import numpy as np
from scipy.special import expit

from ola2.arrays.groups import ranks
from ola2.judging.chances import Chances
from ola2.judging.pool import pool_of
from ola2.matching.ranking import widened
from ola2.matching.ranking.scoring import score_pairs
from ola2.matching.result import Result
from ola2.ontology.graph import FloatArray, IndexArray

SHOWN = 9
"""Candidates of one entity: one for each digit key."""
_TIES = 0.01
"""The share of the ranking's confidence in a chance, so that faint ones keep their order."""


@dataclass(frozen=True, slots=True)
class Candidates:
    """Row k pairs the source entity ends[0][k] with the target entity ends[1][k]."""

    ends: tuple[IndexArray, IndexArray]
    chance: FloatArray


class Ranking:
    """Of one run. It needs nothing that a decision changes."""

    def __init__(self, result: Result) -> None:
        self.result, self._lock = result, Lock()
        self._found: Candidates | None = None

    def begin(self) -> None:
        """Search while the curator is still at the pairs. Ctrl-C does not wait for it."""

        def search() -> None:
            with suppress(Exception):  # It is raised again for whoever asks for the candidates.
                self.candidates()

        if self._found is None and not self._lock.locked():
            Thread(target=search, daemon=True).start()

    def candidates(self) -> Candidates:
        with self._lock:
            self._found = self._found or self._search()
            return self._found

    def _search(self) -> Candidates:
        result, depth = self.result, SHOWN + 3
        pairs = widened(result, depth) | widened(result, depth, for_targets=True)
        scored = score_pairs(result, pairs)
        best = np.minimum(
            *(ranks(end, scored.confidence) for end in (scored.source, scored.target))
        )
        # The chances of a judge's questions weigh rivals and neighbours, which confidences do not.
        pool = pool_of(result, pairs.where(best < depth), wide=False)
        row = pool.pairs.find(pairs.left, pairs.right)
        kept, chance = row >= 0, expit(Chances(pool).unaided)[row]
        chance = (1 - _TIES) * chance + _TIES * scored.confidence
        return Candidates((scored.source[kept], scored.target[kept]), chance[kept])

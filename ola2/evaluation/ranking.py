"""How high a ranking puts the right partners: Hits@k and the mean reciprocal rank."""

import os
from collections.abc import Iterable, Mapping, Set
from dataclasses import dataclass

from ola2.alignment import Alignment
from ola2.alignment.codes import with_iris_of
from ola2.alignment.relations import EQUIVALENT
from ola2.errors import InputError, warn
from ola2.files.paths import PathLike
from ola2.ranking import Candidate, Ranking, formats
from ola2.ranking.formats.bio_ml import BioMlRow, BioMlTable

_Ranks = Mapping[str, int]
"""Target -> rank, for one source."""


@dataclass(frozen=True, slots=True, repr=False)
class RankingEvaluation:
    """Where the right partners stand. Division by zero gives 0."""

    ranks: tuple[int | None, ...]
    """For each entity, or row of a Bio-ML reference: its first right partner's rank, if any."""
    depth: int
    """The most candidates that one entity has. Hits at a greater k say nothing new."""

    @property
    def entities(self) -> int:
        """How many entities, or rows of a Bio-ML reference, were judged."""
        return len(self.ranks)

    def hits(self, k: int) -> float:
        """The share of the entities that have a right partner among their first `k`."""
        return sum(rank <= k for rank in self.ranks if rank) / (self.entities or 1)

    @property
    def mrr(self) -> float:
        """The mean of 1 over the rank of the first right partner, or of 0 if there is none."""
        return sum(1 / rank for rank in self.ranks if rank) / (self.entities or 1)

    def __repr__(self) -> str:
        measures = f"hits@1={self.hits(1):.3f} mrr={self.mrr:.3f}"
        return f"<RankingEvaluation {measures} entities={self.entities}>"


def evaluate_ranking(
    ranking: Ranking | Alignment | PathLike,
    reference: Alignment | PathLike,
    *,
    raise_limits: float = 1,
) -> RankingEvaluation:
    """Score `ranking` by how high it puts the partners that `reference` gives.

    Each source entity with an `=` in the reference counts once, by its first right partner. One
    that the ranking lacks is a miss, and a right partner stands behind the wrong ones that it ties
    with. If the reference is a Bio-ML candidates file, each row counts once, and only the
    candidates of that row compete.

    `ranking` is a `Ranking`, an `Alignment`, or a file that `Ranking.load` reads. `reference` is
    an `Alignment` or a file. `raise_limits` multiplies the limits on the size of a file.

    The result has `hits(k)`, `mrr` and `entities`. Raises InputError for a file that cannot be
    used, and for a reference that is itself a ranking or names no right partner.

    >>> from ola2 import Correspondence
    >>> ranking = Ranking([
    ...     Candidate("a:Paper", "b:Page", 1, 0.6, True),
    ...     Candidate("a:Paper", "b:Article", 2, 0.4, False),
    ... ])
    >>> result = evaluate_ranking(ranking, Alignment([Correspondence("a:Paper", "b:Article")]))
    >>> result.hits(1), result.hits(5), result.mrr
    (0.0, 1.0, 0.5)

    He et al., "Machine learning-friendly biomedical datasets for equivalence and subsumption
    ontology matching", ISWC 2022 (arXiv:2205.03447), describes Bio-ML.
    """
    found = list(ranking) if isinstance(ranking, Ranking) else _content(ranking, raise_limits)
    expected = _content(reference, raise_limits)
    name = "the reference" if isinstance(reference, Alignment) else os.fspath(reference)
    if isinstance(expected, list):
        raise InputError(f"{name} is a ranking, not a reference. Give the ranking first.")
    candidates = formats.candidates_in(found)
    ranks = _ranks_by_source(candidates)
    if isinstance(expected, Alignment):
        return _by_entity(ranks, with_iris_of(expected, candidates), name)
    return _by_row(ranks, found.rows if isinstance(found, BioMlTable) else (), expected)


def _content(given: Alignment | PathLike, raise_limits: float) -> formats.Content:
    if isinstance(given, Alignment):
        return given
    if not isinstance(given, str | os.PathLike):
        raise TypeError(
            "evaluate_ranking takes an ola2.Ranking, then an ola2.Alignment, or their paths; "
            f"a {type(given).__name__} is out of place."
        )
    return formats.read(given, raise_limits)


def _ranks_by_source(candidates: Iterable[Candidate]) -> dict[str, dict[str, int]]:
    ranks: dict[str, dict[str, int]] = {}
    for c in candidates:
        own = ranks.setdefault(c.source, {})
        own[c.target] = min(c.rank, own.get(c.target, c.rank))
    return ranks


def _by_entity(ranks: Mapping[str, _Ranks], reference: Alignment, name: str) -> RankingEvaluation:
    partners: dict[str, set[str]] = {}
    for c in reference:
        if c.relation == EQUIVALENT:
            partners.setdefault(c.source, set()).add(c.target)
    if not partners:
        raise InputError(f"{name} has no equivalence, so there is no right partner to look for.")
    if ranks and ranks.keys().isdisjoint(partners):
        swapped = any(target in ranks for targets in partners.values() for target in targets)
        hint = f"it has {min(ranks)} where the reference has {min(partners)}"
        hint = "are source and target swapped?" if swapped else hint
        warn(f"the ranking has none of the sources of {name}: {hint}")
    found = (_first_right(ranks.get(source, {}), right) for source, right in partners.items())
    return RankingEvaluation(tuple(found), max(map(len, ranks.values()), default=0))


def _first_right(ranks: _Ranks, right: Set[str]) -> int | None:
    right_ranks = [ranks[target] for target in right if target in ranks]
    if not right_ranks:
        return None
    best = min(right_ranks)
    wrong_ahead = sum(rank <= best for target, rank in ranks.items() if target not in right)
    # The stated rank holds though rows above it were removed, but not against other right ones.
    return max(wrong_ahead + 1, best - right_ranks.count(best) + 1)


def _by_row(
    ranks: Mapping[str, _Ranks], own_rows: Iterable[BioMlRow], reference: BioMlTable
) -> RankingEvaluation:
    """`own_rows` are those of a ranking in Bio-ML's table, where each row has its own scores."""
    rows = [row for row in reference.rows if row.answer]
    if not rows:
        raise InputError(f"{reference.name} has no TgtEntity, so it names no right partner.")
    if blank := len(reference.rows) - len(rows):
        warn(f"{reference.name}: {blank} row(s) have no TgtEntity, and were skipped.")
    same_row = {(row.source, row.answer, frozenset(row.targets)): row for row in own_rows}
    found, depth, incomplete = list[int | None](), 0, 0
    for row in rows:
        own = same_row.get((row.source, row.answer, frozenset(row.targets)))
        known = own.ranks() if own else ranks.get(row.source, {})
        listed = {target: known[target] for target in row.targets if target in known}
        answer = listed.get(row.answer)
        found.append(None if answer is None else sum(rank <= answer for rank in listed.values()))
        depth, incomplete = max(depth, len(listed)), incomplete + (len(listed) < len(row.targets))
    if incomplete:
        warn(
            f"the ranking lacks candidates of {incomplete} row(s) of {reference.name}, which count "
            "as not found. To rank them all, give that file to `ola2 candidates --pairs`."
        )
    return RankingEvaluation(tuple(found), depth)

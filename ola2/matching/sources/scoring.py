"""Asks the sources that read texts, in parts that may run side by side."""

from dataclasses import replace

import numpy as np

from ola2.arrays.pairs import Pairs
from ola2.matching.parameters import Settings
from ola2.matching.sources import SOURCES
from ola2.matching.sources.comparison import Comparison
from ola2.matching.sources.likely_names import effort
from ola2.matching.sources.nearest_names import MatchedNames
from ola2.matching.sources.source import Scores, Stage
from ola2.matching.texts import Texts
from ola2.workers import Threads

_NAME_PAIRS = 100_000
"""Pairs of names to a part of the work."""


def parts_of(texts: Texts, candidates: Pairs) -> list[Pairs]:
    """The candidates in order, in at least one part."""
    sizes = effort(texts, candidates) + 1
    cuts = np.flatnonzero(np.diff(np.cumsum(sizes) // _NAME_PAIRS)) + 1
    return list(map(Pairs, np.split(candidates.left, cuts), np.split(candidates.right, cuts)))


def score_texts(texts: Texts, candidates: Pairs, settings: Settings) -> dict[str, Scores]:
    parts = parts_of(texts, candidates)
    scored = texts.workers.map(_score_part, (replace(texts, workers=Threads()), settings), parts)
    joined: dict[int, MatchedNames] = {}  # Sources that share their names go on sharing them.
    found = {}
    for source, first in scored[0].items():
        if first.names is not None and id(first.names) not in joined:
            names = (part[source].names for part in scored)
            joined[id(first.names)] = np.concatenate([some for some in names if some is not None])
        values = np.concatenate([part[source].values for part in scored])
        found[source] = Scores(values, joined.get(id(first.names)))
    return found


def _score_part(shared: tuple[Texts, Settings], candidates: Pairs) -> dict[str, Scores]:
    comparison = Comparison(*shared, candidates)
    return {
        name: scores
        for name, source in SOURCES.items()
        if source.stage is Stage.TEXTS
        and name in comparison.settings.sources
        and (scores := source.score(comparison))
    }

"""`--matcher skyline`: each entity keeps the candidates that no rival beats on every measure."""

import numpy as np
from numpy.typing import NDArray

from ola2 import Ola2Error
from ola2.plugin import FloatArray, IndexArray, Matcher, Pairs, Problem
from ola2.plugins.skyline.stars import Neighbourhoods

_TEXT_MEASURES = ("wording", "trigram", "comment")

_OPTIONS = {
    # Each round compares neighbourhoods anew, given the pairs that the last one settled.
    "rounds": 4,
    # The confidence that equal neighbourhoods give on their own.
    "neighbourhood_weight": 0.8,
    # The least confidence of a pair that is taken for one entity in its neighbours' stars.
    "settled": 0.4,
}


def undominated_rows(group: IndexArray, measures: FloatArray) -> NDArray[np.bool_]:
    """For each row, whether no row of its group is as high in all columns and higher in one."""
    keep = np.zeros(len(group), np.bool_)
    # In falling lexicographic order a row's betters come before it, so a group's first has none.
    rows = np.lexsort((*-measures.T, group))
    while len(rows):
        starts = np.flatnonzero(np.diff(group[rows], prepend=-1))
        first = np.repeat(rows[starts], np.diff(starts, append=len(rows)))
        lead = measures[first] - measures[rows]
        keep[rows[(lead == 0).all(axis=1)]] = True
        rows = rows[(lead < 0).any(axis=1)]
    return keep


def score(problem: Problem) -> tuple[Pairs, FloatArray]:
    rounds, weight, least = (float(problem.options[name]) for name in _OPTIONS)
    if not (1 <= rounds <= 100 and 0 <= weight <= 1 and 0 <= least <= 1):
        raise Ola2Error(
            "options.rounds must be from 1 to 100, and options.neighbourhood_weight and "
            "options.settled from 0 to 1."
        )
    pairs, support = problem.candidates, problem.support
    texts = [np.nan_to_num(problem.scores[n]) for n in _TEXT_MEASURES if n in problem.scores]
    around = Neighbourhoods(problem.left, problem.right)
    ours, theirs = around.sizes(pairs)
    values = support
    for _ in range(int(rounds)):
        common = around.common(pairs, _settled(pairs, values, least, problem.anchors))
        # One less the two distances. The added edge keeps tiny stars from agreeing fully.
        by_subgraph = common / (np.maximum(ours, theirs) + 1)
        by_union = common / (ours + theirs - common + 1)
        values = 1 - (1 - support) * (1 - weight * (by_subgraph + by_union) / 2)
        # A row's betters have at least its value, so those worth nothing can be left out.
        rows = np.flatnonzero(values > 0)
        measures = np.column_stack([support, *texts, by_subgraph, by_union])[rows].round(9)
        kept = np.zeros(len(pairs), np.bool_)
        kept[rows] = undominated_rows(pairs.left[rows], measures)
        kept[rows] &= undominated_rows(pairs.right[rows], measures)
        values = values * kept
    return pairs.where(values > 0), values[values > 0]


def _settled(pairs: Pairs, values: FloatArray, least: float, anchors: Pairs) -> Pairs:
    """The anchors, and the pairs that are the sole best of both their entities; one-to-one."""
    free = ~np.isin(pairs.left, anchors.left) & ~np.isin(pairs.right, anchors.right)
    best = values >= np.maximum(*pairs.best(values * free)) - 1e-9
    found = pairs.where(free & best & (values >= least)) | anchors
    alone = [np.bincount(end)[end] == 1 for end in (found.left, found.right)]
    return found.where(alone[0] & alone[1])


matcher = Matcher(score, settings={"threshold": 0.5}, options=_OPTIONS)

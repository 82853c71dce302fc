"""The candidates of free-text terms, which do not compete for a partner."""

from dataclasses import dataclass

import numpy as np

from ola2.arrays.groups import greatest, products, spread
from ola2.arrays.pairs import Pairs
from ola2.matching.candidates.search import group_by_text
from ola2.matching.candidates.wide import wide_candidates
from ola2.matching.fusion.admission import admitted
from ola2.matching.fusion.confidence import term_confidence
from ola2.matching.fusion.masses import fuse_direction, strength
from ola2.matching.fusion.reliability import sources_for
from ola2.matching.parameters import Settings
from ola2.matching.ranking.term_signs import Compared, Signs, compare_terms
from ola2.matching.sources import SOURCES
from ola2.matching.sources.nearest_names import MatchedNames
from ola2.matching.sources.source import Scores
from ola2.matching.texts import Texts
from ola2.ontology.graph import BoolArray, FloatArray, IndexArray, Link

_DEPTH = 25
"""Each index gives a term at least this many, so that a usual `k` only cuts the same list."""

AGAINST = frozenset({"same_head", "loose_synonym", "label_says_more", "has_children"})
"""The signs whose weights subtract. A shared head noun does, as it is counted among the words
already, and says less than the others."""

_OF_WORDS = ("name_in_term", "term_explained", "rare_words", "nearest_trigrams", "all_trigrams")


@dataclass(frozen=True, slots=True)
class TermCandidates:
    """Row k pairs the term pairs.left[k] with the entity pairs.right[k]."""

    pairs: Pairs
    signs: Signs
    confidence: FloatArray
    is_doubted: BoolArray
    """Some source objects: the names differ in a word that decides, or are too weak to go by."""
    names: MatchedNames


def term_candidates(texts: Texts, among: IndexArray, k: int, settings: Settings) -> TermCandidates:
    """The terms are the left ontology of `texts`, and `among` the entities that may be given."""
    pairs = _found(texts, among, max(k + 2, _DEPTH))
    compared = compare_terms(texts, pairs, settings)
    signs = compared.signs | {"frame": _frame_support(texts, pairs, compared, settings)}
    weight, objection = np.zeros((2, len(pairs)))
    for name, scores in compared.scores.items():
        source, force = SOURCES[name], strength(scores, settings.sources[name])
        objection = np.maximum(objection, force * source.objects)
        if source.synonyms_from is not None:  # Two names of one thing need share no word.
            signs |= {sign: np.fmax(signs[sign], scores * (force > 0)) for sign in _OF_WORDS}
        if source.reads_meaning:
            # It finds every pair somewhat alike, so only its differences are evidence.
            near = np.nan_to_num(scores)
            weight += source.ranking_weight * (
                near - greatest(pairs.left, near, len(texts.left))[pairs.left]
            )
    for name, given in sorted(settings.term_weights.items()):
        weight += signs[name] * (-given if name in AGAINST else given)
    confidence = term_confidence(pairs.left, weight, objection, settings)
    return TermCandidates(pairs, signs, confidence, objection > 0, compared.names)


def _found(texts: Texts, among: IndexArray, depth: int) -> Pairs:
    """The nearest by each index, the background's synonyms, and parents of several of those."""
    lexicon, known, terms = (
        texts.lexicon,
        texts.background_pairs,
        np.arange(texts.left.entity_count),
    )
    pairs = wide_candidates(texts, 0, terms, among, depth, filled=False)
    ours = group_by_text(lexicon.left, terms, len(lexicon.texts))
    theirs = group_by_text(lexicon.right, among, len(lexicon.texts))
    pairs |= Pairs.of((x, y) for _, x, y in products(ours, theirs, known.left, known.right))
    up = texts.right.adjacency(Link.SUBSUMPTION)[pairs.right].tocoo()
    parents = Pairs.of([(pairs.left[up.row], up.col)])
    children = np.bincount(parents.find(pairs.left[up.row], up.col), minlength=len(parents))
    return pairs | parents.where((children > 1) & np.isin(parents.right, among))


def _frame_support(
    texts: Texts, pairs: Pairs, compared: Compared, settings: Settings
) -> FloatArray:
    """The fusion of an alignment, in the frames of the terms alone."""
    given = sources_for(texts, SOURCES, settings)
    raw = {name: Scores(values) for name, values in compared.scores.items()}
    framed = {n: v for n, v in admitted(raw, SOURCES).items() if not SOURCES[n].weighs_pairs}
    is_open = np.zeros(len(pairs), np.bool_)
    for name, scores in framed.items():
        is_open |= SOURCES[name].proposes & (strength(scores, given[name]) > 0)
    rows = np.flatnonzero(is_open)
    framed = {name: scores[rows] for name, scores in framed.items()}
    no_ties = np.zeros(len(rows), np.bool_)
    fused = fuse_direction(pairs.left[rows], no_ties, framed, given, settings.rule).fused
    return spread(rows, np.where(fused.belief > 0, fused.pignistic, 0.0), len(pairs), 0.0)

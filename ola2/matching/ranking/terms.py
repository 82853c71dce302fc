"""A confidence for each candidate of a free-text term. Terms do not compete for a partner."""

from dataclasses import dataclass, replace

import numpy as np
from scipy.sparse import csr_array

from evidence.vectors import cosines, row_products
from ola2.arrays.groups import greatest, ranks, spread, total
from ola2.arrays.pairs import Pairs
from ola2.matching.candidates.wide import wide_candidates
from ola2.matching.fusion.masses import fuse_direction, strength
from ola2.matching.fusion.reliability import sources_for
from ola2.matching.parameters import Settings
from ola2.matching.sources import SOURCES
from ola2.matching.sources.comparison import Comparison
from ola2.matching.sources.nearest_names import MatchedNames
from ola2.matching.sources.scoring import parts_of
from ola2.matching.sources.source import Stage
from ola2.matching.texts import Texts
from ola2.matching.texts.context import all_trigrams, surroundings
from ola2.ontology.graph import BoolArray, FloatArray, IndexArray, Link, Origin
from ola2.workers import Threads

Signs = dict[str, FloatArray]
"""For each pair, each from 0 to 1, by the name of its weight."""


@dataclass(frozen=True, slots=True)
class TermCandidates:
    """Row k pairs the term pairs.left[k] with the entity pairs.right[k]."""

    pairs: Pairs
    signs: Signs
    names: MatchedNames


def term_candidates(texts: Texts, among: IndexArray, depth: int, settings: Settings) -> TermCandidates:
    """The terms are the left ontology of `texts`. Each gets about `depth` from each index."""
    terms = np.arange(texts.left.entity_count)
    pairs = wide_candidates(texts, 0, terms, among, depth, filled=False)
    pairs |= _by_background(texts, among)
    parents = texts.right.adjacency(Link.SUBSUMPTION)
    up = parents[pairs.right].tocoo()
    above = Pairs.of([(pairs.left[up.row], up.col)])
    times = np.bincount(above.find(pairs.left[up.row], up.col))
    pairs |= above.where((times > 1) & np.isin(above.right, among))
    shared = replace(texts, workers=Threads()), settings
    parts = texts.workers.map(_scored, shared, parts_of(texts, pairs))
    scores = {name: np.concatenate([part[0][name] for part in parts]) for name in parts[0][0]}
    signs = {name: np.concatenate([part[1][name] for part in parts]) for name in parts[0][1]}
    sides = surroundings(texts.left, texts.right, texts.lexicon, pairs)
    signs["all_trigrams"] = all_trigrams(sides, texts.trigrams, pairs)
    signs["all_tokens"] = np.minimum(row_products(sides[0].own, sides[1].own, pairs.left, pairs.right), 1)
    signs["names_above"] = np.minimum(row_products(sides[0].own, sides[1].above, pairs.left, pairs.right), 1)
    signs["names_below"] = np.minimum(row_products(sides[0].own, sides[1].below, pairs.left, pairs.right), 1)
    signs["inner"] = 1.0 * sides[1].has_children[pairs.right]
    signs["frame"] = _frame_support(texts, pairs, scores, settings)
    lex = texts.lexicon
    like = np.exp(6 * signs["all_trigrams"] + 3 * signs["term_covered"]); like /= total(pairs.left, like, len(terms))[pairs.left]
    M = csr_array((like, (pairs.left, pairs.right)), shape=(len(terms), len(texts.right)))
    acc = M @ parents; cur = acc
    for _ in range(3):
        cur = cur @ parents; acc = acc + .7**(_+1) * cur
    acc.sort_indices()
    signs["gathers"] = np.minimum(acc[pairs.left, pairs.right], 1)
    kids = np.bincount(parents.indices, minlength=len(texts.right)).astype(float); k2 = kids + kids @ parents
    signs["size"] = np.minimum(np.log1p(k2) / 5, 1)[pairs.right]
    W = lex.weights[lex.left.label[pairs.left]].tocoo()
    named = csr_array((np.ones(len(lex.right.text)), (lex.right.entity, lex.right.text)), shape=(len(texts.right), len(lex.texts)))
    own = csr_array(named @ lex.meanings); own.sort_indices()
    anc = csr_array(sides[1].ancestors @ own); anc.sort_indices()
    tot = total(W.row, W.data, len(pairs)) + 1e-9
    f = np.minimum(own[pairs.right[W.row], W.col], 1); g = np.minimum(anc[pairs.right[W.row], W.col] * 3, 1)
    signs["any_name"] = total(W.row, W.data * f, len(pairs)) / tot
    signs["any_above"] = total(W.row, W.data * np.maximum(f, g), len(pairs)) / tot
    known = (np.asarray(own.sum(axis=0)).ravel() > 0)[W.col]
    signs["known_covered"] = total(W.row, W.data**2 * f, len(pairs)) / (total(W.row, W.data**2 * known, len(pairs)) + 1e-9)
    L = lex.weights[lex.right.label[pairs.right]].tocoo()
    lack = 1 - lex.meanings[lex.left.label[pairs.left[L.row]], L.col]
    df = np.bincount(lex.weights[lex.right.label[lex.right.label >= 0]].indices, minlength=lex.weights.shape[1])
    rar = np.log(len(among) / np.maximum(df, 1)) / np.log(len(among))
    signs["label_lacks"] = np.minimum(total(L.row, lack * rar[L.col], len(pairs)) / 2, 1)
    signs["synonyms"] = np.minimum(np.log(lex.right.by_entity.size.clip(1)) / 3, 1)[pairs.right]
    return TermCandidates(pairs, signs, np.concatenate([part[2] for part in parts]))


def _by_background(texts: Texts, among: IndexArray) -> Pairs:
    """The entities that have a name of the same concept of the background."""
    from ola2.arrays.groups import products
    from ola2.matching.candidates.search import group_by_text

    lexicon, known = texts.lexicon, texts.background_pairs
    ours = group_by_text(lexicon.left, np.arange(texts.left.entity_count), len(lexicon.texts))
    theirs = group_by_text(lexicon.right, among, len(lexicon.texts))
    return Pairs.of((x, y) for _, x, y in products(ours, theirs, known.left, known.right))


def _scored(shared: tuple[Texts, Settings], pairs: Pairs) -> tuple[Signs, Signs, MatchedNames]:
    """The scores of the sources that read texts; the signs that the names give; the nearest."""
    texts, settings = shared
    comparison, lexicon = Comparison(texts, settings, pairs), texts.lexicon
    scores = {
        name: said.values
        for name, source in SOURCES.items()
        if source.stage is Stage.TEXTS and name in settings.sources and (said := source.score(comparison))
    }
    names, nearest = comparison.name_pairs, comparison.nearest
    a, b = nearest.pairs.left_text, nearest.pairs.right_text

    def covered(own: IndexArray, other: IndexArray) -> FloatArray:
        """The share of one name's tokens, by weight, that the other has."""
        found = row_products(lexicon.weights, lexicon.meanings, own, other)
        return found / np.maximum(lexicon.weights.sum(axis=1)[own], 1e-12)

    def placed(values: FloatArray | BoolArray) -> FloatArray:
        return spread(nearest.pairs.candidate, 1.0 * values, len(pairs))

    whole = names.best(texts, 1.0 * (covered(names.right_text, names.left_text) > 0.85))[0]
    signs = {
        "nearest_tokens": nearest.weighted(nearest.wording),
        "nearest_trigrams": names.best(texts, cosines(texts.trigrams, names.left_text, names.right_text))[0],
        "same_tokens": nearest.weighted(1.0 * (nearest.wording >= 1)),
        "same_text": names.best(texts, 1.0 * (names.left_text == names.right_text))[0],
        "term_covered": placed(covered(a, b)),
        "name_covered": placed(covered(b, a)),
        "name_within": whole,
        "same_head": placed(lexicon.tokens.head[a] == lexicon.tokens.head[b]),
        "by_label": placed(lexicon.right.origin[nearest.pairs.right] <= Origin.LOCAL_NAME),
        "by_loose": placed(lexicon.right.origin[nearest.pairs.right] >= Origin.RELATED),
        "by_part": placed(lexicon.left.origin[nearest.pairs.left] >= Origin.RELATED),
    }
    signs |= {name: values for name, values in scores.items() if SOURCES[name].ranking_weight or SOURCES[name].objects}
    return scores, {name: np.nan_to_num(values) for name, values in signs.items()}, nearest.names


def _frame_support(texts: Texts, pairs: Pairs, scores: Signs, settings: Settings) -> FloatArray:
    """What the sources give each candidate in the frame of its term."""
    given = sources_for(texts, SOURCES, settings)
    framed = {name: values for name, values in scores.items() if not SOURCES[name].weighs_pairs}
    is_open = np.zeros(len(pairs), np.bool_)
    for name, values in framed.items():
        if SOURCES[name].proposes:
            is_open |= strength(values, given[name]) > 0
    rows = np.flatnonzero(is_open)
    no_ties = np.zeros(len(rows), np.bool_)
    fused = fuse_direction(pairs.left[rows], no_ties, {n: v[rows] for n, v in framed.items()}, given, settings.rule).fused
    return spread(rows, np.where(fused.belief > 0, fused.pignistic, 0.0), len(pairs), 0.0)

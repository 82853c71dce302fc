"""What speaks for or against an entity as the meaning of a free-text term.

The terms are the left ontology. They have no structure, so all rests on their words: in the
entity's names, and in those of its ancestors.
"""

from dataclasses import dataclass, replace

import numpy as np
from scipy.sparse import csr_array

from evidence.vectors import cosines, row_products
from ola2.arrays.groups import spread, total
from ola2.arrays.pairs import Pairs
from ola2.matching.parameters import Settings
from ola2.matching.sources import SOURCES
from ola2.matching.sources.comparison import Comparison
from ola2.matching.sources.nearest_names import MatchedNames
from ola2.matching.sources.scoring import parts_of
from ola2.matching.sources.source import Stage
from ola2.matching.texts import Texts
from ola2.matching.texts.context import all_trigrams, surroundings
from ola2.matching.texts.meanings import meanings_of, stands_for
from ola2.ontology.graph import BoolArray, FloatArray, IndexArray, Link, Origin
from ola2.workers import Threads

Signs = dict[str, FloatArray]
"""For each pair, from 0 to 1, by the name of its weight."""

_ANCESTORS = 3
"""Times an ancestor's nearness: a word of a grandparent explains as much as one of a parent."""
_LARGE = 5
"""The logarithm of the children and grandchildren from which an entity is as general as any."""


@dataclass(frozen=True, slots=True)
class Compared:
    """Row k is about pair k."""

    scores: dict[str, FloatArray]
    """Of the sources that read texts, as in an alignment."""
    signs: Signs
    names: MatchedNames


def compare_terms(texts: Texts, pairs: Pairs, settings: Settings) -> Compared:
    shared = replace(texts, workers=Threads()), settings
    parts = texts.workers.map(_compare_names, shared, parts_of(texts, pairs))
    scores = {name: np.concatenate([p.scores[name] for p in parts]) for name in parts[0].scores}
    signs = {name: np.concatenate([p.signs[name] for p in parts]) for name in parts[0].signs}
    names = np.concatenate([part.names for part in parts])
    return Compared(scores, signs | _in_context(texts, pairs), names)


def _compare_names(shared: tuple[Texts, Settings], pairs: Pairs) -> Compared:
    texts, settings = shared
    comparison, lexicon = Comparison(texts, settings, pairs), texts.lexicon
    asked = (s for s in SOURCES.values() if s.stage is Stage.TEXTS and s.name in settings.sources)
    scores = {source.name: said.values for source in asked if (said := source.score(comparison))}
    names, nearest = comparison.name_pairs, comparison.nearest
    ours, theirs = nearest.pairs.left_text, nearest.pairs.right_text

    def of_nearest(values: FloatArray | BoolArray) -> FloatArray:
        return spread(nearest.pairs.candidate, values.astype(np.float64), len(pairs), 0.0)

    in_term = row_products(lexicon.weights, meanings_of(lexicon, ours, theirs), theirs, ours)
    trigrams = cosines(texts.trigrams, names.left_text, names.right_text)
    signs = {
        "nearest_trigrams": np.nan_to_num(names.best(texts, trigrams)[0]),
        "name_in_term": of_nearest(in_term / np.maximum(lexicon.weights[theirs].sum(axis=1), 1e-9)),
        "same_head": of_nearest(lexicon.tokens.head[ours] == lexicon.tokens.head[theirs]),
        "loose_synonym": of_nearest(lexicon.right.origin[nearest.pairs.right] >= Origin.RELATED),
    }
    return Compared(scores, signs, nearest.names)


def _in_context(texts: Texts, pairs: Pairs) -> Signs:
    lexicon, graph, count = texts.lexicon, texts.right, len(pairs)
    sides = surroundings(texts.left, graph, lexicon, pairs)
    table, shape = lexicon.right, (len(graph), len(lexicon.texts))
    near = np.bincount(np.append(pairs.right, sides[1].ancestors.indices), minlength=len(graph))
    rows = np.flatnonzero(near[table.entity])
    named = csr_array((np.ones(len(rows)), (table.entity[rows], table.text[rows])), shape=shape)
    # Entity by token, in any of its names. Only the tokens of the terms are looked up.
    own = csr_array(named @ meanings_of(lexicon, table.text[rows], lexicon.left.text))
    above = csr_array(sides[1].ancestors @ own)
    own.sort_indices()
    above.sort_indices()

    term = _tokens(texts, lexicon.left.label[pairs.left])
    row, token, weight = term
    in_names = np.minimum(_cells(own, pairs.right[row], token), 1)
    in_ancestors = np.minimum(_cells(above, pairs.right[row], token) * _ANCESTORS, 1)
    used = np.bincount(table.text, minlength=len(lexicon.texts)) @ lexicon.weights
    is_known = (used @ lexicon.relations.related)[token] > 0

    def share(found: FloatArray, weight: FloatArray) -> FloatArray:
        return total(row, weight * found, count) / np.maximum(total(row, weight, count), 1e-9)

    parents = graph.adjacency(Link.SUBSUMPTION)
    children = np.bincount(parents.indices, minlength=len(graph)).astype(np.float64)
    below = (children + children @ parents)[pairs.right]
    return {
        "all_trigrams": all_trigrams(sides, texts.trigrams, pairs),
        "term_explained": share(np.maximum(in_names, in_ancestors), weight),
        "rare_words": share(in_names, weight**2 * is_known),
        "label_says_more": _surplus(texts, pairs),
        "general": np.minimum(np.log1p(below) / _LARGE, 1),
        "has_children": 1.0 * (below > 0),
    }


def _surplus(texts: Texts, pairs: Pairs) -> FloatArray:
    """The words of the entity's label that the term lacks. Two unique ones count for 1, and a
    word that most labels have for next to nothing."""
    lexicon, labels = texts.lexicon, texts.lexicon.right.label
    row, token, _ = _tokens(texts, labels[pairs.right])
    lacking = 1 - stands_for(lexicon, lexicon.left.label[pairs.left[row]], token)
    uses = np.bincount(_tokens(texts, labels)[1], minlength=lexicon.weights.shape[1])
    rarity = 1 - np.log(np.maximum(uses[token], 1)) / np.log(len(labels) + 1)
    return np.minimum(total(row, lacking * rarity, len(pairs)) / 2, 1)


def _tokens(texts: Texts, some: IndexArray) -> tuple[IndexArray, IndexArray, FloatArray]:
    """(k, token, weight) for each token of the text some[k]; -1 stands for no text."""
    rows = np.flatnonzero(some >= 0)
    found = texts.lexicon.weights[some[rows]].tocoo()
    return rows[found.row], found.col, found.data


def _cells(matrix: csr_array, rows: IndexArray, columns: IndexArray) -> FloatArray:
    """scipy gives a sparse array for no cells."""
    found: FloatArray = matrix[rows, columns] if len(rows) else np.zeros(0)
    return found

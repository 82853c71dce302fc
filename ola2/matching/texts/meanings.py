"""How well a text's nearest token stands for a given one.

A table of that for all texts would hold each common token's many faint synonyms once for each text
with it, so it is worked out where it is asked for.
"""

import numpy as np
from scipy.sparse import csr_array, diags_array

from ola2.arrays.groups import distinct, positions
from ola2.arrays.pairs import greatest_by_pair
from ola2.matching.texts.lexicon import Lexicon
from ola2.ontology.graph import FloatArray, IndexArray


def stands_for(lexicon: Lexicon, text: IndexArray, token: IndexArray) -> FloatArray:
    """For text[k] and token[k]. Goes through the text's tokens, or the token's relations if those
    are fewer."""
    held, related = lexicon.weights, lexicon.relations.related
    if not len(text):
        return np.zeros(0)
    found: FloatArray = 1.0 * (held[text, token] > 0)
    relations = _sizes(related, token)
    rest = np.flatnonzero((found == 0) & (relations > 1))  # Each token stands for itself.
    few = relations[rest] <= _sizes(held, text[rest])
    k, cell = _cells(related, token, rest[few])
    if len(k):
        np.maximum.at(found, k, related.data[cell] * (held[text[k], related.indices[cell]] > 0))
    k, cell = _cells(held, text, rest[~few])
    if len(k):
        np.maximum.at(found, k, related[held.indices[cell], token[k]])
    return found


def meanings_of(lexicon: Lexicon, texts: IndexArray, others: IndexArray) -> csr_array:
    """Text by token, for these texts and the tokens of the `others`. The rest is empty."""
    wanted = distinct(texts)
    held = lexicon.weights[wanted].tocoo()
    asked = np.bincount(lexicon.weights[distinct(others)].indices, minlength=held.shape[1]) > 0
    related = (lexicon.relations.related @ diags_array(1.0 * asked))[held.col].tocoo()
    cells, values = greatest_by_pair(wanted[held.row[related.row]], related.col, related.data)
    return csr_array((values, (cells.left, cells.right)), lexicon.weights.shape)


def _sizes(matrix: csr_array, rows: IndexArray) -> IndexArray:
    sizes: IndexArray = matrix.indptr[1:][rows] - matrix.indptr[rows]
    return sizes


def _cells(matrix: csr_array, rows: IndexArray, some: IndexArray) -> tuple[IndexArray, IndexArray]:
    """(k, place in the matrix's data) for each cell of rows[k], for `some` k."""
    sizes = _sizes(matrix, rows[some])
    return np.repeat(some, sizes), np.repeat(matrix.indptr[rows[some]], sizes) + positions(sizes)

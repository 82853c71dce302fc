"""The pairs worth comparing: all of one kind when that is few, else an index's best."""

from collections.abc import Iterator

import numpy as np
from scipy.sparse import csr_array, csr_matrix
from sparse_dot_topn import sp_matmul_topn

from ola2.errors import InputError
from ola2.matching.groups import Groups, products
from ola2.matching.identifiers import same_identifier
from ola2.matching.lexicon import Lexicon, NameTable
from ola2.matching.pairs import Pairs
from ola2.matching.settings import Settings
from ola2.matching.similarity_graph import all_pairs_size
from ola2.ontology.graph import KINDS, BoolArray, IndexArray, OntologyGraph

_Part = tuple[IndexArray, IndexArray]

_HOMONYMS = 32
"""A name that more entities than this share does not tell them apart, and is not indexed."""

_LEAST_COSINE = 0.2


def find_candidates(
    left: OntologyGraph, right: OntologyGraph, lexicon: Lexicon, settings: Settings
) -> Pairs:
    size = all_pairs_size(left, right) + len(lexicon.left.text) * len(lexicon.right.text)
    if size <= settings.all_pairs_limit:
        pairs = all_pairs(left, right)
    elif settings.neighbours:
        sides = _by_kind(left, right)
        found = [part for a, b in sides for part in _by_name(lexicon, a, b, settings.neighbours)]
        pairs = Pairs.of(found) | same_identifier(left, right)
    else:
        raise InputError(
            f"{left.name} and {right.name} are too large for a matcher that compares all pairs "
            f"({left.entity_count:,} by {right.entity_count:,} entities). Use the default matcher."
        )
    if settings.mixed_properties:
        return pairs
    return pairs.where(~mixes_properties(left, right, pairs))


def all_pairs(left: OntologyGraph, right: OntologyGraph) -> Pairs:
    return Pairs.of((np.repeat(a, len(b)), np.tile(b, len(a))) for a, b in _by_kind(left, right))


def mixes_properties(left: OntologyGraph, right: OntologyGraph, pairs: Pairs) -> BoolArray:
    """Whether each pair is known to set an object property against a data property."""
    differ: BoolArray = left.category[pairs.left] != right.category[pairs.right]
    return differ & ~left.untyped[pairs.left] & ~right.untyped[pairs.right]


def _by_kind(left: OntologyGraph, right: OntologyGraph) -> list[_Part]:
    return [(left.nodes(*some), right.nodes(*some)) for some in KINDS.values()]


def _by_name(lexicon: Lexicon, a: IndexArray, b: IndexArray, neighbours: int) -> Iterator[_Part]:
    count = len(lexicon.texts)
    bearers = _bearers(lexicon.left, a, count), _bearers(lexicon.right, b, count)
    ours, theirs = (np.flatnonzero((side.size > 0) & (side.size <= _HOMONYMS)) for side in bearers)
    if not len(ours) or not len(theirs):
        return
    equal = np.intersect1d(ours, theirs)
    texts = [(equal, equal)]
    for vectors in (lexicon.words, lexicon.trigrams):
        texts.append(_nearest(vectors, ours, theirs, neighbours))
        texts.append(_nearest(vectors, theirs, ours, neighbours)[::-1])
    near = Pairs.of(texts)
    for _, x, y in products(*bearers, near.left, near.right):
        yield x, y


def _bearers(names: NameTable, entities: IndexArray, count: int) -> Groups:
    """For each text, those of the entities that go by it."""
    rows = np.isin(names.entity, entities)
    return Groups.of(names.text[rows], names.entity[rows], count)


def _nearest(vectors: csr_array, queries: IndexArray, among: IndexArray, count: int) -> _Part:
    compact = csr_matrix(vectors, dtype=np.float32)
    best = sp_matmul_topn(
        compact[queries], compact[among].T.tocsr(), count, threshold=_LEAST_COSINE
    ).tocoo()
    return queries[best.row], among[best.col]

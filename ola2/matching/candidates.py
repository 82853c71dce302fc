"""The pairs worth comparing: all of one kind when that is few, else an index's best."""

from collections.abc import Iterator

import numpy as np
from scipy.sparse import csr_array, diags_array

from ola2.errors import InputError
from ola2.matching.groups import Groups, products
from ola2.matching.index import Part, nearest, nearest_dense
from ola2.matching.lexicon import Lexicon, NameTable
from ola2.matching.pairs import Pairs
from ola2.matching.settings import Settings
from ola2.matching.similarity_graph import all_pairs_size
from ola2.matching.sources import mixes_properties
from ola2.matching.texts import Texts
from ola2.ontology.graph import KINDS, IndexArray, OntologyGraph

_HOMONYMS = 32
"""A name that more entities than this share does not tell them apart, and is not indexed."""

_LEAST_COSINE = 0.35

_NEAREST_DOCUMENTS = 2


def find_candidates(texts: Texts, settings: Settings) -> Pairs:
    left, right = texts.left, texts.right
    if compares_all(texts, settings):
        pairs = all_pairs(left, right)
    else:
        pairs = Pairs.of(_indexed(texts, settings)) | texts.same_iri | texts.same_local_name
    if settings.mixed_properties:
        return pairs
    return pairs.where(~mixes_properties(left, right, pairs))


def check_size(left: OntologyGraph, right: OntologyGraph, settings: Settings) -> None:
    """Refuse at once what a matcher with no index could not finish."""
    if not settings.neighbours and all_pairs_size(left, right) > settings.all_pairs_limit:
        raise InputError(
            f"{left.name} and {right.name} are too large for a matcher that compares all pairs "
            f"({left.entity_count:,} by {right.entity_count:,} entities). Use the default matcher."
        )


def compares_all(texts: Texts, settings: Settings) -> bool:
    size = all_pairs_size(texts.left, texts.right)
    size += len(texts.lexicon.left.text) * len(texts.lexicon.right.text)
    return size <= settings.all_pairs_limit or not settings.neighbours


def all_pairs(left: OntologyGraph, right: OntologyGraph) -> Pairs:
    sides = ((left.nodes(*some), right.nodes(*some)) for some in KINDS.values())
    return Pairs.of((np.repeat(a, len(b)), np.tile(b, len(a))) for a, b in sides)


def _indexed(texts: Texts, settings: Settings) -> Iterator[Part]:
    words = _word_vectors(texts.lexicon)
    for kind, categories in KINDS.items():
        a, b = texts.left.nodes(*categories), texts.right.nodes(*categories)
        if len(a) and len(b) and (kind != "individual" or kind in settings.kinds):
            yield from _by_name(texts, words, a, b, settings.neighbours)
            for documents in texts.documents.values():
                theirs = b + documents.offset
                x, y = nearest(documents.vectors, a, theirs, _NEAREST_DOCUMENTS, _LEAST_COSINE)
                yield x, y - documents.offset


def _word_vectors(lexicon: Lexicon) -> csr_array:
    """Each text's terms and, more faintly, those that may stand for them."""
    words = lexicon.weights @ lexicon.thesaurus.related.power(4)
    return diags_array(np.maximum(words.multiply(words).sum(axis=1), 1e-12) ** -0.5) @ words


def _by_name(
    texts: Texts, words: csr_array, a: IndexArray, b: IndexArray, neighbours: int
) -> Iterator[Part]:
    count = len(texts.lexicon.texts)
    bearers = _bearers(texts.lexicon.left, a, count), _bearers(texts.lexicon.right, b, count)
    usable = [(side.size > 0) & (side.size <= _HOMONYMS) for side in bearers]
    ours, theirs = map(np.flatnonzero, usable)
    if not len(ours) or not len(theirs):
        return
    equal = np.flatnonzero(usable[0] & usable[1])
    bridges = texts.bridges.where(usable[0][texts.bridges.left] & usable[1][texts.bridges.right])
    found = [(equal, equal), (bridges.left, bridges.right)]
    found += [nearest(v, ours, theirs, neighbours, _LEAST_COSINE) for v in (words, texts.trigrams)]
    if texts.embeddings is not None:
        found.append(nearest_dense(texts.embeddings, ours, theirs, (neighbours + 1) // 2))
    near = Pairs.of(found)
    for _, x, y in products(*bearers, near.left, near.right):
        yield x, y


def _bearers(names: NameTable, entities: IndexArray, count: int) -> Groups:
    """For each text, those of the entities that go by it."""
    rows = np.isin(names.entity, entities)
    return Groups.of(names.text[rows], names.entity[rows], count)

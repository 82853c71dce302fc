"""The candidates of large ontologies: entities whose names, comments or values are near."""

from collections.abc import Callable, Iterator
from functools import cache
from itertools import product

import numpy as np
from scipy.sparse import csr_array, diags_array

from ola2.arrays.groups import Groups, distinct, is_among, numbered, products
from ola2.arrays.nearest import Part, nearest, nearest_dense
from ola2.arrays.pairs import Pairs
from ola2.matching.parameters import Settings
from ola2.matching.scope import Scope
from ola2.matching.texts import Texts
from ola2.matching.texts.lexicon import Lexicon, NameTable
from ola2.matching.texts.tokens import Tokens, marks_for
from ola2.ontology.graph import KINDS, IndexArray

_HOMONYMS = 32
"""A name that more entities than this share does not tell them apart, and is not indexed."""

_LEAST_NAME, _LEAST_DOCUMENT = 0.5, 0.35
"""Cosines below which no source would speak for a pair."""

_FEW_VARIANTS = 6
"""A set of tokens that would pair more texts than this is too general to propose any."""

_RELATED, _SPARE = 2, 2_000_000
"""The vectors have room for this many cells for each token of a text, and this many more. The
faintest relations go first: among very many synonyms, most are learnt by chance."""

_ASKING, _ALL_ASK = 3, 30_000
"""The larger side searches for this many texts for each of the smaller side's, and this many more.
Few of the rest can have a partner, and the smaller side's own search finds those."""

_NEAREST_DOCUMENTS = 2
"""Comments and values are long and telling, so the best few are enough."""


def search_candidates(texts: Texts, settings: Settings, scope: Scope) -> Iterator[Part]:
    words = cache(lambda: token_vectors(texts.lexicon))
    for (kind, categories), (ours, theirs) in product(KINDS.items(), scope.searches()):
        a, b = texts.left.nodes(*categories), texts.right.nodes(*categories)
        a, b = a[ours[a]], b[theirs[b]]
        if len(a) and len(b) and (kind != "individual" or kind in settings.kinds):
            yield from _by_name(texts, words, a, b, settings.neighbours)
            if texts.embeddings is not None and (places := texts.embeddings.places):
                likely = places.proposed
                likely = likely.where(np.isin(likely.left, a) & np.isin(likely.right, b))
                yield likely.left, likely.right
            for documents in texts.documents.values():
                rows, shift = documents.vectors, documents.offset
                x, y = _both_ways(
                    texts, rows, (a, b + shift), (a, b + shift), _NEAREST_DOCUMENTS, _LEAST_DOCUMENT
                )
                yield x, y - shift


def _by_name(
    texts: Texts, words: Callable[[], csr_array], a: IndexArray, b: IndexArray, neighbours: int
) -> Iterator[Part]:
    """Finds near texts of the lexicon, then the entities of `a` and `b` that have them."""
    count = len(texts.lexicon.texts)
    owners = (
        group_by_text(texts.lexicon.left, a, count),
        group_by_text(texts.lexicon.right, b, count),
    )
    usable = [(side.size > 0) & (side.size <= _HOMONYMS) for side in owners]
    ours, theirs = map(np.flatnonzero, usable)
    if not len(ours) or not len(theirs):
        return
    equal = np.flatnonzero(usable[0] & usable[1])
    known = texts.background_pairs
    known = known.where(usable[0][known.left] & usable[1][known.right])
    found = [(equal, equal), (known.left, known.right)]
    found += _nearly_same_tokens(texts.lexicon.tokens, ours, theirs)
    asking = (
        _of_unmatched(owners[0], ours, equal),
        _of_unmatched(owners[1], theirs, equal),
    )
    for vectors in (words(), texts.trigrams) if any(map(len, asking)) else ():
        found.append(_both_ways(texts, vectors, asking, (ours, theirs), neighbours, _LEAST_NAME))
    if texts.embeddings is not None:
        found.append(nearest_dense(texts.embeddings.vectors, ours, theirs, (neighbours + 1) // 2))
    near = Pairs.of(found)
    for _, x, y in products(*owners, near.left, near.right):
        yield x, y


def _both_ways(
    texts: Texts, vectors: csr_array, asking: Part, among: Part, count: int, least: float
) -> Part:
    """Each side's `asking` rows with their nearest `among` the other's, as (left, right)."""
    searches = [(asking[0], among[1]), (asking[1], among[0])]
    larger = int(len(among[1]) > len(among[0]))
    most = _ASKING * len(among[1 - larger]) + _ALL_ASK
    if len(asking[larger]) <= most:
        forth, back = nearest(texts.workers, vectors, searches, count, least)
    else:
        (first,) = nearest(texts.workers, vectors, [searches[1 - larger]], count, least)
        # Those that the smaller side found ask first, for their rivals, and then the shortest.
        own, others = searches[larger]
        order = np.lexsort((np.diff(vectors.indptr)[own], ~np.isin(own, first[1])))
        (second,) = nearest(
            texts.workers, vectors, [(np.sort(own[order[:most]]), others)], count, least
        )
        forth, back = (first, second) if larger else (second, first)
    return np.append(forth[0], back[1]), np.append(forth[1], back[0])


def token_vectors(lexicon: Lexicon) -> csr_array:
    """Each text's tokens and, more faintly, those that may stand for them."""
    related = lexicon.relations.related.power(4)
    uses = np.bincount(lexicon.tokens.token, minlength=related.shape[0])
    cost = np.repeat(uses, np.diff(related.indptr))
    if cost.sum() > (room := _RELATED * len(lexicon.tokens.token) + _SPARE):
        order = np.argsort(-related.data, kind="stable")
        related.data[order[np.cumsum(cost[order]) > room]] = 0
        related.eliminate_zeros()
    words = lexicon.weights @ related
    return diags_array(np.maximum(words.multiply(words).sum(axis=1), 1e-12) ** -0.5) @ words


def group_by_text(names: NameTable, entities: IndexArray, count: int) -> Groups:
    """For each text, those of the entities that go by it."""
    rows = np.isin(names.entity, entities)
    return Groups.of(names.text[rows], names.entity[rows], count)


def _of_unmatched(owners: Groups, names: IndexArray, equal: IndexArray) -> IndexArray:
    """The names worth a search: those of an entity that has no equal name on the other side."""
    k, entity = owners.listed(names)
    return names[distinct(k[~np.isin(entity, owners.listed(equal)[1])])]


def _nearly_same_tokens(tokens: Tokens, ours: IndexArray, theirs: IndexArray) -> Iterator[Part]:
    """Texts with the same tokens, or one more. The index misses those if all of them are common."""
    marks = marks_for(len(tokens.spellings))
    bag = tokens.bag
    rests = bag[tokens.text] - marks[tokens.token]  # A text's bag less one of its tokens.
    for flip, (whole, other) in enumerate([(ours, theirs), (theirs, ours)]):
        # Look up the other side's bags, whole and less a token, among this side's whole ones.
        bags, place = numbered(bag[whole])
        rows = np.flatnonzero(np.isin(tokens.text, other))
        wanted, text = np.append(bag[other], rests[rows]), np.append(other, tokens.text[rows])
        hit = is_among(wanted, bags)
        at = np.searchsorted(bags, wanted[hit])
        sides = Groups.of(place, whole, len(bags)), Groups.of(at, text[hit], len(bags))
        few = np.flatnonzero(sides[0].size * sides[1].size <= _FEW_VARIANTS)
        for _, x, y in products(*sides, few, few):
            yield (y, x) if flip else (x, y)

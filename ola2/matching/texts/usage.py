"""What two ontologies show of their tokens, in names that differ by just one.

A set of tokens has a hash that is the sum of its members' hashes. So a name less one token is a
subtraction away, and all the names that share the rest are found by sorting.
"""

from dataclasses import dataclass

import numpy as np

from ola2.arrays.groups import Groups, distinct, is_among, numbered, products
from ola2.arrays.pairs import Pairs, decode, encode, unrivalled
from ola2.matching.texts.tokens import Tokens, bags_of, marks_for
from ola2.ontology.graph import BoolArray, FloatArray, IndexArray

_PARALLELS, _PARALLEL_SHARE = 4, 0.3
"""Fewer parallel names, or a smaller share of the rarer token's uses, are often chance."""

_PARALLEL_CROWD = 20
"""A phrase that about this many tokens complete in each ontology is too general to pair them."""

_CROWD = 12
"""More names than this that differ by one token are a list, and say little of any two tokens."""

_TOGETHER = 2
"""One entity that has both of two tokens as synonyms outweighs this many that they tell apart."""

TokenPairs = tuple[IndexArray, IndexArray, FloatArray]
"""Two tokens, and a value from 0 to 1."""


@dataclass(frozen=True, slots=True)
class Named:
    """Row k says that entity[k] goes by text[k]. Entities are numbered across both ontologies."""

    entity: IndexArray
    text: IndexArray
    is_left: BoolArray
    is_label: BoolArray


@dataclass(frozen=True, slots=True)
class Usage:
    used: tuple[BoolArray, BoolArray]
    """For each token, whether the left ontology has it, and the right."""
    optional: FloatArray
    """For each token, the share of its entities that have a name without it too."""
    conventional: FloatArray
    """The share for which it is all that a name has more than one of the other ontology."""
    synonyms: TokenPairs
    """In which two names of one entity differ, with the share of the rarer one's entities."""
    parallels: Pairs
    """Where one ontology keeps using the one, the other has the other."""
    alternatives: TokenPairs
    """In which the labels of two entities of one ontology differ, with how surely that matters."""


def usage_of(tokens: Tokens, named: Named, pseudo_count: float) -> Usage:
    count, entity, is_left = len(tokens.spellings), named.entity, named.is_left
    by_text = Groups.of(tokens.text, tokens.token, len(tokens.head))
    name, token = by_text.listed(named.text)  # Row k: name[k] holds token[k].
    marks = marks_for(count + int(entity.max(initial=0)) + 1)
    bag = bags_of(name, marks[token], len(entity))
    rest, several = bag[name] - marks[token], (by_text.size[named.text] > 1)[name]

    def entities_with(rows: BoolArray | slice) -> IndexArray:
        held = distinct(encode(token[rows], entity[name[rows]]))
        return np.bincount(decode(held)[0], minlength=count)

    uses = np.maximum(entities_with(slice(None)) + pseudo_count, 1)

    # With the entity's own hash in the sum, only names of the same entity can be equal.
    own = marks[count + entity]
    optional = entities_with(is_among(rest + own[name], bag + own)) / uses
    one, other, times = _swaps(rest + own[name], token, slice(None), slice(None), _CROWD)
    synonyms = one, other, np.minimum(times / np.minimum(uses[one], uses[other]), 1)

    # With a hash for the ontology, only names of the same ontology.
    side, in_label = np.where(is_left, 0, marks[count]), named.is_label[name]
    rows = in_label & several
    a, b, apart = _swaps((rest + side[name])[rows], token[rows], slice(None), slice(None), _CROWD)
    together = np.append(times, 0)[Pairs(one, other).find(a, b)]
    alternatives = a, b, apart / (apart + _TOGETHER * together + 1)

    # The habits of one ontology show in the entities that have no equal name in the other.
    shared = is_among(bag, bag[is_left][is_among(bag[is_left], bag[~is_left])])
    lone = ~np.isin(entity, entity[shared])[name] & several
    numbers = bags_of(name, marks[token] * tokens.counts[token], len(entity))[name]
    parallels = _parallels(rest[lone], numbers[lone], token[lone], is_left[name][lone], count)
    narrows = is_among(rest + side[name], (bag + side)[named.is_label]) & in_label
    added = is_among(rest + side[name], bag + marks[count] - side) & lone & ~narrows
    conventional = np.maximum(entities_with(added) - 1, 0) / uses  # One case is no habit.

    ours, theirs = (np.bincount(token[s[name]], minlength=count) > 0 for s in (is_left, ~is_left))
    return Usage((ours, theirs), optional, conventional, synonyms, parallels, alternatives)


def _swaps(
    rest: IndexArray,
    token: IndexArray,
    some: BoolArray | slice,
    others: BoolArray | slice,
    most: int,
) -> tuple[IndexArray, IndexArray, IndexArray]:
    """(token, token, how often) where `some` row and one of the `others` complete the same rest."""
    if isinstance(some, slice):
        ordered = np.sort(rest)
        recurs = is_among(rest, ordered[1:][ordered[1:] == ordered[:-1]])
    else:
        recurs = is_among(rest, rest[some][is_among(rest[some], rest[others])])
    token = token[recurs]
    rests, place = numbered(rest[recurs])
    ours, theirs = (
        Groups.of(*decode(distinct(encode(place[rows], token[rows]))), len(rests))
        for rows in (s if isinstance(s, slice) else s[recurs] for s in (some, others))
    )
    few = np.flatnonzero(ours.size * theirs.size <= most**2)
    codes = [encode(x, y)[x != y] for _, x, y in products(ours, theirs, few, few)]
    pairs, times = np.unique(np.concatenate(codes), return_counts=True)
    return *decode(pairs), times


def _parallels(
    rest: IndexArray, numbers: IndexArray, token: IndexArray, is_left: BoolArray, count: int
) -> Pairs:
    """Among names with no equal, a token that one ontology keeps using where the other has its own:
    "spleen pulp" and "spleen cord" against "splenic pulp" and "splenic cord"."""
    a, b, times = _swaps(rest, token, is_left, ~is_left, _PARALLEL_CROWD)
    ours, theirs = (np.bincount(token[rows], minlength=count) for rows in (is_left, ~is_left))
    keep = times >= np.maximum(*Pairs(a, b).best(times.astype(float)))
    keep[keep] = unrivalled(a[keep], b[keep])
    keep &= times >= np.maximum(_PARALLELS, _PARALLEL_SHARE * np.minimum(ours[a], theirs[b]))
    # The members of a numbered series are one case: "2 weeks" and "3 weeks" against years.
    x, y, cases = _swaps(rest - numbers, token, is_left, ~is_left, _PARALLEL_CROWD)
    keep &= np.append(cases, 0)[Pairs(x, y).find(a, b)] >= _PARALLELS
    keep &= np.minimum(theirs[a], ours[b]) < times  # Both use "artery" and "vein": those differ.
    return Pairs(a[keep], b[keep])

"""How far two names say the same: their tokens in common, by weight."""

from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_array

from ola2.arrays.groups import Groups, total
from ola2.arrays.pairs import Pairs
from ola2.matching.parameters import Settings
from ola2.matching.texts.context import parents_in
from ola2.matching.texts.lexicon import Lexicon, NameTable
from ola2.matching.texts.meanings import stands_for
from ola2.ontology.graph import BoolArray, Category, FloatArray, IndexArray, Link, OntologyGraph

_SAME = 0.85
"""A token that stands this well for another is the same token, misspelt."""

_MOST_OPTIONAL = 0.9
"""A token that is lacking always costs something, so an equal name stays ahead."""

_MOST_CONVENTIONAL = 0.7
"""The most that is forgiven of a modifier that one ontology adds to the names of the other."""

_CEILING = 0.93
"""A narrower name, or a reordered one ("oil palm", "palm oil"), is never as good as a synonym."""


@dataclass(frozen=True, slots=True)
class NameContext:
    """What one ontology says of the entities around each name."""

    context: csr_array
    """Entity by token: whether it is in the name of a parent, a whole, a domain or a range."""
    heads_family: BoolArray
    """For each name: whether all the classes with its head noun are below it, and it is in use."""


def name_context(graph: OntologyGraph, names: NameTable, lexicon: Lexicon) -> NameContext:
    near = parents_in(graph)
    shape = len(graph), len(lexicon.texts)
    rows = np.flatnonzero(np.bincount(near.indices, minlength=len(graph))[names.entity])
    named = csr_array((np.ones(len(rows)), (names.entity[rows], names.text[rows])), shape=shape)
    context = (near[: graph.entity_count] @ (named @ lexicon.weights)).astype(np.bool_)
    context.sort_indices()
    return NameContext(context, _heads_family(graph, names, lexicon.tokens.head[names.text]))


def overlap(
    lexicon: Lexicon,
    around: tuple[NameContext, NameContext],
    names: tuple[IndexArray, IndexArray],
    settings: Settings,
) -> tuple[FloatArray, BoolArray]:
    """A soft Dice coefficient of left name names[0][k] and right name names[1][k], and whether the
    two contrast: one is negated or inverted, or they have different numbers or letters.

    A token that the other name lacks costs less if names often leave it out, if the other entity's
    context has it ("heart wall" against a "wall" that is part of the heart), or if it only narrows.
    """
    count = len(names[0])
    tables = lexicon.left, lexicon.right
    texts = [table.text[rows] for table, rows in zip(tables, names, strict=True)]
    optional = np.minimum(settings.optional_weight * lexicon.relations.optional, _MOST_OPTIONAL)
    conventional = np.minimum(
        settings.optional_weight * lexicon.relations.conventional, _MOST_CONVENTIONAL
    )
    shared, lacking = np.zeros(count), np.zeros(count)
    narrows, heads_family = np.zeros(count, np.bool_), np.zeros(count, np.bool_)
    reverses, counts = lexicon.tokens.reverses, lexicon.tokens.counts
    reversed_, renumbered = np.zeros(count, np.bool_), np.ones(count, np.bool_)
    for own, other in ((0, 1), (1, 0)) if count else ():
        tokens = lexicon.weights[texts[own]].tocoo()
        row, token = tokens.row, tokens.col
        found = stands_for(lexicon, texts[other][row], token)
        in_context = around[other].context[tables[other].entity[names[other]][row], token]
        implied = np.maximum(settings.context_weight * in_context, optional[token])
        is_modifier = lexicon.tokens.head[texts[own]][row] != token
        implied = np.maximum(implied, conventional[token] * is_modifier)
        shared += total(row, tokens.data * found, count)
        lacking += total(row, tokens.data * (1 - np.where(found > 0, found, implied)), count)
        contained = np.bincount(row[found < _SAME], minlength=count) == 0
        narrows |= contained
        reversed_[row[reverses[token] & (found < 1)]] = True
        renumbered &= np.bincount(row[counts[token] & (found < 1)], minlength=count) > 0
        heads_family |= contained & around[other].heads_family[names[other]]
    same_head = lexicon.tokens.head[texts[0]] == lexicon.tokens.head[texts[1]]

    def dice(forgiven: float, rows: BoolArray) -> FloatArray:
        whole = shared + lacking * (1 - forgiven * (rows & same_head))
        score: FloatArray = np.divide(shared, whole, out=np.zeros(count), where=shared > 0)
        return score

    as_family = np.minimum(dice(settings.family_weight, heads_family), _CEILING)
    score = np.maximum(dice(settings.modifier_weight, narrows), as_family)
    return np.where(same_head | (lacking > 0), score, score * _CEILING), reversed_ | renumbered


def _heads_family(graph: OntologyGraph, names: NameTable, head: IndexArray) -> BoolArray:
    """A class is a top of its head noun if no parent has that noun. A family has just one top."""
    is_class = graph.category[names.entity] == Category.CLASS
    held = Pairs.of([(names.entity[is_class], head[is_class])])
    arcs = graph.links[Link.SUBSUMPTION]
    k, parent = Groups.of(arcs.tail, arcs.head, len(graph)).listed(held.left)
    is_top = np.bincount(k[held.find(parent, held.right[k]) >= 0], minlength=len(held)) == 0
    tops = np.bincount(held.right[is_top], minlength=int(head.max(initial=0)) + 1)
    only_top = np.append(is_top & (tops[held.right] == 1), False)
    uses = [graph.links[link].head for link in (Link.SUBSUMPTION, Link.DOMAIN, Link.RANGE)]
    found: BoolArray = only_top[held.find(names.entity, head)]
    return found & np.isin(names.entity, np.concatenate(uses))

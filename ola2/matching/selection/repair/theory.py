"""Two ontologies and an alignment as one graph of implications, less what cannot clash."""

from dataclasses import dataclass

import numpy as np

from ola2.arrays.groups import distinct
from ola2.matching.selection.repair.merged_terms import FIRST_ENTITY, MergedTerms
from ola2.matching.selection.repair.relevance import asked_by, leads_to
from ola2.ontology.graph import BoolArray, Category, IndexArray
from ola2.ontology.logic import (
    BUILT_IN_ATOMS,
    NOTHING,
    Expression,
    Form,
    term_of,
)

STATED = -1
"""In the place of a row of the alignment: the implication comes from an ontology."""


@dataclass(frozen=True, slots=True)
class Bridges:
    """Row k puts left[k] `below` right[k], `above` it, or both. The ends are entities."""

    left: IndexArray
    right: IndexArray
    below: BoolArray
    above: BoolArray


@dataclass(frozen=True, slots=True)
class Theory:
    """Term t implies conclusion[k], by row[k], for k from start[t] to start[t + 1].

    These are lists, as the reasoner reads them an item at a time.
    """

    terms: MergedTerms
    start: list[int]
    conclusion: list[int]
    row: list[int]
    denial_start: list[int]
    denials: list[int]
    """In the same way, the complements that t is stated to imply and that imply nothing. They are
    kept apart, as a class can have many, and no search need visit them."""
    rules: dict[int, Expression]
    watched: list[bool]
    """The terms that clash, or that a rule asks about."""
    is_class: list[bool]
    is_property: list[bool]
    to_objects: list[bool]
    """The properties whose values are known to be individuals."""
    subjects: list[int]
    """The classes and object properties that could be unsatisfiable."""
    premise_start: list[int]
    row_premises: list[int]

    def premises(self, row: int) -> list[int]:
        """Those of the implications that a row of the alignment makes."""
        return self.row_premises[self.premise_start[row] : self.premise_start[row + 1]]

    def first_parent(self, term: int) -> int:
        """The first term that it implies, a stated one if there is any; or else itself."""
        arc = self.start[term]
        return self.conclusion[arc] if arc < self.start[term + 1] else term

    def denied_by(self, term: int) -> list[int]:
        return self.denials[self.denial_start[term] : self.denial_start[term + 1]]


def merge(terms: MergedTerms, bridges: Bridges) -> Theory | None:
    """The merged ontology, or None if no alignment could make anything in it clash."""
    left, right = terms.left.logic, terms.right.logic
    is_property = terms.marked(Category.RELATION, Category.PROPERTY)
    conclusion = np.concatenate([left.conclusion, terms.moved(right.conclusion)])
    ours, theirs = ([e for e in logic.expressions if e.form < Form.AND] for logic in (left, right))
    operands = [np.array([t for e in side for t in e.operands], np.intp) for side in (ours, theirs)]
    used = np.concatenate([conclusion, operands[0], terms.moved(operands[1])])
    apart = _value_spaces_apart(used)
    # A clash needs a complement, or more values than some limit allows.
    denied = np.append(used[(used & 1 == 1) & ~is_property[used]], apart[:, 1])
    if not len(denied) and not any(e.number > 1 and e.form == Form.AT_LEAST for e in ours + theirs):
        return None

    premise = np.concatenate([left.premise, terms.moved(right.premise), apart[:, 0]])
    conclusion = np.concatenate([conclusion, apart[:, 1]])
    stated = np.stack([premise, conclusion, np.full(len(premise), STATED)])
    premise, conclusion, row = np.hstack([stated, _crossings(terms, bridges, is_property)])

    is_class = terms.marked(Category.CLASS)
    is_class[1::2] = False
    watched = np.zeros(len(terms), dtype=np.bool_)
    watched[denied] = watched[denied[denied != NOTHING] - 1] = True  # And what they deny.
    rules = terms.rules()
    matters = leads_to(watched, premise, conclusion, rules, is_class)
    rules = {term: rule for term, rule in rules.items() if matters[term]}
    watched[[*rules, *(term for rule in rules.values() for term in asked_by(rule))]] = True

    keep = np.flatnonzero(matters[conclusion])
    keep = keep[np.argsort(premise[keep], kind="stable")]
    is_end = watched & ~is_property
    is_end[::2] = is_end[premise[keep]] = False
    ends = is_end[conclusion[keep]] & (row[keep] == STATED)
    keep, denials = keep[~ends], keep[ends]
    crossing = keep[row[keep] != STATED]
    crossing = crossing[np.argsort(row[crossing], kind="stable")]
    to_objects = _to_objects(terms)
    # Data properties are no subjects: a year kept as text and one kept as a number do correspond.
    subjects = (is_class & matters)[::2] | (to_objects[::2] & (matters[::2] | matters[1::2]))
    return Theory(
        terms,
        np.searchsorted(premise[keep], np.arange(len(terms) + 1)).tolist(),
        conclusion[keep].tolist(),
        row[keep].tolist(),
        np.searchsorted(premise[denials], np.arange(len(terms) + 1)).tolist(),
        conclusion[denials].tolist(),
        rules,
        watched.tolist(),
        is_class.tolist(),
        is_property.tolist(),
        to_objects.tolist(),
        (2 * np.flatnonzero(subjects)).tolist(),
        np.searchsorted(row[crossing], np.arange(len(bridges.left) + 1)).tolist(),
        premise[crossing].tolist(),
    )


def _value_spaces_apart(used: IndexArray) -> IndexArray:
    """A row (premise, conclusion) for each two value spaces in use: one denies the other."""
    spaces = distinct(used[(used > NOTHING) & (used < FIRST_ENTITY)])
    return np.array([(a, b + 1) for a in spaces for b in spaces if a != b], np.intp).reshape(-1, 2)


def _to_objects(terms: MergedTerms) -> BoolArray:
    marks = terms.marked(Category.RELATION)
    for graph, shift in ((terms.left, 0), (terms.right, terms.shift)):
        unsure = np.flatnonzero(graph.untyped & (graph.category == Category.RELATION))
        marks[term_of(unsure) + shift] = False
    return marks


def _crossings(terms: MergedTerms, bridges: Bridges, is_property: BoolArray) -> IndexArray:
    """Premises, conclusions and rows. An IRI that both have is one entity, whatever the rows."""
    left, right = terms.left, terms.right
    count = right.logic.first_expression - BUILT_IN_ATOMS
    common = set(left.keys[: left.entity_count]).intersection(right.keys[:count])
    shared = [
        (a, b) for b, iri in enumerate(right.keys[:count]) if iri in common for a in left.find(iri)
    ]
    same = np.array(shared, dtype=np.intp).reshape(-1, 2)
    always = np.ones(len(same), dtype=np.bool_)
    a, b = np.append(same[:, 0], bridges.left), np.append(same[:, 1], bridges.right)
    row = np.append(np.full(len(same), STATED), np.arange(len(bridges.left)))
    is_logical = (left.category[a] == right.category[b]) & (left.category[a] < Category.OBJECT)
    a, b = term_of(a), term_of(b) + terms.shift
    down = np.stack([a, b, row])[:, is_logical & np.append(always, bridges.below)]
    up = np.stack([b, a, row])[:, is_logical & np.append(always, bridges.above)]
    both = np.hstack([down, up])
    of_inverses = both[:, is_property[both[0]]] + np.array([[1], [1], [0]])
    return np.hstack([both, of_inverses])

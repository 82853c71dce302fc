"""From OWL's axioms to implications. What does not fit is weakened or left out, never guessed."""

from bisect import bisect
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import partial

import numpy as np

from ola2.ontology.building.expressions import Expressions
from ola2.ontology.graph import Category
from ola2.ontology.logic import (
    BUILT_IN_ATOMS,
    NOTHING,
    THING,
    VALUE_SPACES,
    Expression,
    Form,
    Logic,
    term_of,
)
from ola2.rdf.namespaces import OWL, RDF, RDFS, TYPE, XSD
from ola2.rdf.statements import Statements, pairs
from ola2.rdf.terms import is_blank

_NESTING = 8
"""Expressions are read this deep, which also ends one that contains itself."""

_NAMESPACES = {"real": OWL, "rational": OWL, "PlainLiteral": RDF}
DATATYPE_TERMS = {
    _NAMESPACES.get(name, XSD) + name: 2 * atom
    for atom, names in enumerate(VALUE_SPACES.values(), 1)
    for name in names.split()
}
_ORDERED = (Form.AT_LEAST, Form.AT_MOST, Form.ONLY, Form.HAS_SOME)

_Parts = tuple[Form, int, tuple[int, ...]]
"""The fields of an `Expression`, which is slower to make."""


def build_logic(
    statements: Statements, expressions: Expressions, keys: list[str], categories: list[Category]
) -> Logic:
    translator = _Translator(statements, expressions, keys, categories)
    translator.add_class_axioms()
    translator.add_property_axioms()
    return translator.numbered()


class _Translator:
    def __init__(
        self,
        statements: Statements,
        expressions: Expressions,
        keys: list[str],
        categories: list[Category],
    ) -> None:
        self.pairs, self.read = partial(pairs, statements), expressions
        self.classes = {OWL + "Thing": THING, RDFS + "Literal": THING, OWL + "Nothing": NOTHING}
        classes, schema = (bisect(categories, last) for last in (Category.CLASS, Category.PROPERTY))
        terms = term_of(np.arange(schema)).tolist()
        self.classes.update(zip(keys[:classes], terms[:classes], strict=True))
        self.properties = dict(zip(keys[classes:schema], terms[classes:], strict=True))
        self.first = BUILT_IN_ATOMS + schema
        self.terms: dict[_Parts, int] = {}
        self.ends: list[int] = []
        self.known: dict[tuple[str, bool, int], int] = {}

    def imply(self, premise: int, conclusion: int) -> None:
        if premise not in (NOTHING, conclusion) and conclusion != THING:
            self.ends += (premise, conclusion)

    def term(self, form: Form, operands: Iterable[int], number: int = 0) -> int:
        expression = form, number, _arranged(form, operands)
        return self.terms.setdefault(expression, 2 * (self.first + len(self.terms)))

    def add_class_axioms(self) -> None:
        for child, parent in self.pairs(RDFS + "subClassOf"):
            self.imply(self.within(child), self.around(parent))
        for one, other in self.pairs(OWL + "equivalentClass"):
            self.imply(self.within(one), self.around(other))
            self.imply(self.within(other), self.around(one))
        for name in ("intersectionOf", "unionOf", "complementOf", "onProperty"):
            for iri, _ in self.pairs(OWL + name):
                if iri in self.classes:
                    self.imply(self.classes[iri], self.necessary(iri, _NESTING))
                    self.imply(self.sufficient(iri, _NESTING), self.classes[iri])
        for one, other in self.pairs(OWL + "disjointWith"):
            self.separate([one, other])
        groups = {node for node, kind in self.pairs(TYPE) if kind == OWL + "AllDisjointClasses"}
        for group, head in self.pairs(OWL + "members"):
            if group in groups:
                self.separate(self.read.items(head))
        for whole, head in self.pairs(OWL + "disjointUnionOf"):
            members = self.read.items(head)
            self.separate(members)
            if members:
                self.imply(self.within(whole), self.either(map(self.around, members)))
            for member in members:
                self.imply(self.within(member), self.around(whole))

    def separate(self, nodes: Sequence[str]) -> None:
        terms = [self.within(node) for node in nodes]
        if len(terms) == 2:
            self.imply(terms[0], terms[1] ^ 1)
            self.imply(terms[1], terms[0] ^ 1)
            return
        if distinct := set(terms) - {NOTHING}:
            self.term(Form.DISJOINT, distinct)

    def add_property_axioms(self) -> None:
        for predicate, flip, is_mutual in (
            (RDFS + "subPropertyOf", 0, False),
            (OWL + "equivalentProperty", 0, True),
            (OWL + "inverseOf", 1, True),
        ):
            for one, other in self.pairs(predicate):
                for a in self.roles(one):
                    for b in self.roles(other):
                        self.include(a, b ^ flip)
                        if is_mutual:
                            self.include(b ^ flip, a)
        for flip, name in enumerate(("domain", "range")):
            for iri, node in self.pairs(RDFS + name):
                for role in self.roles(iri):
                    self.imply(role ^ flip, self.around(node))
        functional = {OWL + "FunctionalProperty": 0, OWL + "InverseFunctionalProperty": 1}
        for iri, kind in self.pairs(TYPE):
            if kind in functional:
                for role in self.roles(iri):
                    role ^= functional[kind]
                    self.imply(role, self.term(Form.AT_MOST, (role, THING), 1))
            elif kind == OWL + "SymmetricProperty":
                for role in self.roles(iri):
                    self.include(role, role ^ 1)

    def include(self, role: int, wider: int) -> None:
        self.imply(role, wider)
        self.imply(role ^ 1, wider ^ 1)

    def roles(self, node: str) -> list[int]:
        """The term of a property or of an anonymous inverse, if it is one."""
        if node in self.properties:
            return [self.properties[node]]
        inverses = self.read.parts(node, "inverseOf") if is_blank(node) else []
        return [self.properties[iri] ^ 1 for iri in inverses if iri in self.properties]

    def around(self, node: str, depth: int = _NESTING) -> int:
        """A term that holds all of a class or data range, and perhaps more."""
        if (term := self.classes.get(node)) is not None:
            return term
        if not (is_blank(node) and depth):
            return DATATYPE_TERMS.get(node, THING)
        if (simple := self.read.simple(node)) and simple[0] in self.properties:
            on, filler, is_some = simple
            operands = self.properties[on], self.around(filler, depth - 1)
            return self.term(Form.AT_LEAST if is_some else Form.ONLY, operands, int(is_some))
        if (key := (node, True, depth)) not in self.known:
            self.known[key] = self.necessary(node, depth - 1)
        return self.known[key]

    def within(self, node: str, depth: int = _NESTING) -> int:
        """A term that holds nothing but members of a class, though perhaps not all."""
        if (term := self.classes.get(node)) is not None:
            return term
        if not (is_blank(node) and depth):
            return NOTHING
        if (simple := self.read.simple(node)) and simple[0] in self.properties and simple[2]:
            return self.has_some(self.properties[simple[0]], self.within(simple[1], depth - 1))
        if (key := (node, False, depth)) not in self.known:
            self.known[key] = self.sufficient(node, depth - 1)
        return self.known[key]

    def lists(self, node: str, constructor: str) -> Iterator[list[str]]:
        """An empty list is passed over: it is more likely one of literals, or a broken one."""
        return filter(None, map(self.read.items, self.read.parts(node, constructor)))

    def necessary(self, node: str, depth: int) -> int:
        parts = self.read.parts
        found = {self.around(base, depth) for base in parts(node, "onDatatype")}
        if node in self.read.boolean:
            found.update(self.within(other, depth) ^ 1 for other in parts(node, "complementOf"))
            for part in self.read.members(node, "intersectionOf"):
                found.add(self.around(part, depth))
            for options in self.lists(node, "unionOf"):
                found.add(self.either(self.around(option, depth) for option in options))
        for on in parts(node, "onProperty"):
            for role in self.roles(on):
                found.update(self.restrictions(node, role, depth))
        found.discard(THING)
        if len(found) < 2:
            return min(found, default=THING)
        term = self.term(Form.AND, found)
        for operand in found:
            self.imply(term, operand)
        return term

    def either(self, options: Iterable[int]) -> int:
        terms = set(options)
        return min(terms) if len(terms) == 1 or THING in terms else self.term(Form.OR, terms)

    def restrictions(self, node: str, role: int, depth: int) -> Iterator[int]:
        parts = self.read.parts
        for filler in parts(node, "someValuesFrom"):
            yield self.term(Form.AT_LEAST, (role, self.around(filler, depth)), 1)
        for filler in parts(node, "allValuesFrom"):
            yield self.term(Form.ONLY, (role, self.around(filler, depth)))
        if parts(node, "hasValue") or self.read.values(node):
            yield self.term(Form.AT_LEAST, (role, THING), 1)
        least, most = self.read.bounds(node)
        for filler in self.counted(node) if least or most is not None else ():
            if least:
                yield self.term(Form.AT_LEAST, (role, self.around(filler, depth)), least)
            if most is not None and (counted := self.within(filler, depth)) != NOTHING:
                if most:
                    yield self.term(Form.AT_MOST, (role, counted), most)
                else:
                    yield self.term(Form.ONLY, (role, counted ^ 1))

    def counted(self, node: str) -> list[str]:
        parts = self.read.parts
        return parts(node, "onClass") + parts(node, "onDataRange") or [OWL + "Thing"]

    def sufficient(self, node: str, depth: int) -> int:
        found = {self.within(option, depth) for option in self.read.members(node, "unionOf")}
        for operands in self.lists(node, "intersectionOf"):
            terms = {self.within(operand, depth) for operand in operands} - {THING}
            if NOTHING not in terms:
                found.add(min(terms, default=THING) if len(terms) < 2 else self.all_of(terms))
        fillers = self.read.parts(node, "someValuesFrom")
        if self.read.bounds(node) == (1, None):
            fillers = fillers + self.counted(node)
        for on in self.read.parts(node, "onProperty"):
            for role in self.roles(on):
                found.update(self.has_some(role, self.within(f, depth)) for f in fillers)
        found.discard(NOTHING)
        if len(found) < 2:
            return min(found, default=NOTHING)
        term = self.term(Form.ANY_OF, found)
        for operand in found:
            self.imply(operand, term)
        return term

    def all_of(self, operands: set[int]) -> int:
        term = self.term(Form.ALL_OF, operands)
        rule = self.term(Form.IF_ALL, (term, *operands))
        # A genus has many definitions and a differentia few, so the rule hangs on the latter.
        for operand in [t for t in operands if t >= 2 * self.first] or operands:
            self.imply(operand, rule)
        return term

    def has_some(self, role: int, filler: int) -> int:
        if filler == NOTHING:
            return NOTHING
        term = self.term(Form.HAS_SOME, (role, filler))
        if filler == THING:
            self.imply(role, term)
        else:
            self.imply(filler, self.term(Form.ONLY, (role ^ 1, term)))
        return term

    def numbered(self) -> Logic:
        """Number the expressions by their content, so the order of statements leaves no trace."""
        height = [0] * self.first
        levels: defaultdict[int, list[_Parts]] = defaultdict(list)
        for parts in self.terms:
            height.append(level := 1 + max([height[operand >> 1] for operand in parts[2]]))
            levels[level].append(parts)
        new = list(range(2 * len(height)))
        expressions: list[Expression] = []
        for level in sorted(levels):
            # The operands of the lowest level are entities, which keep their numbers.
            found = old = levels[level]
            if level > 1:
                found = [(f, n, _arranged(f, map(new.__getitem__, terms))) for f, n, terms in old]
            order = _order(found)
            for atom, k in enumerate(order, self.first + len(expressions)):
                term = self.terms[old[k]]
                new[term], new[term + 1] = 2 * atom, 2 * atom + 1
            expressions += map(Expression._make, map(found.__getitem__, order))
        renumbered = np.array(new, dtype=np.intp)[np.array(self.ends, dtype=np.intp)]
        ends = np.append(renumbered, np.array(self.halve(expressions), dtype=np.intp))
        size = 2 * (self.first + len(expressions))
        codes = np.sort(ends[::2] * size + ends[1::2])
        premise, conclusion = np.divmod(codes[np.diff(codes, prepend=-1) > 0], size)
        return Logic(premise, conclusion, self.first, expressions)

    def halve(self, expressions: list[Expression]) -> list[int]:
        """Append the halves of each disjoint group, and return the ends of their implications.

        Two places in a list differ in some binary digit, so k log k rows stand for k² pairs.
        """
        ends: list[int] = []
        for atom, (form, _, members) in enumerate(list(expressions), self.first):
            for digit in range((len(members) - 1).bit_length() if form == Form.DISJOINT else 0):
                half = 2 * (self.first + len(expressions))
                expressions.append(Expression(Form.HALF, digit, (2 * atom,)))
                for place, member in enumerate(members):
                    ends += (member, half + (place >> digit & 1))
        return ends


def _order(found: list[_Parts]) -> list[int]:
    """Tuples are slow to compare, so numpy first sorts them nearly."""
    heads = np.array([(terms[-1], terms[0], form) for form, _, terms in found], np.intp)
    return sorted(np.lexsort(heads.T).tolist(), key=found.__getitem__)


def _arranged(form: Form, operands: Iterable[int]) -> tuple[int, ...]:
    if form in _ORDERED:
        return tuple(operands)
    if form == Form.IF_ALL:
        result, *conditions = operands
        return (result, *sorted(conditions))
    return tuple(sorted(operands))

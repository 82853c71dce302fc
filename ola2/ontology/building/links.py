"""The nodes and links of the ontology graph, axiom by axiom."""

from collections import defaultdict
from collections.abc import Iterable
from functools import partial
from itertools import chain, combinations, product, repeat

import numpy as np

from ola2.ontology import vocabulary as v
from ola2.ontology.building.annotations import TextProperties, texts
from ola2.ontology.building.blanks import canonical_keys
from ola2.ontology.building.draft import Draft
from ola2.ontology.building.entities import Entities
from ola2.ontology.building.expressions import Expressions
from ola2.ontology.building.names import find_names
from ola2.ontology.columns import taken
from ola2.ontology.graph import Category, Link, Names, Origin
from ola2.ontology.numbering import numbered_texts, numbered_words
from ola2.ontology.words import fold
from ola2.rdf.iris import local_name
from ola2.rdf.namespaces import OWL, RDF, RDFS, SCHEMA, SKOS, TYPE
from ola2.rdf.statements import Statements, pairs
from ola2.rdf.terms import is_blank

_LEAF_LENGTH = 300
"""Values and comments are cut here: edit distance is quadratic, and the start tells enough."""

_DISJOINT_GROUP = 200
"""A larger group of disjoint classes is not spelt out pair by pair."""

_Bounds = tuple[int | None, int | None]


class Builder:
    def __init__(
        self, statements: Statements, expressions: Expressions, entities: Entities
    ) -> None:
        self.statements = statements
        self.pairs = partial(pairs, statements)
        self.expressions = expressions
        self.datatypes = entities.datatypes
        self.draft = draft = Draft()
        self.link = draft.link
        self.blank_keys = canonical_keys(statements, set(filter(is_blank, entities.individuals)))
        self.classes = draft.table(Category.CLASS, entities.classes)
        self.properties = draft.table(Category.RELATION, entities.relations)
        self.properties |= draft.table(Category.PROPERTY, entities.properties)
        self.individuals = {
            iri: draft.node(Category.OBJECT, self.blank_keys.get(iri, iri))
            for iri in sorted(entities.individuals, key=lambda iri: self.blank_keys.get(iri, iri))
        }
        self.tables = (self.classes, self.properties, self.individuals)
        """The entities come first and in order, so they already have their final numbers."""
        self.simple: dict[bool, list[tuple[str, str, str]]] = {True: [], False: []}
        """Class, property and filler of the simple restrictions, by whether they are to some
        values. There may be millions, so they are linked together."""
        # By restriction and by what is counted: "2 handles" and "1 wheel" do not make 2:1.
        self.bounds: defaultdict[tuple[int, frozenset[str]], list[_Bounds]] = defaultdict(list)

    def leaf(self, category: Category, text: str) -> int:
        return self.draft.node(category, fold(text)[:_LEAF_LENGTH])

    def link_types(self, tail: int | None, link: Link, expression: str) -> None:
        """Link to each class or datatype that an expression names."""
        for iri in self.expressions.named(expression):
            if iri in self.datatypes or v.is_built_in_datatype(iri):
                self.link(tail, link, self.leaf(Category.DATATYPE, local_name(iri)))
            else:
                self.link(tail, link, self.classes.get(iri))

    def add_class_axioms(self) -> None:
        node = self.classes.get
        below = list(self.pairs(RDFS + "subClassOf", SKOS + "broader"))
        below += [(child, parent) for parent, child in self.pairs(SKOS + "narrower")]
        for row in self.link_classes(below, Link.SUBSUMPTION):
            self.describe(*below[row])
        for one, other in self.pairs(OWL + "equivalentClass"):
            self.link(node(one), Link.EQUIVALENCE, node(other))
            for iri, expression in ((one, other), (other, one)):
                if expression not in self.classes:
                    self.define(iri, expression)
        for iri, _ in self.pairs(OWL + "intersectionOf", OWL + "unionOf", OWL + "oneOf"):
            self.define(iri, iri)
        for one, other in self.pairs(OWL + "disjointWith", OWL + "complementOf"):
            self.separate(one, other)
        different = {group for group, kind in self.pairs(TYPE) if kind == OWL + "AllDifferent"}
        for whole, head in self.pairs(OWL + "members", OWL + "disjointUnionOf"):
            if whole in different:
                continue
            members = self.expressions.items(head)
            for member in members:
                self.link(node(member), Link.SUBSUMPTION, node(whole))
            for one, other in combinations(members if len(members) <= _DISJOINT_GROUP else (), 2):
                self.link(node(one), Link.DISJOINTNESS, node(other))
        self.link_classes(self.pairs(SKOS + "related", RDFS + "seeAlso"), Link.RELATED)
        self.add_simple(self.simple.pop(True), Link.SOME)
        self.add_simple(self.simple.pop(False), Link.ALL)
        for (restriction, _), bounds in self.bounds.items():
            least = max((low for low, _ in bounds if low is not None), default=0)
            most = min((high for _, high in bounds if high is not None), default="*")
            self.link(restriction, Link.CARD, self.leaf(Category.CARDINALITY, f"{least}:{most}"))

    def link_classes(self, rows: Iterable[tuple[str, str]], link: Link) -> list[int]:
        """Link the pairs of named classes, and return the numbers of the other rows."""
        ends = np.fromiter(map(self.classes.get, chain.from_iterable(rows), repeat(-1)), np.intp)
        are_named = (ends[::2] >= 0) & (ends[1::2] >= 0)
        self.draft.link_all(ends[::2][are_named], link, ends[1::2][are_named])
        return np.flatnonzero(~are_named).tolist()

    def add_simple(self, rows: list[tuple[str, str, str]], link: Link) -> None:
        link_all = self.draft.link_all
        keys = (f"_:{iri} {on}" for iri, on, _ in rows)
        nodes = np.fromiter(self.draft.nodes(Category.RESTRICTION, keys), np.intp, len(rows))
        link_all(np.array([self.classes[row[0]] for row in rows], np.intp), Link.ATTRIBUTION, nodes)
        link_all(nodes, Link.RESTRICTION, np.array([self.properties[r[1]] for r in rows], np.intp))
        fillers = np.array(
            [-1 if row[2] in self.datatypes else self.classes.get(row[2], -1) for row in rows],
            np.intp,
        )
        link_all(nodes[fillers >= 0], link, fillers[fillers >= 0])
        for k in np.flatnonzero(fillers < 0).tolist():
            self.link_types(int(nodes[k]), link, rows[k][2])

    def separate(self, one: str, other: str) -> None:
        """Encode that two classes, or two unions of classes, share no individual."""
        flatten = self.expressions.flatten
        for left, right in product(flatten(one, "unionOf"), flatten(other, "unionOf")):
            self.link(self.classes.get(left), Link.DISJOINTNESS, self.classes.get(right))

    def define(self, iri: str, expression: str) -> None:
        """Encode `iri` = `expression`."""
        if (node := self.classes.get(iri)) is None:
            return
        if expression != iri and not self.expressions.parts(expression, "unionOf"):
            self.describe(iri, expression)
        elif expression == iri:
            for part in self.expressions.members(iri, "intersectionOf"):
                self.describe(iri, part)
        for member in self.expressions.members(expression, "unionOf"):
            self.link(self.classes.get(member), Link.SUBSUMPTION, node)
            self.link_types(node, Link.UNION, member)
        for member in self.expressions.members(expression, "oneOf"):
            self.link(self.individuals.get(member), Link.INSTANTIATION, node)

    def describe(self, iri: str, expression: str) -> None:
        """Encode `iri` < `expression`."""
        if (node := self.classes.get(iri)) is None:
            return
        if expression in self.classes:
            self.link(node, Link.SUBSUMPTION, self.classes[expression])
            return
        if expression not in self.expressions.boolean:
            self.restrict(iri, expression, is_alternative=False)
            return
        for part in self.expressions.flatten(expression, "intersectionOf"):
            self.link(node, Link.SUBSUMPTION, self.classes.get(part))
            for other in self.expressions.parts(part, "complementOf"):
                self.separate(iri, other)
            for option in self.expressions.flatten(part, "unionOf"):
                if option != part:
                    self.link(node, Link.UNION, self.classes.get(option))
                self.restrict(iri, option, is_alternative=option != part)

    def restrict(self, iri: str, expression: str, *, is_alternative: bool) -> None:
        if simple := self.expressions.simple(expression):
            on, filler, is_some = simple
            if on in self.properties:
                self.simple[is_some].append((iri, on, filler))
            return
        parts = self.expressions.parts
        for on in parts(expression, "onProperty"):
            if on not in self.properties:
                continue
            node = self.draft.node(Category.RESTRICTION, f"_:{iri} {on}")
            self.link(self.classes[iri], Link.ATTRIBUTION, node)
            self.link(node, Link.RESTRICTION, self.properties[on])
            for filler in parts(expression, "allValuesFrom"):
                self.link_types(node, Link.ALL, filler)
            for constructor in ("someValuesFrom", "onClass", "onDataRange"):
                for filler in parts(expression, constructor):
                    self.link_types(node, Link.SOME, filler)
            for value in parts(expression, "hasValue"):
                self.link(node, Link.VALUATION, self.individuals.get(value))
            for text in self.expressions.values(expression):
                self.link(node, Link.VALUATION, self.leaf(Category.VALUE, text))
            if (bounds := self.expressions.bounds(expression)) != (None, None):
                counted = parts(expression, "onClass") + parts(expression, "onDataRange")
                scope = frozenset([expression] if is_alternative else counted)
                self.bounds[node, scope].append(bounds)

    def add_property_axioms(self) -> None:
        node = self.properties.get
        for predicate, link in (
            (RDFS + "subPropertyOf", Link.SUBSUMPTION),
            (OWL + "equivalentProperty", Link.EQUIVALENCE),
            (OWL + "inverseOf", Link.INVERSE),
        ):
            for one, other in self.pairs(predicate):
                self.link(node(one), link, node(other))
        for name, link in (("domain", Link.DOMAIN), ("range", Link.RANGE)):
            hints = [schema + name + "Includes" for schema in SCHEMA]
            for iri, expression in self.pairs(RDFS + name, *hints):
                if iri in self.properties:
                    self.link_types(node(iri), link, expression)
        for iri, kind in self.pairs(TYPE):
            if kind == OWL + "FunctionalProperty":
                self.link(node(iri), Link.CARD, self.leaf(Category.CARDINALITY, "0:1"))

    def add_facts(self) -> None:
        for iri, kind in self.pairs(TYPE):
            if iri in self.individuals:
                self.link(self.individuals[iri], Link.INSTANTIATION, self.classes.get(kind))
        for predicate in (*self.properties, RDF + "first", RDF + "rest", RDF + "value"):
            for iri, value in self.pairs(predicate):
                if iri in self.individuals and value in self.individuals:
                    self.add_fact(iri, predicate, self.individuals[value])
            for iri, text, _ in self.statements.literals.get(predicate, ()):
                if iri in self.individuals and text.strip():
                    self.add_fact(iri, predicate, self.leaf(Category.VALUE, text))

    def add_fact(self, iri: str, predicate: str, value: int) -> None:
        key = f"_:{self.blank_keys.get(iri, iri)} {predicate}"
        node = self.draft.node(Category.PROPERTY_INSTANCE, key)
        self.link(self.individuals[iri], Link.ATTRIBUTION, node)
        self.link(node, Link.INSTANTIATION, self.properties.get(predicate))
        self.link(node, Link.VALUATION, value)

    def add_comments(self, annotations: TextProperties) -> None:
        for _, iri, text, _ in texts(self.statements, annotations.comments):
            for table in self.tables:
                if iri in table:
                    self.link(table[iri], Link.COMMENT, self.leaf(Category.COMMENT, text))

    def add_names(self, annotations: TextProperties) -> Names:
        """Link each entity to the words of its labels and local name; return all its names."""
        iris = list(chain(*self.tables))
        names = find_names(self.statements, iris, annotations, _LEAF_LENGTH)
        rows = np.flatnonzero(names.origin <= int(Origin.LOCAL_NAME))
        words, word, sizes = numbered_words(taken(names.normalised, rows))
        bearers = np.repeat(names.entity[rows], sizes)
        wordless = np.flatnonzero(np.bincount(bearers, minlength=len(iris)) == 0).tolist()
        if spare := {n: local_name(iris[n]).lower() for n in wordless if not is_blank(iris[n])}:
            known = len(words)
            words, place = numbered_texts(words + [s[:_LEAF_LENGTH] for s in spare.values()])
            bearers, word = np.append(bearers, list(spare)), np.append(place[word], place[known:])
        self.draft.link_all(bearers, Link.NAME, self.draft.all_nodes(Category.TERM, words)[word])
        return names

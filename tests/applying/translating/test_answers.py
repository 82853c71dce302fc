"""Random data, alignments and queries, with pyoxigraph as the judge of the answers."""

import warnings
from collections import Counter
from io import StringIO
from itertools import product
from random import Random

import pytest
from pyoxigraph import QueryBoolean, QueryTriples, RdfFormat, Store

import ola2
from ola2 import Alignment, ComplexCorrespondence, Correspondence, Expression

CLASSES, PROPERTIES, NODES = "ABC", "pqr", ["i", "j", "k", "l"]
PROLOGUE = "PREFIX s: <http://s/> BASE <http://s/>\n"
SEEDS = range(120)


@pytest.fixture(autouse=True)
def unchecked_syntax(monkeypatch):
    """rdflib's check would take most of the time, and pyoxigraph parses each query anyway."""
    monkeypatch.setattr("ola2.applying.translating.query.check_syntax", lambda *_: None)


class Queries:
    """`is_open` adds what ranges over all terms: variable predicates, `!`, `*` and `?`."""

    def __init__(self, random, is_open):
        self.random, self.is_open, self.labels = random, is_open, 0

    def one(self, *makers):
        chosen = self.random.choice(makers)
        return chosen() if callable(chosen) else chosen

    def term(self, names):
        return self.one("s:{}", "<{}>", "<http://s/{}>").format(self.random.choice(names))

    def node(self):
        return self.one("?x", "?x", "?x", "?y", "?y", "$z", lambda: self.term(NODES))

    def path(self, depth=2):
        def step():
            return f"({self.path(depth - 1)})"

        def name():
            return self.term(PROPERTIES)

        if not depth:
            return name()
        makers = [name, lambda: f"^{step()}", lambda: f"{step()}+"]
        makers += [lambda: f"{step()}/{name()}", lambda: f"{name()}|{step()}"]
        if self.is_open:
            makers += [lambda: f"{step()}*", lambda: f"{name()}?", lambda: f"!{name()}"]
            makers += [lambda: f"!({name()}|^{name()}|a)", lambda: f"!^{name()}"]
        return self.one(*makers)

    def triples(self):
        s, o, p, c = self.node(), self.node(), self.term(PROPERTIES), self.term(CLASSES)
        self.labels += 1
        label = f"_:b{self.labels}"
        makers = [f"{s} a {c}", f"{s} a {c}", f"{s} {p} {o}", f"{s} {p} {o}, ?y; # {{ '\n a {c}"]
        makers += [f"{s} {p} [ a {c} ]", f"{s} {p} {label}. {label} a {c}"]
        makers += [lambda: f"{s} {self.path()} {o}"] * 2
        if self.is_open:
            makers += [f"{s} ?v {o} FILTER(?v != {p})", f"{s} a ?v VALUES ?v {{ {c} }}"]
        return self.one(*makers)

    def group(self, depth=2):
        def inner():
            return self.group(depth - 1)

        if not depth:
            return f"{{ {self.triples()} }}"
        more = self.one(
            self.triples,
            lambda: f"OPTIONAL {inner()}",
            lambda: f"{inner()} UNION {inner()}",
            lambda: f"MINUS {inner()}",
            lambda: f"FILTER NOT EXISTS {inner()}",
            lambda: f"FILTER (!EXISTS {inner()} || ?x = {self.term(NODES)})",
            lambda: f"FILTER (!(NOT EXISTS {inner()} && BOUND(?x)))",
            lambda: f"FILTER (EXISTS {inner()} = false)",
            lambda: f"BIND (EXISTS {inner()} AS ?e{depth})",
            lambda: f"VALUES ?x {{ {self.term(NODES)} {self.term(NODES)} UNDEF }}",
            lambda: f"{{ SELECT {self.one('', 'DISTINCT')} ?x {inner()} }}",
            lambda: f"{{ SELECT ?x (COUNT(*) AS ?n{depth}) {inner()} GROUP BY ?x }}",
        )
        return f"{{ {self.triples()} .\n {more} }}"

    def query(self):
        group = self.group(self.one(1, 1, 2))
        return PROLOGUE + self.one(
            f"SELECT * {group}",
            f"select ?x ?y where {group}",
            f"SELECT DISTINCT ?x {group}",
            f"SELECT ?x (COUNT(?y) AS ?count) {group} GROUP BY ?x",
            f"ASK {group}",
            f"CONSTRUCT {{ ?x <urn:found> ?y }} WHERE {group}",
            *[f"DESCRIBE ?x {group}"] * self.is_open,
        )


def facts(random, term, share):
    name = term.rpartition("/")[2][0]
    if name in CLASSES:
        every = [f"<http://s/{s}> a <{{}}> ." for s in NODES]
    else:
        every = [f"<http://s/{s}> <{{}}> <http://s/{o}> ." for s, o in product(NODES, NODES)]
    return [fact for fact in every if random.random() < share]


def stated(term, templates):
    return "".join(template.format(term) + "\n" for template in templates)


def some_data(random):
    terms = [f"http://s/{name}" for name in CLASSES + PROPERTIES]
    return "".join(stated(term, facts(random, term, 0.5)) for term in terms)


def answers(query, data):
    store = Store()
    store.load(data, RdfFormat.TURTLE)
    found = store.query(query)
    if isinstance(found, QueryBoolean):
        return Counter(["yes"] * bool(found))
    if isinstance(found, QueryTriples):
        rows = set(map(str, found))
    else:
        names = sorted(found.variables, key=str)
        rows = [str([(str(v), str(row[v])) for v in names]) for row in found]
    return Counter(row.replace("http://t/", "http://s/") for row in rows)


def translated(text, alignment, **options):
    """The result, and whether it came with a warning that answers can be wrong."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        done = ola2.translate(StringIO(text), alignment, **options)
    return done, any("can be wrong" in str(warning.message) for warning in caught)


def test_a_renamed_query_has_the_same_answers_on_renamed_data():
    answered = 0
    for seed in SEEDS:
        random = Random(seed)
        names = [name for name in [*CLASSES, *PROPERTIES, *NODES] if random.random() < 0.8]
        reverse = random.random() < 0.5
        ends = [(f"http://s/{name}", f"http://t/{name}") for name in names]
        alignment = Alignment(Correspondence(*pair[:: -1 if reverse else 1]) for pair in ends)
        query, data = Queries(random, is_open=True).query(), some_data(random)
        new_query, new_data = (translated(t, alignment, reverse=reverse)[0] for t in (query, data))
        expected = answers(query, data)
        assert answers(new_query.text, new_data.text) == expected, query
        assert not any(f"<http://s/{name}>" in new_data.text + new_query.text for name in names)
        answered += bool(expected)
    assert answered > len(SEEDS) / 2


def built(random, name):
    c, d = (Expression("class", value=f"http://t/{name}c{n}") for n in (1, 2))
    p, q = (Expression("relation", value=f"http://t/{name}p{n}") for n in (1, 2))
    if name in CLASSES:
        value = Expression("value", p, Expression("literal", value='a "b"'))
        some = Expression("some", Expression("inverse", p), c)
        choices = [Expression("and", c, d), value, some, Expression("and", d, some)]
        return ComplexCorrespondence(
            Expression("class", value=f"http://s/{name}"), random.choice(choices)
        )
    ends = Expression("and", p, Expression("domain", c), Expression("range", d))
    choices = [Expression("inverse", p), Expression("compose", p, Expression("inverse", q)), ends]
    return ComplexCorrespondence(
        Expression("relation", value=f"http://s/{name}"), random.choice(choices)
    )


def test_complex_equivalences_keep_the_answers_and_how_often_each_comes():
    answered = 0
    for seed in SEEDS:
        random = Random(seed)
        alignment = Alignment(complex=[built(random, name) for name in CLASSES + PROPERTIES])
        query, data = Queries(random, is_open=False).query(), some_data(random)
        new_query, new_data = (translated(text, alignment)[0] for text in (query, data))
        assert not new_data.untranslated
        if not new_query.untranslated:
            expected = answers(query, data)
            assert answers(new_query.text, new_data.text) == expected, (query, new_query.text)
            answered += bool(expected)
        back = translated(new_data.text, alignment, reverse=True, drop_untranslated=True)[0]
        everything = "SELECT * { ?s ?p ?o }"
        assert answers(everything, back.text) == answers(everything, data)
    assert answered > len(SEEDS) / 3


@pytest.mark.parametrize("is_translated", [False, True], ids=["native", "translated"])
def test_broader_and_narrower_terms_give_no_wrong_answer(is_translated):
    """The target's data is such that the alignment is true."""
    answered = 0
    for seed in range(5 * len(SEEDS)):  # Few queries can show a wrong answer.
        random = Random(seed)
        pairs, data, native, narrow = [], "", "", ""
        for name in CLASSES + PROPERTIES:
            term = f"http://s/{name}"
            true = facts(random, term, 0.5)
            data += stated(term, true)
            for n, sign in enumerate(random.choice(["=", "<", ">", "<>", "<>>", "<<>", "=<>"])):
                pairs.append(Correspondence(term, other := f"http://t/{name}{n}", sign))
                if sign == ">":
                    narrow += stated(other, [fact for fact in true if random.random() < 0.7])
                else:
                    native += stated(other, true + facts(random, term, 0.3 * (sign == "<")))
        alignment = Alignment(pairs)
        query = Queries(random, is_open=False).query()
        new_query, is_doubted = translated(query, alignment)
        if not is_doubted:
            target = translated(data, alignment)[0].text if is_translated else native
            found = answers(new_query.text, target + narrow)
            assert found.keys() <= answers(query, data).keys(), (query, new_query.text)
            answered += bool(found and new_query.approximated)
    assert answered > len(SEEDS) / 3

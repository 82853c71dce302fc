import pytest
from hypothesis import given
from hypothesis import settings as runs
from hypothesis import strategies as st
from rdflib import URIRef

import ola2
from tests.strategies import graph_of, ontologies, turtle

A, B = "http://example.org/a#", "http://example.org/b#"
EVERYTHING = ("classes", "properties", "individuals")
RULES = ("dempster", "smets", "yager", "dubois-prade")

pytestmark = pytest.mark.filterwarnings("ignore:the alignment is empty")


def rows(alignment):
    return sorted((c.source, c.target, c.confidence) for c in alignment)


@pytest.fixture
def pair(examples):
    return examples / "library.owl", examples / "bookshop.ttl"


@pytest.mark.parametrize("matcher", ["default", "ola2", "evidence"])
@runs(max_examples=40)
@given(ontologies(A))
def test_an_ontology_against_its_copy_gives_the_identity(matcher, triples):
    def moved(term):
        return URIRef(term.replace(A, B)) if isinstance(term, URIRef) else term

    copy = [tuple(map(moved, triple)) for triple in triples]
    found = ola2.align(graph_of(triples), graph_of(copy), matcher=matcher, entities=EVERYTHING)
    entities = {str(s) for s, _, _ in triples if isinstance(s, URIRef)}
    assert {(c.source, c.target) for c in found} == {(e, e.replace(A, B)) for e in entities}
    if matcher == "ola2":
        assert [c.confidence for c in found] == pytest.approx([1] * len(found), abs=0.01)


@pytest.mark.parametrize("matcher", ["default", "ola2"])
@runs(max_examples=40)
@given(ontologies(A), ontologies(B))
def test_swapping_the_files_changes_only_the_direction(matcher, one, other):
    forth = ola2.align(graph_of(one), graph_of(other), matcher=matcher)
    back = ola2.align(graph_of(other), graph_of(one), matcher=matcher)
    assert rows(forth) == sorted((b, a, confidence) for a, b, confidence in rows(back))


@pytest.mark.parametrize("matcher", ["default", "ola2", "evidence"])
@runs(max_examples=20)
@given(ontologies(A), ontologies(B), st.randoms(use_true_random=False))
def test_shuffling_statements_changes_nothing(tmp_path_factory, matcher, one, other, random):
    folder = tmp_path_factory.mktemp("shuffled")
    results = []
    for _ in range(2):
        for name, triples in (("a.ttl", one), ("b.ttl", other)):
            lines = [" ".join(term.n3() for term in triple) + " .\n" for triple in triples]
            random.shuffle(lines)
            (folder / name).write_text("".join(lines))
        results.append(rows(ola2.align(folder / "a.ttl", folder / "b.ttl", matcher=matcher)))
    assert results[0] == results[1]


def test_each_rule_gives_its_own_confidences(pair):
    results = {tuple(rows(ola2.align(*pair, rule=rule))) for rule in RULES}
    assert len(results) == 4


@pytest.mark.parametrize("rule", RULES)
def test_total_conflict_is_neither_a_crash_nor_a_nan(rule):
    # Each measure is sure of another target.
    one = turtle(A, ":abcd a owl:Class .")
    other = turtle(B, ":xabcd a owl:Class . :abxx a owl:Class . :abcdefgh a owl:Class .")
    found = ola2.align(one, other, matcher="evidence", rule=rule, threshold=0)
    assert all(0 <= c.confidence <= 1 for c in found)
    assert len(found) <= 1


def test_structure_tells_namesakes_apart():
    text = """:{0} rdfs:label "bank" ; rdfs:subClassOf :Landform .
              :{1} rdfs:label "bank" ; rdfs:subClassOf :Company ."""
    found = ola2.align(turtle(A, text.format("K1", "K2")), turtle(B, text.format("K4", "K3")))
    assert {(A + "K1", B + "K4"), (A + "K2", B + "K3")} <= {(c.source, c.target) for c in found}


def test_a_borrowed_term_is_not_reported_as_equal_to_itself():
    text = ":Cook rdfs:subClassOf <http://xmlns.com/foaf/0.1/Person> . :Dish a owl:Class ."
    found = ola2.align(turtle(A, text), turtle(B, text))
    assert [c.source for c in found] == [A + "Cook", A + "Dish"]


def test_a_correspondence_keeps_its_evidence(pair):
    best = max(ola2.align(*pair), key=lambda c: c.confidence)
    assert {"wording", "trigram"} <= set(best.evidence)
    assert {"structure", "shape"} & set(best.evidence)
    assert 0 <= best.conflict <= 1


def test_the_index_finds_what_all_pairs_finds(pair, tmp_path):
    # Shape pairs entities with no name in common, which an index of names cannot propose.
    shapeless = "fit_floor = 0.99\nfit_ceiling = 1.0\n"
    (tmp_path / "all.toml").write_text(shapeless)
    (tmp_path / "index.toml").write_text(shapeless + "all_pairs_limit = 0")
    indexed = ola2.align(*pair, settings=tmp_path / "index.toml")
    assert ola2.evaluate(indexed, ola2.align(*pair, settings=tmp_path / "all.toml")).f1 > 0.9


def test_ola2_refuses_what_is_too_large_for_all_pairs():
    text = " ".join(f":Part{n} rdfs:subClassOf :Whole ." for n in range(4000))
    with pytest.raises(ola2.InputError, match=r"too large.*Use the default matcher"):
        ola2.align(turtle(A, text), turtle(B, text), matcher="ola2")


@pytest.mark.parametrize("matcher", ["default", "ola2", "evidence"])
@pytest.mark.parametrize("rest", ["a owl:Class", 'a owl:Class ; rdfs:label "other"'])
def test_a_copy_is_found_though_its_names_are_codes_or_all_equal(matcher, rest):
    text = " ".join(f":C{n:03} {rest} ." for n in range(12))
    found = ola2.align(turtle(A, text), turtle(B, text), matcher=matcher)
    assert [(c.source, c.target) for c in found] == [
        (f"{A}C{n:03}", f"{B}C{n:03}") for n in range(12)
    ]


def test_an_alignment_is_refused_as_an_ontology(examples, pair):
    with pytest.raises(ola2.InputError, match=r"figure1\.rdf is an alignment"):
        ola2.align(examples / "figure1.rdf", pair[1])


def test_a_rule_that_cannot_act_is_pointed_out(pair):
    with pytest.warns(ola2.Ola2Warning, match="no effect"):
        ola2.align(*pair, matcher="ola2", rule="yager")


def test_domains_are_no_objection_when_no_class_is_matched(examples):
    pair = examples / "figure1-human.ttl", examples / "figure1-person.ttl"
    assert ola2.evaluate(ola2.align(*pair), examples / "figure1.rdf").precision == 1

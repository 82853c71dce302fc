"""Which entities a free-text term gets, and when the first is safe."""

import csv

import pytest

import ola2
from ola2 import Answer
from ola2.terms.graph import iri_of
from ola2.terms.ranking import rank_terms

_ONTOLOGY = """
@prefix : <http://b#> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix skos: <http://www.w3.org/2004/02/skos/core#> .
:K1 a owl:Class ; rdfs:label "garden tool" .
:K2 a owl:Class ; rdfs:label "watering can" ; skos:altLabel "sprinkling pot" ; rdfs:subClassOf :K1 .
:K3 a owl:Class ; rdfs:label "pruning saw" ; rdfs:subClassOf :K1 .
:K4 a owl:Class ; rdfs:label "left glove" .
:K5 a owl:Class ; rdfs:label "wheelbarrow" ; owl:deprecated true .
:K6 a owl:Class ; rdfs:label "lamp" . :K7 a owl:Class ; rdfs:label "lamp" .
:K8 a owl:Class ; rdfs:label "bow saw" ; rdfs:subClassOf :K1 .
"""


@pytest.fixture(scope="module")
def ontology(tmp_path_factory):
    path = tmp_path_factory.mktemp("terms") / "shed.ttl"
    path.write_text(_ONTOLOGY)
    return ola2.load(path)


def first(texts, ontology, **options):
    hits = rank_terms(texts, ontology, 3, **options).hits
    return [(some[0].target[-2:], some[0].safe) if some else None for some in hits]


def test_many_rows_share_one_concept(ontology):
    texts = ["Watering cans", "watering can", "sprinkling pot", " watering  can "]
    assert first(texts, ontology) == [("K2", True)] * 4


def test_a_term_without_a_like_word_gets_nothing(ontology):
    assert first(["", " - ", "zzqx", "pruning saw"], ontology) == [None, None, None, ("K3", True)]
    assert first(["zzqx"], ontology) == [None]


@pytest.mark.parametrize("term", ["right glove", "lamp", "saw", "saws: pruning"])
def test_what_needs_a_look_is_not_safe(ontology, term):
    [(_, safe)] = first([term], ontology)
    assert not safe


def test_an_objection_lowers_the_confidence(ontology):
    [hits] = rank_terms(["right glove"], ontology, 1).hits
    assert hits[0].confidence < 0.5


def test_what_a_term_denies_does_not_name_it(ontology):
    assert first(["bow saw (not pruning saw)"], ontology)[0][0] == "K8"


def test_the_scope_options_hold(ontology):
    assert first(["wheelbarrow"], ontology, include="obsolete")[0][0] == "K5"
    assert "K5" not in str(first(["wheelbarrow"], ontology))
    assert first(["lamp"], ontology, target_branch="http://b#K7") == [("K7", True)]


def test_a_background_gives_a_synonym_with_no_word_in_common(ontology, tmp_path):
    known = tmp_path / "known.ttl"
    known.write_text(
        "@prefix skos: <http://www.w3.org/2004/02/skos/core#> .\n"
        '<http://c#1> a skos:Concept ; skos:prefLabel "watering can" ; skos:altLabel "ewer" .'
    )
    assert first(["ewer"], ontology, background=known)[0][0] == "K2"


def test_a_judge_decides_between_close_candidates(ontology):
    asked = []

    def judge(question):
        asked.append(question)
        return Answer(1.0 * (question.target == "http://b#K7"), reason="Seen.")

    [hits] = rank_terms(["lamp"], ontology, 2, judge=judge, questions=5).hits
    assert len(asked) <= 5
    assert [hit.target[-2:] for hit in hits] == ["K7", "K6"]
    assert hits[0].confidence > 0.8
    assert hits[0].judged["judge_reason"] == "Seen."


@pytest.mark.parametrize(
    ("name", "target", "at_first", "in_five"),
    [
        ("ukbiobank-exact", "doid-ncit-subset.obo.gz", 0.88, 0.95),
        ("ask", "uat.rdf.gz", 0.85, 0.95),
        ("icarus", "uat.rdf.gz", 0.93, 0.975),
    ],
)
def test_real_lists_keep_their_accuracy(oaei, name, target, at_first, in_five):
    folder = oaei.parent / "terms"
    if not folder.is_dir():
        pytest.skip("the lists of terms are absent")
    rows = list(csv.DictReader((folder / f"{name}.csv").read_text().splitlines()))
    right = {
        tuple(line.split("\t"))
        for line in (folder / f"{name}.reference.tsv").read_text().splitlines()
    }
    ranked = rank_terms([row["label"] for row in rows], folder / target, 5).hits
    marks = [
        [(r["id"], hit.target) in right for hit in hits]
        for r, hits in zip(rows, ranked, strict=True)
    ]
    safe = [some[0] for some, hits in zip(marks, ranked, strict=True) if hits and hits[0].safe]
    assert sum(any(some[:1]) for some in marks) >= at_first * len(rows)
    assert sum(map(any, marks)) >= in_five * len(rows)
    assert sum(safe) >= 0.95 * len(safe) > 0


def test_a_near_name_is_not_safe_if_the_rest_may_change_its_meaning(tmp_path):
    names = ["Goods", "Other", "東京都", "非酒精饮料", "Μη αλκοολούχα ποτά", "Salt and pepper"]
    names += ["Water pump", "Nicht alkoholische Getränke", "752"]
    rows = "".join(f"{n},{name}\n" for n, name in enumerate(names, 1))
    (table := tmp_path / "t.csv").write_text(f"code,label\n{rows}", encoding="utf-8")
    doubtful = ["Total goods", "other", "京都", "酒精饮料", "αλκοολούχα ποτά", "Salt or pepper"]
    doubtful += ["water pump " * 40, "alkoholische Getränke", "752", "goods?", "Goods ❌"]
    plain = ["goods", "東京都", "μη αλκοολούχα ποτά", "salt & pepper", "Water pumps"]
    hits = rank_terms(doubtful + plain, table, 1, settings={"safe_confidence": 0.5}).hits
    assert [t for t, [hit] in zip(doubtful + plain, hits, strict=True) if hit.safe] == plain


def test_only_a_judge_that_can_say_no_makes_a_barred_pair_safe(tmp_path):
    foods = ["butter", "peanuts", "herring", "crackers", "caramel", "almonds", "popcorn", "pork"]
    rows = [f"{name},salted {name}" for name in foods]
    (table := tmp_path / "t.csv").write_text("\n".join(["code,label", *rows]))
    terms = [f"salted {name}" for name in foods] + ["salted butter?"]

    def is_safe(judge):
        return rank_terms(terms, table, 1, judge=judge, questions=200).hits[-1][0].safe

    right = {(iri_of(term), term.split()[1].strip("?")) for term in terms}
    assert is_safe(lambda q: Answer(1.0 * ((q.source, q.target.partition("#")[2]) in right)))
    with pytest.warns(ola2.Ola2Warning, match="no better than chance"):
        assert not is_safe(lambda q: Answer(1.0))

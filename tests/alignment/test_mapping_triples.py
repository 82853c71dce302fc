import pytest
import rdflib
from rdflib import OWL, RDFS, SKOS, URIRef

from ola2 import Alignment, Correspondence, InputError, Ola2Warning

PREFIXES = f"""@prefix a: <http://a#> . @prefix b: <http://b#> .
@prefix owl: <{OWL}> . @prefix rdfs: <{RDFS}> . @prefix skos: <{SKOS}> .
"""


@pytest.fixture(params=["turtle", "nt", "xml", "pretty-xml"])
def load(request, tmp_path):
    def load(triples):
        graph = rdflib.Graph().parse(data=PREFIXES + triples, format="turtle")
        (tmp_path / "bridge").write_bytes(graph.serialize(format=request.param, encoding="utf-8"))
        found = Alignment.load(tmp_path / "bridge")
        return [(c.source[7:], c.relation, c.target[7:], c.kind) for c in found]

    return load


def test_each_predicate_gives_its_relation_and_kind(load):
    assert load(
        "a:1 owl:equivalentClass b:1 . a:2 rdfs:subPropertyOf b:2 . a:3 owl:sameAs b:3 ."
        "a:4 skos:broadMatch b:4 . a:5 skos:narrowMatch b:5 . a:6 skos:closeMatch b:6 ."
    ) == [
        ("a#1", "=", "b#1", "class"),
        ("a#2", "<", "b#2", "property"),
        ("a#3", "=", "b#3", "individual"),
        ("a#4", "<", "b#4", None),
        ("a#5", ">", "b#5", None),
        ("a#6", str(SKOS.closeMatch), "b#6", None),
    ]


def test_axioms_that_run_against_the_rest_are_turned(load):
    with pytest.warns(Ola2Warning, match="turned 1"):
        found = load("b:1 owl:equivalentClass a:1 . a:2 rdfs:subClassOf b:2 .")
    assert found == [("b#1", "=", "a#1", "class"), ("b#2", ">", "a#2", "class")]


@pytest.mark.parametrize("other", ["a:1 rdfs:subClassOf a:2 .", "a:1 rdfs:subClassOf [] ."])
def test_axioms_that_are_no_mappings_are_skipped_with_a_warning(load, other):
    with pytest.warns(Ola2Warning, match="skipped 1 axiom"):
        assert load(f"a:1 skos:exactMatch b:1 . {other}") == [("a#1", "=", "b#1", None)]


def test_an_ontology_is_not_an_alignment(load):
    with pytest.raises(InputError, match="not an alignment"):
        load("a:1 rdfs:subClassOf a:2, owl:Thing ; owl:equivalentClass a:3 .")


@pytest.mark.parametrize(
    ("name", "relation", "kind", "triple"),
    [
        ("x.owl", "=", "property", ("a:x", OWL.equivalentProperty, "b:y")),
        ("x.owl.ttl", "=", "individual", ("a:x", OWL.sameAs, "b:y")),
        ("x.owl", ">", "class", ("b:y", RDFS.subClassOf, "a:x")),
        ("x.ttl", "<", None, ("a:x", SKOS.broadMatch, "b:y")),
        ("x.skos.rdf", ">", None, ("a:x", SKOS.narrowMatch, "b:y")),
    ],
)
def test_rdflib_finds_the_triple_that_is_meant(tmp_path, name, relation, kind, triple):
    Alignment([Correspondence("a:x", "b:y", relation, kind=kind)]).save(tmp_path / name)
    assert tuple(map(URIRef, triple)) in rdflib.Graph().parse(tmp_path / name)


def test_owl_says_when_it_has_to_assume_classes(tmp_path):
    with pytest.warns(Ola2Warning, match="1 pair.* of unknown kind as classes"):
        Alignment([Correspondence("a:x", "b:y")]).save(tmp_path / "x.owl")

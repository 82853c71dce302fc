"""Whose prefix an IRI gets."""

import pytest

import ola2
from ola2.alignment.formats.prefixes import Prefixes, fit_for_sssom

OBO = "http://purl.obolibrary.org/obo/"


def shortened(iris, declared=None):
    prefixes = Prefixes(declared or {})
    curies = [prefixes.shorten(iri) for iri in iris]
    assert [Prefixes(prefixes.declared).expand(curie) for curie in curies] == list(iris)
    return curies


@pytest.mark.parametrize("order", [1, -1])
def test_an_obo_prefix_is_left_to_its_terms(order):
    expected = {
        f"{OBO}xao.owl": "obo:xao.owl",
        f"{OBO}xao#part_of": "obo_xao:part_of",
        f"{OBO}xao_slim.owl": "obo:xao_slim.owl",
        "http://example.org/xao#fin": "example_xao:fin",
        f"{OBO}XAO_0000001": "XAO:0000001",
    }
    assert shortened(list(expected)[::order]) == list(expected.values())[::order]


def test_the_set_comes_before_the_community():
    iris = ["http://www.wikidata.org/entity/Q42", "http://aims.fao.org/aos/agrovoc/c_12"]
    assert shortened(iris) == ["wd:Q42", "AGROVOC:12"]
    assert shortened(iris[:1], {"data": "http://www.wikidata.org/entity/"}) == ["data:Q42"]
    assert shortened(iris[:1], {"wd": "http://example.org/"}) == ["wikidata:Q42"]


@pytest.mark.parametrize(("end", "count"), [("12.3", 1), ("about", 6)])
def test_a_folder_for_each_term_does_not_make_a_prefix_for_each(end, count):
    curies = shortened([f"http://example.org/flora/plant{n}/{end}" for n in range(50)])
    assert len({curie.partition(":")[0] for curie in curies}) == count


def test_a_file_cannot_redefine_a_prefix_of_sssom():
    declared = {"skos": "http://example.org/a#", "core": "http://www.w3.org/2004/02/skos/core#"}
    assert fit_for_sssom(declared | {"obo": OBO, "é": "urn:e:", "b": "urn:b:"}) == {"b": "urn:b:"}


SPACE, OWL = "http://example.org/shed#", "http://www.w3.org/2002/07/owl#"
FILES = {
    "ttl": f"@prefix t: <{SPACE}> . t:Saw a <{OWL}Class> .",
    "rdf": f'<r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:t="{SPACE}" '
    f'xmlns:o="{OWL}"><o:Class r:about="{SPACE}Saw"/></r:RDF>',
    "jsonld": f'{{"@context": {{"t": "{SPACE}"}}, "@id": "t:Saw", "@type": "{OWL}Class"}}',
    "ofn": f"Prefix(t:=<{SPACE}>) Ontology(Declaration(Class(t:Saw)))",
    "omn": f"Prefix: t: <{SPACE}>\nOntology:\nClass: t:Saw\n",
    "owx": f'<Ontology xmlns="{OWL}"><Prefix name="t" IRI="{SPACE}"/>'
    '<Declaration><Class abbreviatedIRI="t:Saw"/></Declaration></Ontology>',
    "obo": f"format-version: 1.4\nidspace: t {SPACE}\n\n[Term]\nid: t:Saw\n",
    "json": f'{{"@context": {{"t": "{SPACE}"}}, '
    '"graphs": [{"nodes": [{"id": "t:Saw", "lbl": "saw", "type": "CLASS"}]}]}',
}


@pytest.mark.parametrize("ending", FILES)
def test_the_prefixes_of_each_syntax_are_recorded(tmp_path, ending):
    (path := tmp_path / f"shed.{ending}").write_text(FILES[ending])
    assert ola2.load(path).prefixes["t"] == SPACE


def test_an_iri_that_is_only_a_host_is_its_own_namespace():
    prefixes = Prefixes({})
    assert prefixes.shorten("http://shed") == "shed_iri:"
    assert prefixes.shorten("http://shed#Saw") == "shed:Saw"
    assert prefixes.declared == {"shed_iri": "http://shed", "shed": "http://shed#"}


@pytest.mark.parametrize("name", ["SHED_#a_b", "SHED#_a_b"])
def test_an_id_with_an_underscore_leaves_the_prefix_to_the_other_terms(name):
    prefixes = Prefixes({})
    assert prefixes.shorten(OBO + name).startswith("obo_SHED:")
    assert prefixes.shorten(OBO + "SHED_1") == "SHED:1"

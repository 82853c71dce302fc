"""Finding entities by a word or a branch, and what is told of each."""

from dataclasses import replace

import numpy as np
import pytest

from ola2.ontology import ReadOptions
from ola2.ontology.languages.choosing import showing
from ola2.web.review.entity_index import read_index, words_of
from ola2.web.review.hierarchy import Hierarchy
from tests.sketches import A

_EARS = """
:Organ a owl:Class .
:MA_01 a owl:Class ; rdfs:subClassOf :Organ ; rdfs:label "Ear"@en, "Gehörorgan"@de ;
    skos:altLabel "Ухо"@ru .
:MA_02 a owl:Class ; rdfs:subClassOf :MA_01 ; rdfs:label "Inner_ear" ; skos:altLabel "Labyrinth" .
:Disease a owl:Class ; rdfs:label "Ménière's disease" .
:left a :MA_02 .
"""


@pytest.fixture
def index(ontologies):
    return lambda text: read_index(ontologies(text)[0], ReadOptions())


def named(index, chosen):
    return {index.graph.keys[entity].removeprefix(A) for entity in np.flatnonzero(chosen)}


@pytest.mark.parametrize(
    ("query", "names"),
    [
        ("EAR", {"MA_01", "MA_02"}),
        ("ear labyr", {"MA_02"}),
        ("meniere", {"Disease"}),
        ("gehor", {"MA_01"}),
        ("láby", {"MA_02"}),
        ("ухо", {"MA_01"}),
        ("ma:02", {"MA_02"}),
        ("a:Organ", {"Organ"}),
        (f"<{A}MA_01>", {"MA_01"}),
        (".*", set()),
    ],
)
def test_a_filter_finds_any_name_or_identifier(index, query, names):
    ears = index(_EARS)
    assert named(ears, np.all([ears.having(word) for word in words_of(query)], axis=0)) == names


def test_a_branch_holds_the_entity_and_all_below_it(index):
    ears = index(_EARS)
    assert named(ears, ears.branch(A + "MA_01")) == {"MA_01", "MA_02", "left"}


_SITE = """
:Site a skos:Concept ; skos:prefLabel "site"@en, "site"@fr, "Fundplatz"@de, "sito"@it ;
    <http://purl.org/dc/terms/description> "100567" ; skos:scopeNote "Be precise."@en ;
    skos:definition "Lieu de vestiges."@fr, "Ort mit Funden."@de .
:P_0000007 a owl:AnnotationProperty ; rdfs:label "Lay text" ; rdfs:subPropertyOf skos:definition .
:Mound a skos:Concept ; rdfs:comment "Added in 2004." ; :P_0000007 "A heap." ;
    <http://purl.obolibrary.org/obo/IAO_0000115> "Raised earth." .
"""


def described(index, name):
    return index.describe(index.graph.find(A + name)[0])


def notes(entity):
    return [(note["property"], note["language"], note["defines"]) for note in entity["notes"]]


def test_definitions_come_before_notes_and_each_is_named_by_its_property(index):
    sites = index(_SITE)
    assert notes(described(sites, "Site")) == [
        ("definition", "de", True),
        ("definition", "fr", True),
        ("scope note", "en", False),
        ("description", "", False),
    ]
    assert notes(described(sites, "Mound")) == [
        ("Lay text", "", True),
        ("definition", "", True),
        ("comment", "", False),
    ]


def test_the_chosen_languages_come_first(index):
    sites = index(_SITE)
    assert described(sites, "Site")["language"] == "en, fr"
    site = described(replace(sites, graph=showing(sites.graph, ["it", "fr"])), "Site")
    assert (site["label"], site["language"]) == ("sito", "it")
    assert [name["language"] for name in site["synonyms"]] == ["fr, en", "de"]
    assert site["notes"][0]["text"] == "Lieu de vestiges."


@pytest.mark.parametrize("seed", range(5))
def test_every_entity_of_a_tangled_hierarchy_has_a_path_from_a_root(index, seed):
    arcs = np.random.default_rng(seed).integers(0, 30, (36, 2))
    tangle = index("".join(f":C{a} skos:broader :C{b} . " for a, b in arcs) + ":C1 a :C2 .")
    tree, graph = Hierarchy(tangle.graph), tangle.graph
    for iri in graph.keys[: graph.entity_count]:
        entity = graph.find(iri)[0]
        first, *places = tree.path(entity)
        node = tree.roots[graph.kind(entity)][first]
        for place in places:
            node = tree.children(node)[place]
        assert node == entity

"""Finding entities by a word or a branch, and what is told of each."""

import numpy as np
import pytest

from ola2.ontology import ReadOptions
from ola2.web.review.entity_index import read_index, words_of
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

import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import settings as runs
from hypothesis import strategies as st

from ola2.index.words import split_words
from ola2.matching.candidates import all_pairs
from ola2.matching.settings import DEFAULT
from ola2.matching.sources.scoring import score_texts
from ola2.matching.texts import Knowledge, prepare_texts
from ola2.matching.texts.tokens import find_tokens
from ola2.ontology import load
from tests.sketches import A, B, aligned, classes
from tests.strategies import turtle

pytestmark = pytest.mark.filterwarnings("ignore:the alignment is empty")


def wording(one, other, settings=DEFAULT):
    left, right = load(turtle(A, one)), load(turtle(B, other))
    pairs = all_pairs(left, right)
    scores = score_texts(prepare_texts(left, right, Knowledge(), settings), pairs, settings)
    return {
        (left.keys[a].removeprefix(A), right.keys[b].removeprefix(B)): score
        for a, b, score in zip(pairs.left, pairs.right, scores["wording"].values, strict=True)
    }


def tokens_of(texts):
    return find_tokens([(split_words(texts), np.arange(len(texts)))], len(texts))


def have_equal_tokens(*texts):
    tokens = tokens_of(texts)
    return set(tokens.token[tokens.text == 0]) == set(tokens.token[tokens.text == 1])


@pytest.mark.parametrize(
    "names",
    [
        "third rib/rib 3",
        "cranial nerve vii/7 th cranial nerve",
        "tumour/tumor",
        "oesophagus/esophagus",
        "organisation/organization",
        "fibres/fiber",
        "sulphur/sulfur",
        "arteries/artery",
        "boxes/box",
        "addresses/address",
        "brainstem/brain stem",
        "valve of the heart/heart valve",
    ],
)
def test_spellings_of_one_name_have_the_same_tokens(names):
    assert have_equal_tokens(*names.split("/"))


@pytest.mark.parametrize(
    "names", ["rib ii/rib 3", "vitamin a/vitamin", "part of/part", "four/for", "author/authority"]
)
def test_different_names_keep_different_tokens(names):
    assert not have_equal_tokens(*names.split("/"))


@pytest.mark.parametrize(
    "text", ["heart valve", "valve of left heart", "valve 2", "valve b", "the valves in a heart"]
)
def test_the_head_noun_says_what_is_named(text):
    tokens = tokens_of([text])
    assert tokens.spellings[tokens.head[0]] == "valve"


_names = st.lists(
    st.lists(
        st.sampled_from(["wheel", "frame", "bell", "chain", "road"]),
        min_size=1,
        max_size=3,
        unique=True,
    ).map("_".join),
    min_size=1,
    max_size=4,
    unique=True,
)


@runs(max_examples=30)
@given(_names, _names)
def test_wording_is_dice_weighted_by_rarity_and_head(ours, theirs):
    texts = [name.split("_") for name in {*ours, *theirs}]

    def weight(word, words):
        rarity = math.log(1 + len(texts) / sum(word in text for text in texts))
        return rarity**DEFAULT.rarity_power * (DEFAULT.head_weight if word == words[-1] else 1)

    plain = replace(
        DEFAULT, modifier_weight=0, family_weight=0, synonym_weight=0, optional_weight=0
    )
    found = wording(classes(" ".join(ours)), classes(" ".join(theirs)), plain)
    for pair, score in found.items():
        a, b = (name.split("_") for name in pair)
        shared = sum(weight(w, a) + weight(w, b) for w in set(a) & set(b))
        dice = shared / sum(weight(w, x) for x in (a, b) for w in x)
        reordered = set(a) == set(b) and a[-1] != b[-1]
        assert score == pytest.approx(0.93 if reordered else dice)


def test_a_near_term_counts_in_part():
    found = wording(classes("reviewing kangaroo"), classes("reviewer kangaruo"))
    assert found["reviewing", "reviewer"] == pytest.approx(DEFAULT.derived_weight)
    assert found["kangaroo", "kangaruo"] == pytest.approx(DEFAULT.slip_weight)


def test_synonyms_within_an_ontology_teach_a_thesaurus():
    lessons = "".join(
        f':K{n} a owl:Class ; rdfs:label "kidney {part}" ; skos:altLabel "renal {part}" .'
        for n, part in enumerate(["vein", "cortex", "pelvis", "tubule"])
    )
    pair = classes("KidneyCapsule"), classes("RenalCapsule LiverCapsule")
    unaided = {"dictionary_weight": 0}
    assert "KidneyCapsule = RenalCapsule" not in aligned(*pair, settings=unaided)
    assert "KidneyCapsule = RenalCapsule" in aligned(pair[0] + lessons, pair[1], settings=unaided)


def test_parallel_names_teach_a_thesaurus():
    parts = ["Vein", "Lobe", "Duct", "Capsule", "Artery"]
    pair = (classes(" ".join(organ + part for part in parts)) for organ in ("Liver", "Hepatic"))
    assert set(aligned(*pair, settings={"dictionary_weight": 0})) == {
        f"Liver{part} = Hepatic{part}" for part in parts
    }


def test_a_missing_term_costs_less_if_the_context_has_it():
    other = """:K1 rdfs:label "wall" ; rdfs:subClassOf :Heart .
               :K2 rdfs:label "wall" ; rdfs:subClassOf :Gut ."""
    found = wording(classes("HeartWall"), other)
    assert found["HeartWall", "K1"] > found["HeartWall", "K2"]


def test_an_acronym_is_spelt_out_from_the_other_ontology():
    other = classes("ProgramCommittee ProgramCommitteeMember SteeringCommitteeMember")
    assert set(aligned(classes("PC_Member"), other)) == {"PC_Member = ProgramCommitteeMember"}


def test_a_shared_language_outweighs_a_false_friend():
    one = ':K1 a owl:Class ; rdfs:label "poison"@en, "Gift"@de .'
    other = ':K8 a owl:Class ; rdfs:label "gift"@en . :K9 a owl:Class ; rdfs:label "poison"@en .'
    assert set(aligned(one, other)) == {"K1 = K9"}


def test_equal_words_of_two_languages_count_for_less():
    text = ':K{} a owl:Class ; rdfs:label "hotel"@{} .'
    found = wording(text.format(1, "de"), text.format(2, "fr") + text.format(3, "de"))
    assert found == {("K1", "K2"): DEFAULT.foreign_weight, ("K1", "K3"): 1}


@pytest.mark.parametrize(
    ("other", "is_slip"),
    [("cefxzolin_sodium", True), ("cefamolin_sodium", False), ("cefxzolin_sodium_salt", False)],
)
def test_a_letter_that_garbles_a_word_of_an_otherwise_equal_name_is_a_slip(other, is_slip):
    left, right = load(turtle(A, classes("cefazolin_sodium"))), load(turtle(B, classes(other)))
    lexicon = prepare_texts(left, right, Knowledge(), DEFAULT).lexicon
    other = other.split("_")[0]
    a, b = map(lexicon.tokens.spellings.index, ("cefazolin", other))
    assert (lexicon.relations.related[a, b] > 0) == is_slip

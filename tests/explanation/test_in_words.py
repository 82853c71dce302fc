import pytest

import ola2
from tests.strategies import turtle

A, B = "http://example.org/a#", "http://example.org/b#"

pytestmark = pytest.mark.filterwarnings("ignore:the alignment is empty")


def one(ours, theirs, *names, **options):
    (found,) = ola2.explain(turtle(A, ours), turtle(B, theirs), *names, **options)
    return found


@pytest.mark.parametrize(("order", "side"), [(1, "source"), (-1, "target")])
def test_the_synonym_that_matched_and_the_parents_are_named(order, side):
    ours = ':K1 rdfs:subClassOf :Lung ; rdfs:label "tongue of lung" ; skos:altLabel "lingula" .'
    theirs = ':K2 rdfs:subClassOf :Lung ; rdfs:label "Lingula" .'
    found = one(*[ours, theirs][::order], "K1", "K2")
    assert found.in_words == (
        f"The {side}'s synonym 'lingula' equals the other's label; the parents match."
    )
    assert str(found).index(found.in_words) < str(found).index("confidence")


def test_an_objection_is_told_after_what_the_names_share():
    found = one(":LeftFemur a owl:Class .", ":RightFemur a owl:Class .", "LeftFemur", "RightFemur")
    assert found.in_words.startswith("The names share 'femur'. Against it: ")
    assert "'left' against 'right'" in found.in_words


def test_two_entities_that_were_never_compared_have_words_too():
    ours, theirs = ":Rose a owl:Class .", ":Rose a owl:Class . :growsRose a owl:ObjectProperty ."
    found = one(ours, theirs, A + "Rose", "growsRose")
    assert found.outcome == "never a candidate"
    assert found.in_words == (
        "The names share 'rose'. Against it: the kinds differ (class and property); "
        "the source matches 'Rose'."
    )


@pytest.mark.parametrize(("parent", "objects"), [("Tool", True), ("Mammal", False)])
def test_other_parents_speak_against_a_pair_unless_one_lies_under_the_other(parent, objects):
    both = ":Mammal rdfs:subClassOf :Animal . :Tool a owl:Class . :Bat rdfs:subClassOf "
    found = one(both + ":Animal .", f"{both}:{parent} .", A + "Bat", B + "Bat")
    assert ("the parents match other entities" in found.in_words) == objects


@pytest.mark.parametrize(("order", "relation"), [(1, "<"), (-1, ">")])
def test_a_pair_that_is_reported_as_narrower_or_broader_says_so(order, relation):
    sides = [turtle(A, ":LeftFemur rdfs:subClassOf :Femur ."), turtle(B, ":Femur a owl:Class .")]
    run = ola2.match(*sides[::order], subsumptions=True)
    assert relation in {c.relation for c in run.alignment()}
    (found,) = run.explain("LeftFemur")
    assert (found.reported_as, found.reported) == (relation, False)
    assert str(found).splitlines()[0].endswith(f"reported as {relation}")
    assert run.explain(A + "Femur", B + "Femur")[0].reported_as is None


@pytest.mark.parametrize(
    ("ours", "theirs", "said"),
    [
        ("ear drum", "eardrum", "The names differ only in spacing"),
        ("lobe of lung", "lung lobe", "The names have the same main words"),
        ("oesophagus", "esophagus", "The names are spelt alike"),
        ("tonsil pit", "tonsillar pit", "The names share 'pit' and have the like words 'tonsil'"),
        ("rose", "whale", "Against it: the names share no word"),
    ],
)
def test_names_that_are_not_equal_are_compared_in_words(ours, theirs, said):
    sides = (f':K{k} a owl:Class ; rdfs:label "{name}" .' for k, name in enumerate((ours, theirs)))
    assert one(*sides, "K0", "K1").in_words.startswith(said)

import pytest

import ola2
from tests.strategies import turtle

A, B = "http://example.org/a#", "http://example.org/b#"


@pytest.mark.parametrize(
    ("one", "other", "cause"),
    [
        (':K1 a owl:Class ; :shownAs "spade" .', ":Spade a owl:Class .", "a code and no label"),
        (
            ':K1 a owl:Class ; rdfs:label "Hund"@de .',
            ':K2 a owl:Class ; rdfs:label "gos"@ca .',
            "different languages",
        ),
        (":Собака a owl:Class .", ":Dog a owl:Class .", "Cyrillic script"),
        (":rex a owl:NamedIndividual .", ":rex a :Dog .", "--entities individuals"),
        (":Dog a owl:Class .", ":owns a owl:ObjectProperty .", "only properties"),
        (":Dog a owl:Class .", ":Whale a owl:Class .", "nothing in common"),
    ],
)
def test_an_empty_alignment_comes_with_its_likely_cause(one, other, cause):
    with pytest.warns(ola2.Ola2Warning, match=f"is empty: .*{cause}"):
        assert not ola2.align(turtle(A, one), turtle(B, other))


def test_a_threshold_that_hides_everything_is_pointed_out():
    with pytest.warns(ola2.Ola2Warning, match="below the threshold 0.999"):
        ola2.align(
            turtle(A, ":GardenHose a owl:Class ."),
            turtle(B, ":GardenHoses a owl:Class ."),
            threshold=0.999,
        )

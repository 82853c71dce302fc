from itertools import combinations_with_replacement

import pytest

from tests.sketches import aligned

pytestmark = pytest.mark.filterwarnings("ignore:the alignment is empty")

ODD = {
    "no name": ":C001 rdfs:subClassOf :C002 .",
    "one class": ":Cat a owl:Class .",
    "one property": ":eats a owl:ObjectProperty .",
    "individuals": ':tom a owl:NamedIndividual . :x1 a owl:NamedIndividual ; rdfs:comment "?" .',
    "empty words": ':C003 a owl:Class ; rdfs:label "of the", "-", "" . :x2 a :C003 ; :p1 "" .',
}


@pytest.mark.parametrize(("one", "other"), list(combinations_with_replacement(ODD, 2)))
@pytest.mark.parametrize(
    "setting", ["", "all_pairs_limit = 0", 'rule = "dubois-prade"', "ola2", "evidence"]
)
def test_odd_inputs_give_an_alignment(tmp_path, one, other, setting):
    is_matcher = setting.isalnum()
    (tmp_path / "s.toml").write_text("" if is_matcher else setting)
    found = aligned(
        ODD[one],
        ODD[other],
        matcher=setting if is_matcher else "default",
        settings=tmp_path / "s.toml",
        entities=["classes", "properties", "individuals"],
        subsumptions=True,
    )
    assert all(0 < confidence <= 1 for confidence in found.values())
    if one == other:
        assert found
        assert all(len(set(pair.split(" = "))) == 1 for pair in found)

import pytest

import ola2
from tests.sketches import A, B, aligned, anchors, classes, gibberish, tangle
from tests.strategies import turtle

pytestmark = pytest.mark.filterwarnings("ignore:the alignment is empty")
every_matcher = pytest.mark.parametrize("matcher", ["default", "ola2", "evidence"])
CLASHING = ":Student rdfs:subClassOf :Person .", ":Student owl:disjointWith :Person ."


@every_matcher
def test_an_anchor_is_kept_at_1_and_displaces_its_rivals(matcher):
    both = classes("Paper Zebra Author")
    found = aligned(both, both, matcher=matcher, anchors=anchors("Paper = Zebra"), threshold=1)
    assert {pair: c for pair, c in found.items() if "Author" not in pair} == {"Paper = Zebra": 1}


@every_matcher
@pytest.mark.parametrize(
    "given", [anchors("Reviewer % Reviewer"), anchors(rejected=["Reviewer = Reviewer"])]
)
def test_a_rejected_pair_is_not_reported_and_the_runner_up_gets_its_chance(matcher, given):
    pair = classes("Reviewer Oak"), classes("Reviewer Reviewers Oak")
    found = aligned(*pair, matcher=matcher, anchors=given, threshold=0.35)
    assert set(found) == {"Reviewer = Reviewers", "Oak = Oak"}


def test_a_negated_sssom_row_is_a_rejection(tmp_path):
    (tmp_path / "known.sssom.tsv").write_text(
        f"#curie_map:\n#  a: {A}\n#  b: {B}\n"
        "subject_id\tpredicate_id\tpredicate_modifier\tobject_id\n"
        "a:Bank\tskos:exactMatch\tNot\tb:Bank\na:Car\tskos:exactMatch\t\tb:Auto\n"
    )
    found = aligned(classes("Bank Car"), classes("Bank Auto"), anchors=tmp_path / "known.sssom.tsv")
    assert found == {"Car = Auto": 1}


@pytest.mark.parametrize("name", ["Student", "Person"])
def test_repair_drops_what_clashes_with_an_anchor(name):
    assert len(aligned(*CLASHING, repair=False)) == 2
    assert aligned(*CLASHING, anchors=anchors(f"{name} = {name}")) == {f"{name} = {name}": 1}


def test_repair_drops_what_clashes_with_an_anchored_subsumption():
    pair = ":Pupil rdfs:subClassOf :Person .", ":Robot owl:disjointWith :Person ."
    assert aligned(*pair, anchors=anchors("Pupil < Robot")) == {"Pupil < Robot": 1}
    assert aligned(*pair[::-1], anchors=anchors("Robot > Pupil")) == {"Robot > Pupil": 1}


@pytest.mark.parametrize("relation", "=<")
def test_anchors_that_clash_are_kept_with_a_warning(relation):
    given = [f"Student {relation} Student", "Person = Person"]
    with pytest.warns(ola2.Ola2Warning, match="Person = Person and Student . Student.*unsatisf"):
        assert aligned(*CLASHING, anchors=anchors(*given)) == dict.fromkeys(given, 1)


def test_anchors_on_classes_decide_between_properties():
    one = ":owner rdfs:domain :Car ; rdfs:range :Man ; a owl:ObjectProperty ."
    other = """:p1 rdfs:label "owner" ; rdfs:domain :Auto ; rdfs:range :Guy .
               :p2 rdfs:label "owner" ; rdfs:domain :Boat ; rdfs:range :Firm ."""
    assert "owner = p1" in aligned(one, other, anchors=anchors("Car = Auto", "Man = Guy"))
    assert "owner = p2" in aligned(one, other, anchors=anchors("Car = Boat", "Man = Firm"))


@pytest.mark.parametrize("matcher", ["default", "ola2"])
@pytest.mark.parametrize("twin", [0, 1])
def test_one_anchor_tells_two_scrambled_branches_of_one_shape_apart(matcher, twin):
    ours, theirs = ([gibberish(15, seed + k) for k in (0, 1)] for seed in (0, 2))
    pair = ["".join(tangle(branch, 0) for branch in side) for side in (ours, theirs)]
    found = aligned(*pair, matcher=matcher, anchors=anchors(f"{ours[0][0]} = {theirs[twin][0]}"))
    right = {f"{a} = {b}" for a, b in zip(ours[0], theirs[twin], strict=True)}
    assert len(right & set(found)) >= 13


def test_anchors_written_the_other_way_round_are_turned():
    given = ola2.Alignment([ola2.Correspondence(B + "Vehicle", A + "Car", ">")])
    with pytest.warns(ola2.Ola2Warning, match="other way round"):
        assert aligned(classes("Car"), classes("Vehicle"), anchors=given) == {"Car < Vehicle": 1}


def test_an_anchor_on_an_unknown_entity_is_left_out_with_a_warning():
    with pytest.warns(ola2.Ola2Warning, match="1 pair left out.*Ghost"):
        found = aligned(
            classes("Car"), classes("Auto"), anchors=anchors("Car = Auto", "Ghost = Auto")
        )
    assert found == {"Car = Auto": 1}


def test_a_pair_that_is_both_accepted_and_rejected_is_refused():
    with pytest.raises(ola2.InputError, match="both accepts and rejects"):
        aligned(classes("Car"), classes("Auto"), anchors=anchors("Car = Auto", "Car % Auto"))


def test_an_alignment_emptied_by_rejections_says_so():
    pair = turtle(A, classes("Bank")), turtle(B, classes("Bank"))
    with pytest.warns(ola2.Ola2Warning, match="empty.*anchors"):
        ola2.align(*pair, anchors=anchors("Bank % Bank"))

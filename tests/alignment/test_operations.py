import warnings
from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ola2 import (
    Alignment,
    Correspondence,
    Ola2Error,
    Ola2Warning,
    compose,
    diff,
    filter_by,
    invert,
    merge,
)

SETS = [frozenset(n for n in range(3) if bits >> n & 1) for bits in range(8)]
HOLDS = {
    "=": lambda a, b: a == b,
    "<": lambda a, b: a <= b,
    ">": lambda a, b: a >= b,
    "%": lambda a, b: not a & b,
}


def strongest(worlds):
    """The relation that holds in every world; `=` comes first, as it implies `<` and `>`."""
    return next((r for r, holds in HOLDS.items() if all(holds(*w) for w in worlds)), None)


ENTAILED = {
    (r, s): strongest(
        [(a, c) for a, b, c in product(SETS, repeat=3) if HOLDS[r](a, b) and HOLDS[s](b, c)]
    )
    for r, s in product(HOLDS, repeat=2)
}


def alignments(left="a", right="b"):
    ends = (st.sampled_from([f"{side}:{n}" for n in range(3)]) for side in (left, right))
    cells = st.builds(
        Correspondence, *ends, st.sampled_from(list(HOLDS)), st.sampled_from([0.25, 0.5, 1.0])
    )
    return st.builds(Alignment, st.lists(cells, max_size=8), source=st.just(left))


def one(source, relation, target, **details):
    return Alignment([Correspondence(source, target, relation, **details)])


def table(correspondences):
    return {(c.source, c.relation, c.target): c.confidence for c in correspondences}


@pytest.mark.parametrize("relation", HOLDS)
def test_the_inverse_is_what_holds_of_sets_read_backwards(relation):
    expected = strongest([(b, a) for a, b in product(SETS, repeat=2) if HOLDS[relation](a, b)])
    assert table(invert(one("a", relation, "b"))) == {("b", expected, "a"): 1}


@given(alignments(), alignments())
def test_inverting_twice_changes_nothing(asserted, rejected):
    alignment = Alignment(asserted, source="a", target_location="b.owl", rejected=rejected)
    assert invert(invert(alignment)) == alignment
    assert invert(alignment).rejected == invert(rejected).correspondences


def test_inverting_moves_all_that_belongs_to_a_side():
    notes = {"subject_source": "A", "mapping_cardinality": "1:n", "author_id": "x"}
    pairs = one("a", "InstanceOf", "b", source_label="Ay", annotations=notes)
    metadata = {"object_source": "B", "mapping_set_id": "old", "license": "free"}
    result = invert(Alignment(pairs, source="A", metadata=metadata))
    (c,) = result
    assert (c.relation, c.source_label, c.target_label) == ("HasInstance", "", "Ay")
    assert c.annotations == {"object_source": "A", "mapping_cardinality": "n:1", "author_id": "x"}
    assert result.target == "A"
    assert result.metadata == {
        "subject_source": "B",
        "license": "free",
        "mapping_set_source": ["old"],
    }


def test_a_relation_without_a_known_inverse_is_left_out_and_counted():
    close = "http://www.w3.org/2004/02/skos/core#closeMatch"
    with pytest.warns(Ola2Warning, match=r"left out 1 .* causes \(1\)"):
        result = invert(merge(one("a", "causes", "b"), one("a", close, "b")))
    assert table(result) == {("b", close, "a"): 1}


@pytest.mark.filterwarnings("ignore::ola2.Ola2Warning")
@pytest.mark.parametrize(("first", "second"), ENTAILED)
def test_two_relations_compose_to_what_holds_of_all_sets(first, second):
    result = compose(one("a", first, "b"), one("b", second, "c"))
    assert [c.relation for c in result] == list(filter(None, [ENTAILED[first, second]]))


@given(alignments("a", "b"), alignments("b", "c"))
def test_composition_keeps_the_surest_chain_and_counts_the_barren_ones(ab, bc):
    expected, barren = {}, 0
    for x, y in product(ab, bc):
        if x.target == y.source:
            key = x.source, ENTAILED[x.relation, y.relation], y.target
            barren += key[1] is None
            expected[key] = max(expected.get(key, 0), x.confidence * y.confidence)
    with warnings.catch_warnings(record=True) as said:
        warnings.simplefilter("always")
        assert table(compose(ab, bc)) == {k: v for k, v in expected.items() if k[1]}
    counts = [int(str(w.message).split()[2]) for w in said if "left out" in str(w.message)]
    assert sum(counts) == barren


def test_a_rejection_passes_through_equivalence_only():
    denial = Alignment(rejected=one("b", "<", "c"))
    result = compose(merge(one("a", "=", "b"), one("sub", "<", "b")), denial)
    assert (len(result), table(result.rejected)) == (0, {("a", "<", "c"): 1})
    assert table(compose(denial, one("c", "=", "d")).rejected) == {("b", "<", "d"): 1}


@pytest.mark.filterwarnings("ignore::ola2.Ola2Warning")
def test_the_null_entity_is_no_entity():
    assert not compose(one("a", "%", "null"), one("null", ">", "c"))
    assert not compose(one("a", "<", "b"), one("b", "%", "null"))


@pytest.mark.parametrize(
    ("second", "hint"),
    [("cb", "invert the second"), ("ac", "invert the first"), ("ca", "swap"), ("Bc", "b with B")],
)
def test_alignments_that_do_not_meet_get_a_hint(second, hint):
    with pytest.warns(Ola2Warning, match=hint):
        assert not compose(one("a", "=", "b"), one(second[0], "=", second[1]))


@given(st.lists(alignments(), max_size=3))
def test_merging_is_the_union_at_the_highest_confidence(parts):
    tables = [table(part) for part in parts]
    expected = {key: max(t.get(key, 0) for t in tables) for some in tables for key in some}
    assert table(merge(*parts)) == expected


def test_a_rejection_outweighs_an_assertion_and_is_pointed_out():
    with pytest.warns(Ola2Warning, match="asserted and rejected"):
        result = merge(one("a", "=", "b"), Alignment(rejected=one("a", "=", "b")))
    assert (len(result), len(result.rejected)) == (0, 1)


@pytest.mark.filterwarnings("ignore:.*mixes the ontologies")
def test_merging_keeps_every_prefix_and_only_what_holds_of_all():
    result = merge(
        Alignment(source="A", target="B", metadata={"license": "x", "curie_map": {"a": "1"}}),
        Alignment(target="B", metadata={"license": "y", "curie_map": {"a": "2", "c": "3"}}),
    )
    assert (result.source, result.target) == ("A", "B")
    assert result.metadata == {"curie_map": {"a": "1", "a_2": "2", "c": "3"}}
    assert merge(Alignment(target="B"), Alignment(target="C")).target == ""


@pytest.mark.parametrize("operation", [merge, diff])
def test_alignments_in_opposite_directions_are_pointed_out(operation):
    with pytest.warns(Ola2Warning, match="other way"):
        operation(one("a", "=", "b"), one("b", "=", "a"))


@given(alignments(), alignments())
def test_the_difference_is_that_of_sets(first, second):
    a, b, result = table(first), table(second), diff(first, second)
    assert table(result.only_first) == {key: a[key] for key in a.keys() - b.keys()}
    assert table(result.only_second) == {key: b[key] for key in b.keys() - a.keys()}
    assert table(result.both) == {key: a[key] for key in a.keys() & b.keys()}
    assert table(c for _, c in result.changed) == {k: b[k] for k in b if a.get(k, b[k]) != b[k]}
    denied = diff(Alignment(rejected=first), Alignment(first, rejected=second))
    assert denied.only_first.rejected == result.only_first.correspondences


@given(
    alignments(), st.sampled_from([0, 0.5, 0.6, 1]), st.sets(st.sampled_from("=<>%"), min_size=1)
)
def test_filtering_keeps_what_meets_every_condition(pairs, threshold, relations):
    result = filter_by(Alignment(pairs, rejected=pairs), threshold=threshold, relations=relations)
    expected = {k: v for k, v in table(pairs).items() if v >= threshold and k[1] in relations}
    assert table(result) == table(result.rejected) == expected


def test_relations_go_by_any_of_their_names_and_a_misspelt_one_is_pointed_out():
    pairs = merge(one("a", "=", "b"), one("a", "<", "b"), one("a", "skos:closeMatch", "b"))
    assert len(filter_by(pairs, relations="exactMatch, closeMatch")) == 2
    with pytest.warns(Ola2Warning, match="no pair has the relation eqv"):
        filter_by(pairs, relations=["eqv"])


def test_unknown_kinds_are_never_dropped_in_silence():
    known = merge(one("a", "=", "b", kind="class"), one("p", "=", "q", kind="property"))
    with pytest.warns(Ola2Warning, match="1 pair.* unknown kind"):
        result = filter_by(merge(known, one("x", "=", "y")), entities=["classes"])
    assert table(result) == {("a", "=", "b"): 1}
    with pytest.raises(Ola2Error, match="what kind"):
        filter_by(one("x", "=", "y"), entities=["class"])


@pytest.mark.parametrize(
    "condition",
    [{"threshold": 80}, {"threshold": float("nan")}, {"entities": ["clas"]}, {"relations": []}],
)
def test_an_impossible_condition_is_refused(condition):
    with pytest.raises(Ola2Error):
        filter_by(Alignment(), **condition)

import random

import pytest

import ola2
from tests.sketches import B, aligned, gibberish, tangle
from tests.strategies import turtle

pytestmark = pytest.mark.filterwarnings("ignore:the alignment is empty")


def scored(ours, theirs, **options):
    """Precision and recall on two tangles of one shape."""
    found = aligned(tangle(ours, 0), tangle(theirs, 0), entities=["classes"], **options)
    right = {f"{a} = {b}" for a, b in zip(ours, theirs, strict=True)} & set(found)
    return len(right) / max(len(found), 1), len(right) / len(ours)


def test_a_scrambled_copy_is_matched_by_its_shape():
    assert min(scored(gibberish(60, 1), gibberish(60, 2))) > 0.9


def test_a_copy_too_large_for_all_pairs_grows_from_the_names_that_are_left(tmp_path):
    (tmp_path / "s.toml").write_text("all_pairs_limit = 0")
    ours, theirs = gibberish(400, 1), gibberish(400, 2)
    theirs[::10] = ours[::10]
    assert min(scored(ours, theirs, settings=tmp_path / "s.toml")) > 0.9


def test_unrelated_ontologies_get_nothing_from_shape(examples):
    stranger = turtle(B, tangle(gibberish(60, 1), 0))
    assert not ola2.align(examples / "library.owl", stranger)


@pytest.mark.parametrize("seed", [1, 2, 3])
def test_graphs_that_are_only_built_alike_give_no_likely_pair(seed):
    pair = tangle(gibberish(60, 1), 0), tangle(gibberish(60, 2), seed)
    assert not aligned(*pair, entities=["classes"], threshold=0.5)


def test_tiny_ontologies_get_nothing_from_shape():
    assert scored(gibberish(6, 1), gibberish(6, 2)) == (0, 0)


def tree(names, seed):
    draw = random.Random(seed)
    return "".join(
        f":{name} rdfs:subClassOf :{names[draw.randrange(k)]} . "
        for k, name in enumerate(names[1:], 1)
    )


@pytest.mark.parametrize("size", [700, 1500])
def test_a_copy_too_large_for_all_pairs_needs_no_names(size):
    ours, theirs = gibberish(size, 1), gibberish(size, 2)
    found = aligned(tree(ours, 0), tree(theirs, 0))
    right = {f"{a} = {b}" for a, b in zip(ours, theirs, strict=True)} & set(found)
    assert len(right) > max(0.6 * size, 0.85 * len(found))


@pytest.mark.parametrize("seed", [1, 2, 3])
def test_large_trees_that_are_only_built_alike_give_nothing(seed):
    assert not aligned(tree(gibberish(700, 1), 0), tree(gibberish(700, 2), seed))

"""The work grows with the links of two entities, not with their product."""

import itertools

import numpy as np
import pytest

import ola2
from ola2.arrays.groups import Groups
from ola2.arrays.pairs import Pairs
from ola2.matching.propagation.growth import neighbours_of
from ola2.matching.propagation.joins import known_neighbours
from ola2.matching.propagation.similarity_graph import build_similarity_graph
from ola2.matching.propagation.weighted_mean import inflow
from ola2.matching.settings.weights import LINKS
from tests.sketches import A, B
from tests.strategies import turtle


def copies(text):
    return ola2.load(turtle(A, text)), ola2.load(turtle(B, text))


def same(graph, names):
    return Pairs.listed([(graph.find(A + name)[0],) * 2 for name in names])


def listed(pairs):
    return list(zip(pairs.left.tolist(), pairs.right.tolist(), strict=True))


@pytest.mark.parametrize("count", [0, 10, 80])
def test_the_join_finds_what_trying_each_against_each_does(count):
    draw = np.random.default_rng(count)
    ours, theirs, known = (Pairs.of([draw.integers(12, size=(2, n))]) for n in (40, 40, count))
    groups = [Groups.of(arcs.left, arcs.right, 12) for arcs in (ours, theirs)]
    expected = [
        (row, k)
        for (row, (a, b)), (k, (x, y)) in itertools.product(enumerate(listed(known)), repeat=2)
        if (a, x) in listed(ours) and (b, y) in listed(theirs)
    ]
    assert listed(Pairs(*known_neighbours(*groups, known, known))) == expected


@pytest.mark.parametrize("count", [10, 64, 65, 200])
def test_each_restriction_counts_and_has_few_partners(count):
    left, right = copies(
        "".join(
            f":hub rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :p{k} ; "
            f"owl:someValuesFrom :c{k} ] . "
            for k in range(count)
        )
    )
    entities = np.arange(left.entity_count)
    graph = build_similarity_graph(left, right, Pairs(entities, entities), LINKS, 0.7)
    assert len(graph.pairs) - len(entities) <= 2 * count
    hub = left.find(A + "hub")[0]
    full = LINKS["class"]["attribution"]
    assert inflow(graph, np.ones(len(graph.pairs)))[hub] == pytest.approx(full)


def test_the_many_children_of_a_sure_pair_are_paired_by_their_places():
    left, right = copies(
        "".join(
            f":c{k} rdfs:subClassOf :top . "
            + "".join(f":c{k}x{j} rdfs:subClassOf :c{k} . " for j in range(k))
            for k in range(25)
        )
    )
    found = neighbours_of(left, right, same(left, ["top"]))
    assert listed(found) == listed(same(left, [f"c{k}" for k in range(25)]))


def test_growth_keeps_the_pairs_that_most_sure_neighbours_point_to():
    sure = [f"{side}{k}" for side in "ab" for k in range(4)]
    text = "".join(f":{name[0]} rdfs:subClassOf :{name} . " for name in sure)
    left, right = copies(text + ":a rdfs:subClassOf :top . :b rdfs:subClassOf :top . ")
    found = neighbours_of(left, right, same(left, [*sure, "top"]))
    assert listed(found) == listed(same(left, "ab"))

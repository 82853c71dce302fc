import json
import sys

import pytest
import rdflib

import ola2
from benchmarks.hard_shapes import write_shape
from benchmarks.speed import extrapolated
from benchmarks.timing.cost import measure
from benchmarks.timing.large_inputs import terms, turtle
from benchmarks.timing.systems import logmap_pairs

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the benchmark needs Linux")


@pytest.mark.parametrize(("large", "expected"), [(100, 10_000), (10, 100), (2, 20)])
def test_an_estimate_follows_the_measured_power_but_is_at_least_linear(large, expected):
    assert extrapolated((10_000, 100_000), 1, large) == pytest.approx(expected)


def test_logmaps_individuals_can_be_left_out(tmp_path):
    path = tmp_path / "mappings.txt"
    path.write_text("a:1|b:1|=|0.6|CLS\na:2|b:2|=|0.9|INST\n")
    assert [pair.source for pair in logmap_pairs(path, individuals=False)] == ["a:1"]
    assert [pair.source for pair in logmap_pairs(path, individuals=True)] == ["a:1", "a:2"]


def test_the_memory_of_the_benchmark_itself_is_not_counted(tmp_path):
    ballast = b"x" * 200_000_000
    command = [sys.executable, "-c", "b'x' * 50_000_000; raise SystemExit(3)"]
    cost = measure(command, tmp_path / "log")
    assert cost.exit_code == 3
    assert 50_000_000 < cost.memory < len(ballast)


@pytest.mark.parametrize(
    ("shape", "predicate", "count"),
    [
        ("synonyms", rdflib.SKOS.altLabel, pytest.approx(30 * 61, abs=5)),
        ("restrictions", rdflib.OWL.onProperty, 10 * 61),
        ("disjoint", rdflib.OWL.disjointWith, 3 * 190),
        ("lopsided", rdflib.RDFS.label, 50),
        ("scrambled", rdflib.RDFS.subClassOf, 60),
    ],
)
def test_a_hard_shape_has_its_trait(shape, predicate, count, tmp_path):
    source = rdflib.Graph().parse(write_shape(shape, 61, tmp_path).source)
    assert len([*source.subject_objects(predicate)]) == count


def test_terms_are_converted_wherever_the_json_is_cut(tmp_path):
    given = {
        "X:1": {"ancestors": {}, "label": "", "deprecated": True},
        "X:2": {"ancestors": {"X:1": 1, "X:0": 2}, "label": 'a "b" é}', "deprecated": False},
    }
    text = json.dumps(given, separators=(",", ":"))
    assert all(dict(terms([text[:at], text[at:]])) == given for at in range(len(text)))
    (tmp_path / "x.ttl").write_text("".join(turtle("X", given.items())), "utf-8")
    graph = ola2.load(tmp_path / "x.ttl")
    assert (graph.entity_count, graph.deprecated.sum()) == (2, 1)
    assert graph.labels(1) == ['a "b" é}']

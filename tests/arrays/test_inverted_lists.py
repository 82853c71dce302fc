import numpy as np
import pytest

from ola2.arrays import inverted_lists
from ola2.arrays.dense import unit
from ola2.arrays.nearest import nearest_dense

A, B = np.arange(2000), np.arange(2000, 4000)


@pytest.fixture(autouse=True)
def short_lists(monkeypatch):
    for name, value in {"_LIST": 32, "_LONGEST": 128, "_PROBES": 6, "_QUERIES": 900}.items():
        monkeypatch.setattr(inverted_lists, name, value)


@pytest.fixture(scope="module")
def clustered():
    random = np.random.default_rng(0)
    topics = random.normal(size=(100, 32))[random.integers(100, size=4000)]
    return unit(topics + 0.7 * random.normal(size=topics.shape))


def test_lists_find_nearly_all_that_brute_force_finds(clustered):
    queries, found = nearest_dense(clustered, A, B, 3, both_ways=False)
    assert queries.tolist() == np.repeat(A, 3).tolist()
    true = B[np.argsort(clustered[A] @ clustered[B].T)[:, -3:]]
    assert (found.reshape(-1, 3, 1) == true[:, None]).any(axis=2).mean() > 0.95


def test_the_order_of_summation_leaves_no_trace(clustered):
    backwards = np.ascontiguousarray(clustered[:, ::-1])
    assert np.array_equal(nearest_dense(clustered, A, B, 3), nearest_dense(backwards, A, B, 3))


@pytest.mark.parametrize("value", [0, 0.5])
def test_equal_vectors_still_have_distinct_neighbours(value):
    _, found = nearest_dense(np.full((4000, 4), value, np.float32), A, B, 8, both_ways=False)
    assert {len(set(row)) for row in found.reshape(-1, 8).tolist()} == {8}

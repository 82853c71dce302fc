import importlib
import sys
from pathlib import Path

import pytest

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the benchmark needs Linux")


@pytest.fixture
def script(monkeypatch):
    monkeypatch.syspath_prepend(Path(__file__).parents[2] / "benchmarks")
    return importlib.import_module


def test_a_partial_run_keeps_the_other_rows_from_the_same_hardware(script):
    def written(page, hardware, **cells):
        rows = [{"Pair": pair, "Time": time} for pair, time in cells.items()]
        return script("tables").with_rows(page, "t", rows, hardware, ["a", "b"])

    page = written("before\n<!-- t -->\n<!-- /t -->\nafter", "Here.", a="1", b="2")
    assert written(page, "Here.", a="3") == page.replace("| a | 1 |", "| a | 3 |")
    assert "| b |" not in written(page, "Elsewhere.", a="3")


def test_the_page_has_a_block_for_every_table(script):
    speed = script("speed")
    for names in speed.BLOCKS.values():
        assert all(speed.block(speed.PAGE.read_text("utf-8"), name) for name in names)


@pytest.mark.parametrize(("large", "expected"), [(100, 10_000), (10, 100), (2, 20)])
def test_an_estimate_follows_the_measured_power_but_is_at_least_linear(script, large, expected):
    assert script("speed").extrapolated((10_000, 100_000), 1, large) == pytest.approx(expected)


def test_logmaps_individuals_can_be_left_out(script, tmp_path):
    path = tmp_path / "mappings.txt"
    path.write_text("a:1|b:1|=|0.6|CLS\na:2|b:2|=|0.9|INST\n")
    read = script("systems").logmap_pairs
    assert [pair.source for pair in read(path, individuals=False)] == ["a:1"]
    assert [pair.source for pair in read(path, individuals=True)] == ["a:1", "a:2"]


def test_the_memory_of_the_benchmark_itself_is_not_counted(script, tmp_path):
    ballast = b"x" * 200_000_000
    command = [sys.executable, "-c", "b'x' * 50_000_000; raise SystemExit(3)"]
    cost = script("processes").measure(command, tmp_path / "log")
    assert cost.exit_code == 3
    assert 50_000_000 < cost.memory < len(ballast)

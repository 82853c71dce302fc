import sqlite3
import subprocess
import sys

import pytest

from ola2.knowledge.vector_cache import VectorCache

VECTORS = {f"text {number}": f"vector {number:04}".encode() * 100 for number in range(50)}
START = (
    "import os, sys, pathlib, sqlite3; from ola2.knowledge.vector_cache import VectorCache\n"
    "path = pathlib.Path(sys.argv[1])\n"
)


@pytest.fixture
def cache(tmp_path):
    cache = VectorCache(tmp_path / "new" / "model.sqlite")
    cache.put(VECTORS)
    return cache


def test_gives_back_what_it_was_given(cache):
    assert cache.get([*VECTORS, "absent"]) == VECTORS


def test_a_damaged_vector_is_a_miss(cache):
    cache.path.write_bytes(cache.path.read_bytes().replace(b"vector 0007", b"vector 9999"))
    assert cache.get(VECTORS) == {text: v for text, v in VECTORS.items() if text != "text 7"}


@pytest.mark.parametrize("damage", [lambda b: b"", lambda b: b[:5000], lambda b: b[::-1]])
def test_a_damaged_file_is_started_afresh(cache, damage):
    cache.path.write_bytes(damage(cache.path.read_bytes()))
    assert cache.get(VECTORS).items() <= VECTORS.items()
    cache.put(VECTORS)
    assert cache.get(VECTORS) == VECTORS


def test_a_place_that_cannot_be_written_is_not_fatal(tmp_path):
    (tmp_path / "file").touch()
    cache = VectorCache(tmp_path / "file" / "model.sqlite")
    cache.put(VECTORS)
    assert cache.get(VECTORS) == {}


def test_a_read_only_file_is_still_read(cache, monkeypatch):
    connect = sqlite3.connect  # Permission bits would not stop root.
    monkeypatch.setattr(
        sqlite3, "connect", lambda path, **_: connect(f"{path.as_uri()}?mode=ro", uri=True)
    )
    cache.put({"new": b"1234"})
    assert cache.get([*VECTORS, "new"]) == VECTORS


def test_a_killed_writer_loses_nothing(cache):
    script = START + (
        "database = sqlite3.connect(path); database.execute('PRAGMA cache_size = 1')\n"
        "database.execute('UPDATE vectors SET vector = zeroblob(9000)'); os._exit(0)"
    )
    subprocess.run([sys.executable, "-c", script, cache.path], check=True)
    assert cache.get(VECTORS) == VECTORS


def test_processes_may_write_at_once(tmp_path):
    path = tmp_path / "model.sqlite"
    script = START + (
        "for k in '01234':\n"
        "    VectorCache(path).get([k]); VectorCache(path).put({sys.argv[2] + k: k.encode()})"
    )
    writers = [subprocess.Popen([sys.executable, "-c", script, path, name]) for name in "abc"]
    assert [writer.wait() for writer in writers] == [0, 0, 0]
    expected = {name + k: k.encode() for name in "abc" for k in "01234"}
    assert VectorCache(path).get(expected) == expected

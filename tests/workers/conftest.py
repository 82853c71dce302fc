import random
import subprocess
import sys
import time
from itertools import product

import pytest

PREFIXES = """@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
"""


def write_ontology(path, count):
    """The same tree for each path, with some names of its own and an IRI that gets a warning."""
    shared, own = random.Random(0), random.Random(path.name)
    words = ["".join(parts) for parts in product("bdgklmnprt", "aeiou", "lmnrst", ["an", "or"])]
    lines = [f"@prefix : <http://example.org/{path.stem}#> .", PREFIXES]
    for number in range(count):
        name = shared.sample(words, 3) + own.sample(words, own.random() < 0.3)
        lines.append(
            f':{path.stem}{number} a owl:Class ; rdfs:label "{" ".join(name)}" ; '
            f"rdfs:subClassOf :{path.stem}{number // 5} ."
        )
    lines.append(f"<http://example.org/{path.stem}#a|b> a owl:Class .")
    path.write_text("\n".join(lines))


@pytest.fixture(scope="session")
def inputs(tmp_path_factory):
    """`a.ttl` and `b.ttl`, large enough to be split, and a `track` of four small ontologies."""
    folder = tmp_path_factory.mktemp("inputs")
    (folder / "track").mkdir()
    for name in "ab":
        write_ontology(folder / f"{name}.ttl", 4000)
    for name in "wxyz":
        write_ontology(folder / "track" / f"{name}.ttl", 60)
    return folder


@pytest.fixture(scope="session")
def start(inputs):
    """Starts `ola2` among the inputs."""

    def start(*arguments, **how):
        command = [sys.executable, "-m", "ola2", *map(str, arguments)]
        how = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "cwd": inputs} | how
        return subprocess.Popen(command, **how)

    return start


@pytest.fixture(scope="session")
def ended():
    """The exit code, output and messages of a process, and the files of its output folder."""

    def ended(process, folder=None, given=None):
        try:
            out, err = process.communicate(given, timeout=180)
        finally:
            process.kill()
        files = {path.name: path.read_bytes() for path in folder.iterdir()} if folder else {}
        return process.returncode, out, err, files

    return ended


@pytest.fixture(scope="session")
def pair_by_one_job(start, ended):
    code, out, err, _ = result = ended(start("align", "a.ttl", "b.ttl", "--jobs", 1))
    assert (code, err.count(b"warning: a.ttl"), err.count(b"warning: b.ttl")) == (0, 1, 1)
    assert out.count(b"<Cell") > 3000
    return result


@pytest.fixture(scope="session")
def track_by_one_job(inputs, start, ended, tmp_path_factory):
    out = tmp_path_factory.mktemp("out")
    result = ended(start("track", inputs / "track", "--out", out, "--jobs", 1), out)
    assert (result[0], sum(name.endswith(".rdf") for name in result[3])) == (0, 6)
    return result


@pytest.fixture(scope="session")
def until():
    def until(condition):
        deadline = time.monotonic() + 90
        while not (found := condition()):
            assert time.monotonic() < deadline
            time.sleep(0.003)
        return found

    return until

import gzip
import os
import random
import shutil
import warnings
import zipfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import fields, is_dataclass, replace

import numpy as np
import pytest

from benchmarks.generate import write_pair
from ola2 import aligning, index, ontology
from ola2.cli import main
from ola2.errors import Ola2Error
from ola2.files.packing import Packer, Unpacker
from ola2.ontology import ReadOptions, caching, load
from ola2.ontology.logic import Expression, Form

HEAD = "@prefix owl: <http://www.w3.org/2002/07/owl#> .\n"
SAW = HEAD + "<urn:shed:saw> a owl:Class .\n"
IMPORTING = SAW + "<urn:shed> a owl:Ontology ; owl:imports <http://example.org/tools> .\n"
CATALOG = '<catalog><uri name="http://example.org/tools" uri="{}"/></catalog>'


@pytest.fixture(autouse=True)
def entries(tmp_path, monkeypatch):
    monkeypatch.setenv("OLA2_CACHE", str(tmp_path / "cache"))
    monkeypatch.setattr(caching, "LEAST_BYTES", 1)
    return lambda: sorted(tmp_path.glob("cache/ontologies/*"))


@pytest.fixture
def built(monkeypatch):
    """The graphs that did not come from the cache."""
    graphs, build = [], ontology.build_graph
    monkeypatch.setattr(ontology, "build_graph", lambda *a: graphs.append(build(*a)) or graphs[-1])
    return graphs


def plain(value):
    if isinstance(value, np.ndarray):
        return value.dtype, value.shape, value.tolist()
    if is_dataclass(value):
        names = [field.name for field in fields(value) if field.name != "cache_key"]
        return type(value), [plain(getattr(value, name)) for name in names]
    if isinstance(value, dict):
        return type(value), plain(list(value.items()))
    return type(value), list(map(plain, value)) if isinstance(value, list | tuple) else value


def outcome(file, *options):
    with warnings.catch_warnings(record=True) as given:
        warnings.simplefilter("always")
        graph = load(file, *options)
    return plain(graph), plain(index.index_of(graph)), [str(each.message) for each in given]


def afresh(file, *options):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("OLA2_NO_CACHE", "1")
        return outcome(file, *options)


def written(file, text):
    file.parent.mkdir(exist_ok=True)
    file.write_text(text, "utf-8")
    return file


def test_any_plain_value_comes_back_as_it_was(tmp_path):
    value = {
        "texts": [
            ["", "a\0b", "\ud800é😀"],
            [""],
            [],
            ["en", ""] * 400,
            [*map(str, range(40_000))],
        ],
        "numbers": [np.array([-1, 7]), np.array([2**31]), np.array([-(2**63)])],
        Form.OR: [Expression(Form.ONLY, 10**30, (1, 2)), Expression(Form.OR, 0, ())],
        3: (None, True, 0.5, {1: {"a"}}, frozenset("ab"), np.eye(3, 2).T, np.zeros(0, bool)),
    }
    with (tmp_path / "packed").open("w+b") as file:
        packer = Packer(file)
        packer.finish(packer.pack(value))
        unpacker = Unpacker(file)
        assert plain(unpacker.unpack(unpacker.description)) == plain(value)
        with pytest.raises(TypeError):
            unpacker.unpack(["members", "subprocess:Popen", ["plain", [1]]])


@pytest.mark.parametrize("form", ["plain", "gzip", "zip"])
def test_a_warm_load_neither_parses_nor_indexes(form, examples, tmp_path, built, monkeypatch):
    file, content = tmp_path / "library", (examples / "library.owl").read_bytes()
    file.write_bytes(gzip.compress(content) if form == "gzip" else content)
    if form == "zip":
        with zipfile.ZipFile(file, "w") as archive:
            archive.writestr("library.owl", content)
    expected = afresh(file)
    assert outcome(file) == expected
    monkeypatch.setattr(index, "name_forms", None)
    assert outcome(file) == expected
    assert len(built) == 2


@pytest.mark.parametrize(
    ("text", "shared"),
    [
        (SAW, True),
        (HEAD + "<#saw> a owl:Class .", False),
        (HEAD + "<urn:shed:a|b> a owl:Class .", False),
        (IMPORTING, False),
        ("code,label,parent\nA,saw,\nB,fret saw,A\n", False),
    ],
)
def test_a_copy_has_its_own_name_iris_and_warnings(text, shared, tmp_path, built):
    one, other = (written(tmp_path / name / f"{name}.ttl", text) for name in "ab")
    found = [outcome(file) for file in (one, other, one, other)]
    assert len(built) == (1 if shared else 2)
    assert found == [afresh(one), afresh(other)] * 2


def test_every_change_of_content_imports_or_catalog_is_seen(tmp_path, built):
    file = written(tmp_path / "shed.ttl", IMPORTING)
    changes = [
        ("shed.ttl", IMPORTING.replace("saw", "awl")),
        ("tools.ttl", SAW.replace("saw", "axe")),
        ("tools.ttl", SAW.replace("saw", "hoe")),
        ("other.ttl", SAW + "<http://example.org/tools> a owl:Ontology ."),
        ("catalog-v001.xml", CATALOG.format("tools.ttl")),
        ("catalog-v001.xml", "<catalog"),
    ]
    last = outcome(file)
    for name, text in changes:
        os.utime(written(tmp_path / name, text), (0, 0))
        expected = afresh(file)
        assert outcome(file) == expected != last
        built.clear()
        written(tmp_path / "found.rdf", name)
        assert (last := outcome(file)) == expected
        assert not built


def test_other_options_or_code_have_other_entries(tmp_path, built, monkeypatch):
    file = written(tmp_path / "shed.ttl", SAW + '<urn:shed:saw> <urn:x#sign> "blade" .')
    load(file)
    assert "blade" in load(file, ReadOptions(label_properties=("sign",))).names.text
    monkeypatch.setattr(caching, "code_version", lambda: "next")
    load(file)
    assert len(built) == 3


def test_a_changed_graph_does_not_get_the_index_of_the_stored_one(examples):
    graph = load(examples / "library.owl")
    index.index_of(graph)
    names = replace(graph.names, normalised=["same"] * len(graph.names.text))
    assert "publisher" not in index.index_of(replace(graph, names=names)).names.texts


def test_a_damaged_entry_is_made_again(examples, entries):
    file, draw = examples / "library.owl", random.Random(0)
    expected = outcome(file)
    for entry in entries():
        whole = entry.read_bytes()
        for at in [0, len(whole) - 5, *draw.sample(range(len(whole)), 4)]:
            for damaged in (whole[:at], whole[:at] + bytes([whole[at] ^ 1]) + whole[at + 1 :]):
                entry.write_bytes(damaged)
                assert outcome(file) == expected
                assert entry.stat().st_size == len(whole)
                assert entry.read_bytes() != damaged


def test_an_unusable_folder_changes_nothing(examples, tmp_path):
    written(tmp_path / "cache", "a file")
    assert outcome(examples / "library.owl") == afresh(examples / "library.owl")


def test_writers_and_readers_may_meet(examples, entries):
    def read(turn):
        if turn % 4 == 0:
            for entry in entries():
                entry.unlink(missing_ok=True)
        return plain(load(examples / "library.owl"))

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(read, range(16))) == [afresh(examples / "library.owl")[0]] * 16


def test_the_least_recently_used_entry_makes_room(tmp_path, entries, built, monkeypatch):
    a, b, c = (written(tmp_path / name, SAW.replace("saw", name)) for name in ("awl", "axe", "hoe"))
    load(a), load(b)
    for entry in entries():
        os.utime(entry, (0, 0))
    monkeypatch.setenv("OLA2_CACHE_MB", str(2.5 * entries()[0].stat().st_size / 1e6))
    load(a), load(c), load(a)
    assert (len(entries()), len(built)) == (2, 3)
    monkeypatch.setenv("OLA2_CACHE_MB", "lots")
    with pytest.raises(Ola2Error, match="OLA2_CACHE_MB is 'lots'"):
        load(a)


def test_what_is_small_fetched_or_a_plugins_is_not_kept(examples, entries, monkeypatch):
    load(examples / "process" / "shop.bpmn")
    load(examples / "library.owl", ReadOptions(fetch=True))
    monkeypatch.setattr(caching, "LEAST_BYTES", 1_000_000)
    load(examples / "library.owl")
    assert not entries()


def test_warm_and_cold_runs_with_one_job_or_two_write_the_same(tmp_path, entries, monkeypatch):
    def run(*options):
        files = [str(tmp_path / name) for name in ("source.owl", "target.ttl", "found.rdf")]
        with pytest.raises(SystemExit) as ended:
            main(["align", *files[:2], "-o", files[2], *options])
        assert not ended.value.code
        return (tmp_path / "found.rdf").read_bytes()

    write_pair(60, tmp_path)
    monkeypatch.setattr(aligning, "_WORTH_A_PROCESS", 0)
    expected = run("--no-cache")
    assert not entries()
    for cold in "12":
        shutil.rmtree(tmp_path / "cache", ignore_errors=True)
        assert [run("--jobs", jobs) for jobs in (cold, "1", "2")] == [expected] * 3
        assert len(entries()) == 4

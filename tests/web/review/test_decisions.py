"""The file of decisions."""

import errno
import os
import stat
from concurrent.futures import ThreadPoolExecutor

import pytest

import ola2
from ola2.errors import InputError, Ola2Warning
from tests.sketches import A, B

PREFIXES = f"#curie_map:\n#  a: {A}\n#  b: {B}\n"
TITLES = "subject_id\tpredicate_id\tobject_id\tmapping_justification"


def stated(file):
    def spelt(some):
        return {f"{c.source[len(A) :]} {c.relation} {c.target[len(B) :]}" for c in some}

    alignment = ola2.Alignment.load(file)
    return spelt(alignment), spelt(alignment.rejected)


def test_nothing_is_written_before_the_first_decision(start, file):
    start()
    assert not file.exists()


def test_sssom_py_reads_the_decisions_as_manual_curation(start, file):
    parsers = pytest.importorskip("sssom.parsers")
    api = start()
    api.do("accept", "Paper", "Paper")
    api.do("accept", "Poster", "Poster", relation="<")
    api.do("reject", "Author", "Author")
    rows = parsers.parse_sssom_table(file).df.fillna("")
    columns = ["subject_id", "predicate_id", "predicate_modifier", "object_label"]
    assert sorted(rows[columns].to_numpy().tolist()) == [
        ["a:Author", "skos:exactMatch", "Not", "Author"],
        ["a:Paper", "skos:exactMatch", "", "Paper"],
        ["a:Poster", "skos:broadMatch", "", "Poster"],
    ]
    assert set(rows["mapping_justification"]) == {"semapv:ManualMappingCuration"}


def test_align_takes_the_file_as_anchors(start, file, ontologies):
    api = start()
    api.do("accept", "Kidney", "ZOO_7")
    api.do("reject", "Author", "Author")
    found = {(c.source, c.target) for c in ola2.align(*ontologies(), anchors=file)}
    assert (A + "Kidney", B + "ZOO_7") in found
    assert (A + "Author", B + "Author") not in found


def test_reopening_gives_the_same_queue(start):
    api = start()
    api.do("accept", "Kidney", "ZOO_7", relation=">")
    api.do("reject", "Author", "Author")
    before = api.get("queue").json()["rows"]
    api.close()
    assert start().get("queue").json()["rows"] == before


def test_a_change_of_mind_leaves_no_contradiction(start, file):
    api = start()
    api.do("reject", "Paper", "Paper")
    api.do("accept", "Paper", "Paper")
    assert stated(file) == ({"Paper = Paper"}, set())
    api.do("accept", "Paper", "Paper", relation="<")
    assert stated(file) == ({"Paper < Paper"}, set())
    api.do("reject", "Paper", "Paper")
    assert stated(file) == (set(), {"Paper = Paper"})
    api.do("reopen", "Paper", "Paper")
    assert stated(file) == (set(), set())


def test_undo_restores_the_bytes_step_by_step(start, file):
    file.write_text(
        f"{PREFIXES}{TITLES}\tpredicate_modifier\tcomment\n"
        "a:Paper\tskos:exactMatch\tb:Paper\tsemapv:LexicalMatching\t\tfrom last year\n"
        "a:Poster\tskos:exactMatch\tb:Poster\tsemapv:LexicalMatching\t\t\n"
    )
    api, versions = start(), []
    rival = {"instead_of": {"source": A + "Paper", "target": B + "Paper"}}
    for action, names, more in [
        ("accept", ("Paper", "Paper_draft"), rival),
        ("reopen", ("Poster", "Poster"), {}),
        ("reject", ("Paper", "Paper_draft"), {}),
    ]:
        versions.append(file.read_bytes())
        api.do(action, *names, **more)
    for version in reversed(versions):
        api.do("undo")
        assert file.read_bytes() == version
    assert api.post("undo").status_code == 400


@pytest.mark.filterwarnings("ignore::ola2.errors.Ola2Warning")
@pytest.mark.parametrize("newline", ["\n", "\r\n"])
def test_the_users_rows_columns_and_metadata_keep_their_text_and_order(start, file, newline):
    head = ["## Ask before editing.", "#mapping_set_version: 1.10", "#curie_map:", f"#    a: {A}"]
    rows = [
        "a:Poster\towl:equivalentClass\thttp://example.org/b#Poster\tsemapv:LexicalMatching\t.50\t-1",
        'a:Kidney\tskos:exactMatch\tsssom:NoTermFound\tsemapv:LexicalMatching\t\t"two\nlines"',
        "\tskos:exactMatch\ta:Literal\tsemapv:LexicalMatching\t\t",
        "a:Gone\tskos:exactMatch\ta:Gone\tsemapv:LexicalMatching\t1\tonce",
        "a:Gone\tskos:exactMatch\ta:Gone\tsemapv:LexicalMatching\t1\ttwice",
    ]
    titles, remark = f"{TITLES}\tconfidence\tNotes", "# checked up to here"
    file.write_bytes(newline.join([*head, titles, rows[0], remark, *rows[1:]]).encode())
    api = start()
    assert api.statuses()["Poster = Poster"] == "accepted"
    api.do("reject", "Paper", "Paper")
    assert file.read_bytes().decode() == newline.join(
        [
            *head[:3],
            f"#    b: {B}",
            head[3],
            f"{titles}\tpredicate_modifier",
            rows[0] + "\t",
            remark,
            *(row + "\t" for row in rows[1:]),
            "a:Paper\tskos:exactMatch\tb:Paper\tsemapv:ManualMappingCuration\t\t\tNot",
            "",
        ]
    )


@pytest.mark.parametrize("beside", [False, True])
def test_prefixes_on_one_line_or_in_another_file_are_extended(start, file, beside):
    lines = [f"curie_map: {{a: '{A}'}}\n", "license: http://example.org/free\n"]
    if beside:
        file.with_name("decisions.yml").write_text("".join(lines))
    file.write_text("".join(f"#{line}" for line in lines if not beside) + TITLES + "\n")
    start().do("accept", "Paper", "Paper")
    assert stated(file) == ({"Paper = Paper"}, set())
    assert ola2.Alignment.load(file).metadata["license"] == "http://example.org/free"


@pytest.mark.filterwarnings("ignore::ola2.errors.Ola2Warning")
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_spreadsheets_encoding_is_read_and_becomes_utf8(start, file, encoding):
    row = "a:Poster\tskos:exactMatch\tb:Poster\tsemapv:LexicalMatching\tdéjà vu"
    file.write_text(f"{PREFIXES}{TITLES}\tcomment\n{row}\n", encoding)
    start().do("accept", "Paper", "Paper")
    assert row in file.read_text("utf-8")
    assert stated(file)[0] == {"Paper = Paper", "Poster = Poster"}


def test_a_label_cannot_add_a_cell_or_a_formula(start, file, ontologies):
    text = r':X a owl:Class ; rdfs:label "=cmd|\"a\"\tb" .'
    start(ontologies(text, text)).do("accept", "X", "X")
    assert [c.source_label for c in ola2.Alignment.load(file)] == ['=cmd|"a" b']
    assert "\t\"'=cmd" in file.read_text()


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"\x00\xff\xfe binary", "not a text file"),
        (b"source\ttarget\nhttp://a#x\thttp://b#y\n", "not SSSOM"),
        (f"{TITLES}\nwho:Paper\tskos:exactMatch\twho:Paper\t\n".encode(), "not declared"),
        (f"{PREFIXES}{TITLES}\na:Paper\tskos:exa".encode(), "truncated"),
        (f"{PREFIXES}{TITLES}\nb:ZOO_7\tskos:exactMatch\ta:Kidney\t\n".encode(), "ola2 invert"),
        (
            f"{PREFIXES}{TITLES}\tpredicate_modifier\na:Paper\tskos:exactMatch\tb:Paper\t\t\n"
            "a:Paper\tskos:exactMatch\tb:Paper\t\tNot\n".encode(),
            "both accepts and rejects",
        ),
    ],
)
def test_an_unusable_file_is_refused_and_left_alone(start, file, content, cause):
    file.write_bytes(content)
    with pytest.raises(InputError, match=f"decisions.sssom.tsv.*{cause}"):
        start()
    assert file.read_bytes() == content


def test_rows_on_other_ontologies_get_a_warning_and_no_place_in_the_queue(start, file):
    file.write_text(f"{PREFIXES}{TITLES}\na:Gone\tskos:exactMatch\tb:Paper\t\n")
    with pytest.warns(Ola2Warning, match="1 pair left out"):
        assert set(start().statuses().values()) == {"open"}


def test_a_change_by_another_program_is_kept_and_can_be_read(start, file):
    api = start()
    api.do("accept", "Paper", "Paper")
    edited = file.read_text().replace("Paper", "Poster")
    file.write_text(edited)
    for action, name in (("reject", "Author"), ("undo", ""), ("accept", "Paper")):
        assert api.post(action, name, name).status_code == 409
    assert file.read_text() == edited
    api.do("reload")
    api.do("reject", "Author", "Author")
    assert stated(file) == ({"Poster = Poster"}, {"Author = Author"})
    assert api.statuses()["Paper = Paper"] == "open"


def test_a_file_that_was_spoilt_meanwhile_stays_safe_after_a_failed_reload(start, file):
    api = start()
    file.write_text("my notes")
    assert "not SSSOM" in api.post("reload").json()["error"]
    assert api.post("accept", "Paper", "Paper").status_code == 409
    assert file.read_text() == "my notes"


def test_the_file_and_then_its_folder_are_synced_before_the_answer(start, file, monkeypatch):
    api, synced = start(), []
    monkeypatch.setattr(
        os, "fsync", lambda fd: synced.append((stat.S_ISDIR(os.fstat(fd).st_mode), file.exists()))
    )
    api.do("accept", "Paper", "Paper")
    assert synced == [(False, False), (True, True)]


@pytest.mark.parametrize("fails_on_folder", [False, True])
def test_a_failed_write_is_told_and_changes_nothing(start, file, monkeypatch, fails_on_folder):
    api = start()
    api.do("accept", "Paper", "Paper")
    content, queue = file.read_bytes(), api.get("queue").json()

    def fsync(descriptor):
        if stat.S_ISDIR(os.fstat(descriptor).st_mode) == fails_on_folder:
            raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    with monkeypatch.context() as patch:
        patch.setattr(os, "fsync", fsync)
        for reply in (api.post("reject", "Author", "Author"), api.post("undo")):
            assert reply.status_code == 507
            assert "no space left" in reply.json()["error"]
    assert (file.read_bytes(), api.get("queue").json()) == (content, queue)
    api.do("reject", "Author", "Author")
    assert stated(file) == ({"Paper = Paper"}, {"Author = Author"})


def test_simultaneous_decisions_all_reach_the_file(start, file):
    api, names = start(), ["Paper", "Poster", "Author", "Person", "Document"]
    pairs = [(a, b) for a in names for b in names]
    with ThreadPoolExecutor(8) as pool:
        list(pool.map(lambda pair: api.do("reject", *pair), pairs))
    assert stated(file)[1] == {f"{a} = {b}" for a, b in pairs}


def test_decisions_on_a_table_that_was_edited_since_are_refused_and_kept(start, file, tmp_path):
    tables = tmp_path / "a.csv", tmp_path / "b.csv"
    for table, code in zip(tables, ("01/a", "7"), strict=True):
        table.write_text(f"code,label\n{code},Milk\n")
    api = start(tables)
    pair = {side: api.get("queue").json()["rows"][0][side] for side in ("source", "target")}
    assert api.get("pair", **pair).json()["source"]["code"] == "01/a"
    assert api.client.post("/api/accept", json=pair).status_code == 200
    api.close()
    before = file.read_bytes()
    tables[0].write_text("code,label\n01/a,Milk\n02,Bread\n")
    with pytest.raises(InputError, match=r"has changed since.*ola2 update"):
        start(tables)
    assert file.read_bytes() == before

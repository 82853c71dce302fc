import pytest

from ola2 import InputError, Ola2Warning
from ola2.evaluation.tracks import Case, read_track

HEADER = "case\tsource\ttarget\n"


def test_a_table_gives_paths_relative_to_itself(tmp_path):
    table = tmp_path / "cases.tsv"
    table.write_text("case\ttarget\tsource\treference\tpartial\none\tb\ta\tr/1\tyes\ntwo\tc\ta\n")
    expected = (
        Case("one", tmp_path / "a", tmp_path / "b", tmp_path / "r/1", partial=True),
        Case("two", tmp_path / "a", tmp_path / "c"),
    )
    assert read_track(tmp_path).cases == read_track(table).cases == expected


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_table_saved_by_a_spreadsheet_is_read(tmp_path, encoding):
    text = 'Case\tSource \tTarget\t\r\n\t\t\t\r\n"é, 1"\t a\tb\t\r\n'
    (tmp_path / "cases.tsv").write_bytes(text.encode(encoding))
    assert read_track(tmp_path).cases == (Case("é, 1", tmp_path / "a", tmp_path / "b"),)


def test_an_unknown_column_is_pointed_out(tmp_path):
    (tmp_path / "cases.tsv").write_text("case\tsource\ttarget\tpartal\none\ta\tb\tyes\n")
    with pytest.warns(Ola2Warning, match="ignored partal"):
        read_track(tmp_path)


def test_a_melt_track_has_a_case_a_folder(tmp_path):
    for name in ("b/source", "b/target", "b/reference", "a/source", "notes/other"):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / f"{name}.rdf").touch()
    (tmp_path / "README").touch()
    a, b = tmp_path / "a", tmp_path / "b"
    assert read_track(tmp_path).cases == (
        Case("a", a / "source.rdf", a / "target.rdf"),
        Case("b", b / "source.rdf", b / "target.rdf", b / "reference.rdf"),
    )


@pytest.mark.parametrize("name", ["../up", "/root", "a/b", "..\\up", "c:drive", "..", "a\x1b"])
def test_a_case_name_cannot_lead_out_of_a_folder(tmp_path, name):
    (tmp_path / "cases.tsv").write_text(f"{HEADER}{name}\ta\tb\n")
    with pytest.raises(InputError, match=r"line 2: .* not a plain file name"):
        read_track(tmp_path)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "is empty"),
        (HEADER, "lists no cases"),
        ("case source target\none a b\n", "with tabs"),
        ("case\tsource\ttarget\tsource\n", "'source' twice"),
        (HEADER + "one\ta\n", "line 2: the column 'target' is empty"),
        (HEADER + "one\ta\tb\tr\n", "line 2: more cells"),
        (HEADER + '"one\ta\tb\n', "line 2: a malformed row"),
        (HEADER + "one\ta\tb\nONE\ta\tc\n", "line 3: line 2 has a case"),
        ("case\tsource\ttarget\tpartial\none\ta\tb\tmaybe\n", "write yes or no"),
    ],
)
def test_a_malformed_table_is_named_with_its_cause(tmp_path, text, cause):
    (tmp_path / "cases.tsv").write_text(text)
    with pytest.raises(InputError, match=rf"cases\.tsv.*{cause}"):
        read_track(tmp_path)


@pytest.mark.parametrize(("name", "cause"), [(".", "not a track"), ("absent", "does not exist")])
def test_a_folder_without_cases_is_no_track(tmp_path, name, cause):
    with pytest.raises(InputError, match=cause):
        read_track(tmp_path / name)


@pytest.mark.parametrize("name", ["cases.tsv", "cases.csv"])
@pytest.mark.parametrize("separator", ["\t", ",", ";", ", "])
@pytest.mark.parametrize("above", ["", "sep=;\r", 'My 3" track, 2024\r\r'])
def test_separators_titles_and_backslashes_do_not_change_a_table(tmp_path, name, separator, above):
    rows = [['"case"', "source", "target", "partial"], ['"1,5;"', "in\\a", "b", "TRUE"]]
    (tmp_path / name).write_text(above + "\r".join(map(separator.join, rows)))
    expected = Case("1,5;", tmp_path / "in/a", tmp_path / "b", partial=True)
    assert read_track(tmp_path).cases == (expected,)


def make(folder, *names):
    for name in names:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).touch()
    return [folder / name for name in names]


def test_references_name_their_ontologies_even_those_with_hyphens(tmp_path):
    files = make(tmp_path, "ontologies/a-b.rdf", "ontologies/c.rdf", "references/a-b-c.rdf")
    lacking, _ = make(tmp_path, "references/a-b-d.rdf", "references/._a-b-c.rdf")
    assert read_track(tmp_path).cases == (
        Case("a-b-c", *files),
        Case("a-b-d", files[0], tmp_path / "ontologies/d.rdf", lacking),
    )
    make(tmp_path, "ontologies/a.rdf", "ontologies/b-c.rdf")
    with pytest.raises(InputError, match="does not name one pair"):
        read_track(tmp_path)


def test_an_exported_suite_is_a_track(tmp_path):
    parts = (f"suite/one/component/{part}.xml" for part in ("source", "target", "reference"))
    _, *files = make(tmp_path, "suite.xml", *parts)
    assert read_track(tmp_path).cases == (Case("one", *files),)


def test_one_case_is_a_track_and_a_folder_above_a_track_points_to_it(tmp_path):
    files = make(tmp_path, "host/track/v1/one/source.rdf", "host/track/v1/one/target.rdf")
    assert read_track(files[0].parent).cases == (Case("one", *files),)
    with pytest.raises(InputError, match=r"Give .*host/track/v1\.$"):
        read_track(tmp_path)


def test_the_copy_of_the_parameters_in_melt_s_cache_excludes_nothing(tmp_path):
    parts = ("source", "target", "parameters", "evaluationexclusion")
    source, target, parameters, _ = make(tmp_path, *(f"one/{part}.rdf" for part in parts))
    with pytest.warns(Ola2Warning, match="evaluationexclusion.rdf: it is a copy"):
        assert read_track(tmp_path).cases == (Case("one", source, target, parameters=parameters),)


def test_cases_that_share_ontologies_have_their_own_parameters(tmp_path):
    names = ("ontologies/a", "ontologies/b", "references/a-b", "parameters/a-b")
    *files, parameters = make(tmp_path, *(f"{name}.rdf" for name in names))
    assert read_track(tmp_path).cases == (Case("a-b", *files, parameters=parameters),)


def test_a_folder_of_tracks_says_that_it_holds_several(tmp_path):
    for name in ("anatomy", "conference"):
        (tmp_path / name / "references").mkdir(parents=True)
        (tmp_path / name / "references" / "a-b.rdf").touch()
    with pytest.raises(InputError, match=r"holds several.*anatomy"):
        read_track(tmp_path)

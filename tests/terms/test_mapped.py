import csv
import json
import zipfile
from dataclasses import replace

import openpyxl
import pytest
from openpyxl.utils.escape import unescape

import ola2
from ola2 import Ola2Error, Ola2Warning
from ola2.terms.formats.sssom import Searched
from ola2.terms.mapped import MappedTerms
from ola2.terms.row import MappedTerm

PIE, TART = "http://example.org/food#Pie", "http://example.org/food#Tart"
FOOD = Searched("http://example.org/food", "2", {"food": "http://example.org/food#"})


def mapped(columns=("code", "dish"), dish="=pie()"):
    def row(n, code, term, *found, **more):
        return MappedTerm(
            n, term, *found, cells=dict(zip(columns, (code, term), strict=True)), **more
        )

    rows = [
        row(0, "007", dish, PIE, "@pie", 1, 0.9, True, matched_name="pie"),
        row(0, "007", dish, TART, "tart", 2, 0.25, False),
        row(1, "#N/A", ""),
        row(2, "1e3", "crème"),
        row(3, "010", dish, PIE, "@pie", 1, 0.9, True),
    ]
    return MappedTerms(rows, columns, FOOD)


def rows_in(path, separator=","):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.reader(file, delimiter=separator))


@pytest.mark.parametrize(("ending", "separator"), [("csv", ","), ("tsv", "\t")])
def test_a_table_keeps_every_row_and_guards_formulas(tmp_path, ending, separator):
    mapped().save(path := tmp_path / f"out.{ending}")
    assert [row[:7] for row in rows_in(path, separator)] == [
        ["code", "dish", "target", "target_label", "rank", "confidence", "safe"],
        ["007", "'=pie()", PIE, "'@pie", "1", "0.9", "true"],
        ["007", "'=pie()", TART, "tart", "2", "0.25", "false"],
        ["#N/A", "", "", "", "", "", ""],
        ["1e3", "crème", "", "", "", "", ""],
        ["010", "'=pie()", PIE, "'@pie", "1", "0.9", "true"],
    ]


def test_the_users_titles_give_way(tmp_path):
    with pytest.warns(Ola2Warning, match="Rank is now input_input_Rank"):
        mapped(("Rank", "input_rank")).save(path := tmp_path / "out.csv")
    assert rows_in(path)[0][:3] == ["input_input_Rank", "input_rank", "target"]


def test_a_judges_answer_gets_columns(tmp_path):
    rows = [replace(row, judged={"judge": "me"} if row.rank == 2 else {}) for row in mapped()]
    MappedTerms(rows, ("code", "dish"), FOOD).save(path := tmp_path / "out.csv")
    header, *rows = rows_in(path)
    assert [row[header.index("judge")] for row in rows] == ["", "me", "", "", ""]


def test_a_workbook_stores_text_as_text_and_no_time(tmp_path):
    dish = "=pie()\x1b_x0041_"
    mapped(dish=dish).save(path := tmp_path / "out.xlsx")
    _, first, _, blank, *_ = openpyxl.load_workbook(path).active.rows
    assert unescape(first[1].value) == dish
    assert [cell.value for cell in (first[0], *first[4:7], blank[0])] == [
        "007",
        1,
        0.9,
        True,
        "#N/A",
    ]
    assert {cell.data_type for cell in (*first[:4], blank[0])} == {"s"}
    with zipfile.ZipFile(path) as archive:
        assert {part.date_time[0] for part in archive.infolist()} == {1980}
        assert b"W3CDTF" not in archive.read("docProps/core.xml")


@pytest.mark.parametrize(
    ("name", "dish", "cause"),
    [
        ("out.xlsx", "pie" * 11_000, "longer than"),
        *((f"out.{end}", "\ud800", "half") for end in ("csv", "json", "xlsx", "sssom.tsv")),
        ("out.owl", "pie", "extension"),
    ],
    ids=lambda text: ascii(text[:12]),
)
def test_what_cannot_be_written_leaves_the_old_file(tmp_path, name, dish, cause):
    (path := tmp_path / name).write_text("old")
    with pytest.raises(Ola2Error, match=cause):
        mapped(dish=dish).save(path)
    assert path.read_text() == "old"


def test_json_has_an_entry_for_each_row(tmp_path):
    mapped().save(path := tmp_path / "out.json")
    terms = json.loads(path.read_bytes())["terms"]
    assert [(t["cells"], [c["target"] for c in t["candidates"]]) for t in terms] == [
        (["007", "=pie()"], [PIE, TART]),
        (["#N/A", ""], []),
        (["1e3", "crème"], []),
        (["010", "=pie()"], [PIE]),
    ]


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("ending", ["tsv", "json", "ttl", "rdf"])
def test_sssom_py_finds_the_best_candidate_of_each_distinct_term(tmp_path, ending):
    from tests.alignment.test_sssom_py import parsed, validators

    licence = "https://creativecommons.org/publicdomain/zero/1.0/"
    mapped(dish="pies").save(path := tmp_path / f"o.sssom.{ending}", metadata={"license": licence})
    theirs = parsed(path)
    assert not any(report.results for report in validators.validate(theirs).values())
    assert theirs.metadata["license"] == licence
    assert sorted(
        (row["subject_label"], row["subject_type"], theirs.converter.expand(row["object_id"]))
        for row in theirs.df.to_dict("records")
    ) == [
        ("crème", "rdfs literal", "https://w3id.org/sssom/NoTermFound"),
        ("pies", "rdfs literal", PIE),
    ]


def test_the_result_sums_itself_up_and_shows_terms_as_text():
    found = mapped(dish="<b>pie")
    assert repr(found) == "<MappedTerms of 4 terms: 2 safe, 1 with no candidate, 1 blank>"
    assert [row.row for row in found.best()] == [0, 1, 2, 3]
    assert found[:2][-1].target == TART
    assert "&lt;b&gt;pie" in found._repr_html_() and "<b>" not in found._repr_html_()


def test_map_is_a_second_name_that_leaves_the_built_in_alone():
    exec("from ola2 import *", names := {})
    assert ola2.map is names["map_terms"] and "map" not in names

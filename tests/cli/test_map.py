import csv
import json
from pathlib import Path

import pytest

import ola2

CALL = "map terms.csv a.ttl"


@pytest.fixture(autouse=True)
def terms(folder):
    Path("terms.csv").write_text("id,label\n01,kidneys\n02,\n03,Papers\n04,kidneys\n05,qqq\n")


def test_each_row_is_mapped_by_itself_and_none_is_lost(run):
    code, out, err = run(CALL, "-k 1")
    assert code == 0
    assert [(row["id"], row["target"]) for row in csv.DictReader(out.splitlines())] == [
        ("01", "http://a#Kidney"),
        ("02", ""),
        ("03", "http://a#Paper"),
        ("04", "http://a#Kidney"),
        ("05", ""),
    ]
    assert "column 'label'" in err and "5 terms: " in err and "1 blank" in err


@pytest.mark.parametrize("ending", ["csv", "xlsx", "json", "sssom.tsv"])
def test_the_command_and_python_write_the_same_bytes(run, ending):
    assert run(CALL, f"-o one.{ending}").out == ""
    ola2.map_terms("terms.csv", "a.ttl").save(f"two.{ending}")
    assert Path(f"one.{ending}").read_bytes() == Path(f"two.{ending}").read_bytes()


def test_the_scope_options_apply_to_the_ontology(run):
    terms = json.loads(run(CALL, "--json --target-branch Paper").out)["terms"]
    assert {c["target"] for term in terms for c in term["candidates"]} == {"http://a#Paper"}


def test_metadata_describes_the_set(run):
    Path("set.yml").write_text("mapping_set_title: Organs\n")
    assert "mapping_set_title: Organs" in run(CALL, "--format sssom --metadata set.yml").out


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (f"{CALL} -o terms.csv", "also an input"),
        (f"{CALL} -o out.owl", "extension"),
        (f"{CALL} --json --format tsv", "contradicts"),
        (f"{CALL} --metadata set.yml", "no use"),
        (f"{CALL} --sheet One", "not a workbook"),
        (f"{CALL} --column dish", "2 'label'"),
        ("map a.ttl terms.csv", "not a list of terms"),
    ],
)
def test_a_wrong_call_is_refused(run, words, cause):
    assert run(words).refused(cause)


@pytest.mark.parametrize("k", [0, 1.5, True, None])
def test_k_is_a_count(k):
    with pytest.raises(ola2.Ola2Error, match="k must be"):
        ola2.map_terms(["paper"], "a.ttl", k)


@pytest.mark.parametrize(("keyword", "hint"), [("modle", "'model'"), ("one_to_one", "It takes")])
def test_a_keyword_with_no_effect_is_refused(keyword, hint):
    with pytest.raises(TypeError, match=f"{keyword}.*{hint}"):
        ola2.map_terms(["paper"], "a.ttl", **{keyword: True})


def test_the_codes_of_a_table_come_back_as_typed(run):
    Path("codes.csv").write_text("code,label,parent\n01,Organs,\n01.10,Kidneys,01\n007,Paper,\n")
    rows = csv.DictReader(run("map terms.csv codes.csv -k 1").out.splitlines())
    assert [row["target_code"] for row in rows] == ["01.10", "", "007", "01.10", ""]

import json
import shutil
from pathlib import Path

import pytest

from ola2 import Alignment

UPDATE = "update tools.sssom.tsv shed-2.obo store.obo"


@pytest.fixture(autouse=True)
def releases(folder, examples):
    shutil.copytree(examples / "releases", folder, dirs_exist_ok=True)


def labels(file):
    return [c.source_label for c in Alignment.load(file)]


@pytest.mark.parametrize("ending", ["sssom.tsv", "json"])
def test_a_second_update_changes_nothing(run, ending):
    assert run(f"{UPDATE} -o one.{ending}").code == 0
    assert run(f"update one.{ending} shed-2.obo store.obo -o two.{ending}").code == 0
    assert Path(f"two.{ending}").read_bytes() == Path(f"one.{ending}").read_bytes()
    assert labels(f"two.set-aside.{ending}") == ["cutter"]


def test_rows_are_set_aside_in_a_file_when_the_set_is_printed(run):
    result = run(UPDATE)
    assert result.out.startswith("#")
    assert "1 set aside" in result.err
    assert labels("tools.set-aside.sssom.tsv") == ["cutter"]


def test_the_set_aside_file_is_added_to_and_only_once(run):
    text = Path("tools.sssom.tsv").read_text()
    Path("open.sssom.tsv").write_text(text.split("SHED:3")[0].replace("'1'", "'0'"))
    for _ in range(2):
        assert run(f"{UPDATE} -o new.sssom.tsv --set-aside open.sssom.tsv").code == 0
        assert labels("open.sssom.tsv") == ["spade", "cutter"]
        assert Path("open.sssom.tsv").read_text().count("Set aside by") == 1


def test_check_exits_with_3_until_nothing_is_left_to_look_at(run):
    assert run(f"{UPDATE} -o new.sssom.tsv --check --no-propose").code == 3
    text = Path("new.sssom.tsv").read_text()
    Path("new.sssom.tsv").write_text(text.replace("SHED:3\tsecateurs", "SHED:3\tpruning shears"))
    assert run("update new.sssom.tsv shed-2.obo store.obo --check --no-propose").code == 0


def test_labels_stay_text_in_the_table_and_the_report(run):
    text = Path("tools.sssom.tsv").read_text()
    Path("tools.sssom.tsv").write_text(text.replace("\tcutter", "\t=1<script>"))
    result = run(f"{UPDATE} -o new.sssom.tsv --changes changes.csv --report page.html --json")
    document = json.loads(result.out)
    assert document["changes"][0]["source_label"] == "=1<script>"
    table = Path("changes.csv").read_text()
    assert ",'=1<script>," in table
    assert len(table.splitlines()) == 1 + len(document["changes"])
    assert "=1&lt;script&gt;" in Path("page.html").read_text()
    assert "<script" not in Path("page.html").read_text()


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("-o tools.sssom.tsv", "also an input"),
        ("--changes store.obo", "also an input"),
        ("--set-aside tools.sssom.tsv", "also an input"),
        ("-o new.sssom.tsv --set-aside new.sssom.tsv", "two outputs"),
        ("-o new.sssom.tsv --set-aside open.rdf", "cannot hold"),
        ("--set-aside -", "name of a file"),
        ("--json", "needs -o"),
    ],
)
def test_a_call_that_would_lose_something_is_refused(run, arguments, words):
    before = {file: file.read_bytes() for file in Path().iterdir()}
    assert run(f"{UPDATE} {arguments}").refused(words)
    assert {file: file.read_bytes() for file in Path().iterdir()} == before

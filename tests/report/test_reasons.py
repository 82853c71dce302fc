"""Warnings, reasons, suggestions, search and print, as Chromium shows them."""

import csv
import json

import pypdfium2
import pytest

from ola2 import Alignment, Correspondence
from ola2.cli import main
from ola2.evaluation.details import Details, Entity, Side, details_of
from ola2.files.cells import as_text
from ola2.report import alignment_report

HEAD = """@prefix : <http://{}#> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix skos: <http://www.w3.org/2004/02/skos/core#> .
"""
OURS = """<http://a> a owl:Ontology ; owl:imports <http://absent.example/parts> .
:K1 rdfs:subClassOf :Lung ; rdfs:label "tongue of lung" ; skos:altLabel "lingula" .
:LeftFemur a owl:Class . :Whale a owl:Class ."""
THEIRS = """:K2 rdfs:subClassOf :Lung ; rdfs:label "Lingula" .
:RightFemur a owl:Class . :hasLeftFemur a owl:ObjectProperty ."""
PAIRS = [("Lung", "Lung"), ("K1", "K2"), ("LeftFemur", "RightFemur")]


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    (tmp_path / "a.ttl").write_text(HEAD.format("a") + OURS)
    (tmp_path / "b.ttl").write_text(HEAD.format("b") + THEIRS)
    rows = [f"http://a#{a},http://b#{b}\n" for a, b in PAIRS]
    (tmp_path / "reference.csv").write_text("".join(["source,target\n", *rows]))
    (tmp_path / "found.csv").write_text("".join(["source,target\n", *rows[:2]]))
    (tmp_path / "swapped.csv").write_text("".join(["target,source\n", *rows]))
    monkeypatch.chdir(tmp_path)


def texts(page, selector):
    return page.locator(selector).all_text_contents()


def write_track(tmp_path, *sources):
    rows = [f"c{k}\t{source}\tb.ttl\treference.csv\n" for k, source in enumerate(sources, 1)]
    (tmp_path / "cases.tsv").write_text("".join(["case\tsource\ttarget\treference\n", *rows]))


@pytest.mark.parametrize("command", [["align"], ["update", "found.csv"]])
def test_a_missing_import_is_told_without_the_folder(page, show, tmp_path, command):
    show(*command, tmp_path / "a.ttl", "b.ttl")
    (said,) = (text for text in texts(page, ".warning") if "http://absent.example/parts" in text)
    assert "a.ttl" in said and str(tmp_path) not in said


def test_swapped_files_are_named_as_the_cause(page, show, capsys):
    show("evaluate", "swapped.csv", "reference.csv")
    (said,) = texts(page, ".warning")
    assert "swapped" in said and said.removeprefix("Warning: ") in capsys.readouterr().err


@pytest.mark.parametrize("jobs", [1, 2])
def test_each_case_has_the_warnings_of_its_own_ontologies(page, show, tmp_path, jobs):
    (tmp_path / "whole.ttl").write_text(HEAD.format("a") + OURS.partition("\n")[2])
    write_track(tmp_path, "a.ttl", "whole.ttl", "a.ttl")
    show("track", tmp_path, "-j", jobs)
    assert [text[:18] for text in texts(page, ".warning")] == ["Warning: c1: a.ttl"]
    for number, count in enumerate([1, 0, 1], 1):
        page.goto(f"{page.url.partition('#')[0]}#case-{number}")
        page.get_by_role("heading", name=f"c{number}").wait_for()
        assert len(texts(page, ".warning")) == count


def test_a_failed_case_counts_by_kind_and_in_recall_plus(page, show, tmp_path, capsys):
    write_track(tmp_path, "a.ttl", "gone.ttl")
    with pytest.raises(SystemExit):
        main(["track", ".", "-j", "1", "--json"])
    micro = json.loads(capsys.readouterr().out)["micro"]
    assert micro["by_kind"]["class"]["false_negatives"] == micro["false_negatives"] == 4
    assert micro["recall_plus"] == 1 / 4  # Of two pairs a case whose labels differ, one is found.
    show("track", tmp_path, "-j", 1)
    pooled, classes = (texts(page, f".scores tbody tr:nth-child({k}) td") for k in (1, 2))
    assert pooled == classes


@pytest.mark.parametrize(
    "command",
    [
        "align a.ttl b.ttl --reference reference.csv",
        "evaluate found.csv reference.csv --source a.ttl --target b.ttl",
    ],
)
def test_reasons_suggestions_and_terms_are_shown_with_a_run_or_without(page, show, command):
    show(*command.split())
    reason = "The source's synonym 'lingula' equals the other's label; the parents match."
    assert reason in texts(page, "#correspondences td.reason")
    assert texts(page, "#missed td.reason")[0].startswith("The names share 'femur'.")
    assert texts(page, "#unmatched-source .label") == ["LeftFemur", "Whale"]
    assert texts(page, "#unmatched-source tr:first-child .suggestions bdi") == ["RightFemur"]
    assert texts(page, "#unmatched-target tr:first-child .suggestions bdi") == ["LeftFemur"]
    assert {"Recall+", "Suggestion"} <= set(texts(page, "#glossary dt"))
    assert ("Conflict" in texts(page, "#glossary dt")) == command.startswith("align")


def test_the_export_has_every_filtered_row_and_its_cells_stay_text(page, show):
    labels = ["=1+1", "+a", "-b", "@c", "'=d", 'e;=f,"g"\nh', "\t=i", "é語", *"jklmn"]
    ours = [Entity(f"a:{k}", label, "class", False) for k, label in enumerate(labels)]
    source = Side(20, [*ours, Entity("other:1", "x", "class", False)], {"a:0": [("b:1", 0.5)]})
    sides = source, Side(1, [Entity("b:1", "=2", "class", False)])
    show(content=alignment_report("", {}, Details([], [], None, sides)))
    table = page.locator("#unmatched-source")
    table.get_by_role("searchbox").fill("a:")
    with page.expect_download() as download:
        table.get_by_role("button", name="Export CSV").click()
    assert download.value.suggested_filename == "unmatched-source-entities.csv"
    with download.value.path().open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    assert [row["label"] for row in rows] == list(map(as_text, labels))
    first = [rows[0][f"suggestion_1_{part}"] for part in ("iri", "label", "score")]
    assert first == ["b:1", "'=2", "0.5"]


def labelled(labels):
    pairs = (
        Correspondence(f"a:{k}", f"b:{k}", source_label=label) for k, label in enumerate(labels)
    )
    return alignment_report("", {}, details_of(Alignment(pairs)))


def test_search_can_ask_for_whole_words(page, show):
    ears = ["Éar", "inner_ear", "InnerEar", "ear-drum"]
    show(content=labelled([*ears, "heart", "ears", "earø"]))
    page.get_by_role("searchbox").fill("ear")
    assert len(texts(page, "td.source")) == 7
    page.get_by_label("Whole words").check()
    assert texts(page, "td.source .label") == ears


def printed(page):
    with pypdfium2.PdfDocument(page.pdf()) as document:
        return [sheet.get_textpage().get_text_bounded() for sheet in document]


def test_print_repeats_headings_names_filters_and_has_a_short_form(page, show):
    show(content=labelled(f"{'rib' if k % 4 else 'ear'} {k}" for k in range(160)))
    page.get_by_role("searchbox").fill("rib")
    page.get_by_label("Confidence from").fill("0.5")
    sheets = [sheet for sheet in printed(page) if "rib " in sheet]
    assert len(sheets) > 2
    for sheet in sheets:
        assert "Source Relation Target" in " ".join(sheet.split())
    assert "Filtered by search “rib”; confidence from 0.5 to 1." in sheets[0]
    page.get_by_label("Short form").check()
    short = "".join(printed(page))
    assert short.count("rib ") == 10 and "of 120, filtered from 160" in short

"""The files that a case of MELT's has besides its ontologies and reference."""

import json
import shutil
from pathlib import Path

import pytest

KIDNEY = "source,target\nhttp://a#Kidney,http://b#Zoo\n"


@pytest.fixture(autouse=True)
def case(folder):
    (case := folder / "melt" / "one").mkdir(parents=True)
    for file, part in (("a.ttl", "source"), ("b.ttl", "target"), ("reference.rdf", "reference")):
        shutil.copy(file, case / f"{part}.rdf")
    return case


def counts(done):
    micro = json.loads(done.out)["micro"]
    return [micro[key] for key in ("true_positives", "false_positives", "false_negatives")]


@pytest.mark.parametrize(
    ("part", "text", "expected"),
    [("input", KIDNEY, [4, 0, 0]), ("parameters", "entities: classes", [2, 0, 2])],
)
def test_an_input_or_parameters_count_even_in_a_resumed_run(run, case, part, text, expected):
    command = "track melt --json --jobs 1 --out results --resume"
    assert counts(run(command)) == [3, 0, 1]
    (case / f"{part}.rdf").write_text(text)
    assert counts(run(command)) == expected
    assert "kept 1 of 1" in run(command).err


def test_the_parameters_of_other_systems_do_not_fail_a_case(run, case):
    (case / "parameters.rdf").write_text('{"http://x/matchingClasses": true, "epochs": 3}')
    done = run("track melt --json --jobs 1")
    assert (done.code, counts(done), "ignored 'epochs'" in done.err) == (0, [3, 0, 1], True)


def test_exclusions_leave_the_result_and_not_the_reference(run, case):
    Path("made").mkdir()
    shutil.copy("found.rdf", "made/one.rdf")
    command = "track melt --alignments made --json --jobs 1 --report report.html"
    assert counts(run(command)) == [2, 1, 2]
    (case / "evaluationexclusion.rdf").write_text(
        "source,target\nhttp://a#Nothing,http://b#Else\nhttp://a#Paper,http://b#Paper\n"
    )
    assert counts(run(command)) == [1, 0, 3]


@pytest.mark.parametrize("part", ["input", "parameters", "evaluationexclusion"])
def test_an_unusable_file_fails_its_case_by_name(run, case, part):
    (case / f"{part}.rdf").write_text("nonsense")
    done = run("track melt --jobs 1")
    assert (done.code, f"{part}.rdf" in done.err) == (2, True)

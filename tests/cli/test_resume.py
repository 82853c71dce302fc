import json
import shutil
from pathlib import Path

import pytest

RESUME = "track . --out out --json --jobs 1 --resume"


def test_what_is_done_is_scored_and_not_aligned_again(run, aligner):
    first = run(RESUME)
    aligner(lambda *_: 1 / 0)
    assert run(RESUME) == (0, first.out, "kept 2 of 2 alignments from an earlier run\n")


def test_what_is_missing_is_made_even_after_a_torn_journal(run):
    run(RESUME)
    before = Path("out/two.rdf").read_bytes()
    Path("out/two.rdf").unlink()
    journal = Path("out/.ola2-journal.jsonl")
    journal.write_bytes(journal.read_bytes()[:-20])
    assert run(RESUME).err == "kept 1 of 2 alignments from an earlier run\n"
    assert Path("out/two.rdf").read_bytes() == before
    assert run(RESUME).err.startswith("kept 2 of 2")


@pytest.mark.parametrize(
    ("file", "options", "cause"),
    [
        ("unrelated", " --threshold 0.99", "other options"),
        ("unrelated", " --anchors found.rdf", "other options"),
        ("settings.toml", "", "other options"),
        ("a.ttl", "", "an ontology has changed"),
        ("more.ttl", "", "an ontology has changed"),
        ("out/one.rdf", "", "has been changed"),
    ],
)
def test_what_is_stale_is_made_again_with_a_warning(run, file, options, cause):
    def append(name, text):
        with Path(name).open("a") as stream:
            stream.write(text)

    owl = "http://www.w3.org/2002/07/owl#"
    append(
        "a.ttl",
        f"<http://a> a owl:Ontology ; owl:imports <{Path('more.ttl').resolve().as_uri()}> .",
    )
    append("more.ttl", f"<http://a#More> a <{owl}Class> .")
    append("settings.toml", "")
    run(RESUME, "--settings settings.toml")
    append(file, "threshold = 0.99" if "toml" in file else f"<http://a#Zoo> a <{owl}Class> .")
    again = run(RESUME, f"--settings settings.toml{options}")
    assert any("case one is aligned again" in s and cause in s for s in again.err.splitlines())
    assert again.out == run(f"track . --out new --json -j 1 --settings settings.toml{options}").out
    assert Path("out/one.rdf").read_bytes() == Path("new/one.rdf").read_bytes()


def test_a_file_of_unknown_making_is_not_taken_for_done(run):
    Path("out").mkdir()
    shutil.copy("found.rdf", "out/one.rdf")
    assert "no record of how" in run(RESUME).err


def test_resuming_needs_a_folder(run):
    assert run("track . --resume").refused("needs --out")


def test_a_folder_of_ontologies_is_aligned_all_against_all(run):
    Path("cases.tsv").unlink()
    shutil.copy("a.ttl", "c.owl")
    Path("catalog-v001.xml").write_text("<catalog/>")
    for _ in range(2):  # The second time, the results lie among the ontologies.
        cases = json.loads(run("track . --out . --json --jobs 1").out)["cases"]
        assert [case["case"] for case in cases] == ["a-b", "a-c", "b-c"]
    assert Path("b-c.rdf").read_text() == run("align b.ttl c.owl").out

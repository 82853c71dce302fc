"""`--metadata` and `--unmatched`."""

from pathlib import Path

import pytest

from tests.alignment.test_mapping_files import read


@pytest.fixture(autouse=True)
def about(folder):
    Path("about.yaml").write_text("license: https://example.org/free\n")


@pytest.mark.parametrize("command", ["align a.ttl b.ttl", "convert found.rdf", "invert found.rdf"])
def test_metadata_describes_the_output(run, command):
    assert run(command, "--metadata about.yaml -o out.sssom.tsv").code == 0
    assert read("out.sssom.tsv")[0]["license"] == "https://example.org/free"


@pytest.mark.parametrize("option", ["--metadata about.yaml", "--unmatched"])
def test_a_format_that_is_no_mapping_set_is_refused_before_the_work(run, option):
    result = run("align a.ttl missing.ttl -o out.rdf", option)
    assert result.code == 2
    assert "has no use for Alignment RDF" in result.err


def test_unmatched_entities_are_written_as_no_term_found(run):
    assert run("align a.ttl b.ttl --unmatched -o out.sssom.tsv").code == 0
    rows = read("out.sssom.tsv")[1]
    alone = [row for row in rows if "sssom:NoTermFound" in row.values()]
    assert [(row.get("subject_label"), row.get("object_label")) for row in alone] == [
        ("Kidney", None),
        (None, "Zoo"),
    ]

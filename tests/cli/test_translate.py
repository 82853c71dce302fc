import json
from pathlib import Path

import pytest

TRANSLATE = "translate data.nt --alignment found.rdf"
DATA = "<urn:x> <http://a#Paper> <urn:y> .\n<urn:x> <http://a#other> <urn:y> .\n"


@pytest.fixture(autouse=True)
def data(folder):
    Path("data.nt").write_text(DATA)


def test_the_result_is_printed_and_the_summary_told(run):
    code, out, err = run(TRANSLATE)
    assert (code, out) == (0, DATA.replace("a#Paper", "b#Paper"))
    assert "1 x http://a#other: it has no correspondence" in err


def test_json_lists_what_stayed(run):
    done = json.loads(run(f"{TRANSLATE} -o out.ttl --json --drop-untranslated").out)
    assert [row["term"] for row in done["untranslated"]] == ["http://a#other"]
    assert (done["triples_read"], done["triples_written"], done["triples_dropped"]) == (2, 1, 1)


@pytest.mark.parametrize(
    ("more", "words"),
    [("--json", "needs -o"), ("-o data.nt", "also an input"), ("-o found.rdf", "also an input")],
)
def test_a_wrong_call_is_refused(run, more, words):
    assert run(f"{TRANSLATE} {more}").refused(words)


def test_a_late_error_prints_no_half_result(run):
    Path("data.nt").write_text(DATA * 500 + "<urn:x> .\n")
    assert run(TRANSLATE).refused("data.nt", "line 1001")

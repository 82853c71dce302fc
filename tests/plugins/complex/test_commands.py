"""Every command that meets a complex correspondence keeps it, or says that it does not."""

import json
import shutil
from pathlib import Path

import pytest

import ola2
from ola2 import Alignment
from ola2.cli import main
from ola2.plugin import Matcher
from tests.launching import launched

PAIR = "shelter.ttl register.ttl"


@pytest.fixture
def run(examples, tmp_path, monkeypatch, capsys):
    shutil.copytree(examples / "complex", tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)

    def run(command, code=0):
        with pytest.raises(SystemExit) as ended:
            main(command.split())
        out, err = capsys.readouterr()
        assert ended.value.code == code, err
        return out, err

    return run


def test_align_adds_to_the_default_matchers_pairs(run):
    _, err = run(f"align {PAIR} --matcher complex -o found.edoal")
    assert err == "wrote 9 correspondences, 4 of them complex, to found.edoal\n"
    assert list(Alignment.load("found.edoal")) == list(ola2.align(*PAIR.split()))
    assert run(f"align {PAIR} --matcher complex") == (Path("found.edoal").read_text(), "")


def test_the_threshold_the_kinds_and_the_options_apply(run):
    def found(**options):
        return {
            c.source.text() for c in ola2.align(*PAIR.split(), matcher="complex", **options).complex
        }

    assert found() - found(threshold=0.7) == {"AdoptedAnimal"}
    assert found(entities=["classes"]) == {"AdoptedAnimal", "VaccinatedDog"}
    Path("s.toml").write_text("[options]\nsimilarity = 0.7\nproperties = false")
    assert found() - found(settings="s.toml") == {"AdoptedAnimal", "inverse owns"}
    Path("s.toml").write_text("[options]\nsimilarity = 7")
    assert "from 0 to 1" in run(f"align {PAIR} --matcher complex --settings s.toml", 2)[1]


def test_a_track_scores_the_same_when_resumed_and_reports_expressions(run):
    command = "track . --matcher complex --out out --json --jobs 1"
    first, (second, err) = run(command)[0], run(f"{command} --resume --report r.html")
    assert (first, "kept 1 of 1" in err) == (second, True)
    [case] = json.loads(first)["cases"]
    assert (case["correspondences"], case["true_positives"], case["complex"]["recall"]) == (
        9,
        9,
        0.8,
    )
    page = Path("r.html").read_text()
    assert "hasOutcome some Adoption" in page
    assert "not (keeper some Thing)" in page


def test_lists_do_not_pass_an_expression_for_an_iri(run):
    run(f"align {PAIR} -o simple.rdf")
    missed = json.loads(run("evaluate simple.rdf reference.edoal --missed --json")[0])["missed"]
    assert [{"source", "source_expression"} & c.keys() for c in missed] == [
        {"source_expression"}
    ] * 5
    assert "5 only in the second, 5 in both" in run("diff simple.rdf reference.edoal")[0]


@pytest.mark.parametrize(
    ("command", "note"),
    [
        (f"align {PAIR} --anchors reference.edoal", "5 complex correspondence(s) left out"),
        (f"repair {PAIR} reference.edoal -o r.edoal", "kept without a check: 5 complex"),
        (f"repair {PAIR} reference.edoal -o r.edoal", "wrote 10 correspondences, 5 of them"),
        ("convert reference.edoal -o r.csv", "left out 5 complex"),
        (f"explain {PAIR} AdoptedAnimal --matcher complex", "hasOutcome some Adoption"),
        ("tune . --matcher complex --budget 2 -o t.toml", "left out 5 complex"),
    ],
)
def test_nothing_is_dropped_in_silence(run, command, note):
    assert note in run(command)[1]


@pytest.mark.parametrize(
    ("plugin", "cause"),
    [
        (Matcher(), "neither a score nor an extend"),
        (Matcher(extend=lambda *_: 1 / 0), "failed: ZeroDivisionError"),
        (Matcher(extend=lambda a, b, simple, options: simple), "must extend with complex"),
    ],
)
def test_a_faulty_extension_is_named(run, monkeypatch, plugin, cause):
    monkeypatch.setattr("ola2.plugins.complex.matcher", plugin)
    assert cause in run(f"align {PAIR} --matcher complex", 2)[1]


def test_a_review_says_that_it_covers_only_pairs(run):
    pytest.importorskip("filelock", reason="the extra web is absent")
    from ola2.web.review.opening import open_session

    opening = open_session(*PAIR.split(), "d.sssom.tsv", matcher="complex")
    with pytest.warns(ola2.Ola2Warning, match="left out 4 complex"), opening as session:
        assert session.export("rdf")[0].count(b"<Cell>") == 5


def test_the_server_sends_only_pairs_and_counts_what_cannot_anchor(run):
    pytest.importorskip("fastapi", reason="the extra web is absent")
    source, target, reference = (Path(f).read_text() for f in (*PAIR.split(), "reference.edoal"))
    with launched("-m", "ola2", "serve", "--port", 0, "--matcher", "complex") as server:
        reply = server.upload(source=source, target=target)
        Path("served.edoal").write_text(reply.text)
        anchored = server.upload(source=source, target=target, inputAlignment=reference)
    served, found = Alignment.load("served.edoal"), ola2.align(*PAIR.split(), matcher="complex")
    assert (served.complex, list(served)) == ((), list(found))
    assert "4 complex" in reply.headers["Ola2-Warning"]
    assert "5 complex correspondence(s) left out" in anchored.headers["Ola2-Warning"]

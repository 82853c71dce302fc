import json
from pathlib import Path

import pytest

from ola2 import Alignment, Correspondence


@pytest.fixture
def books(examples):
    files = "\t".join(
        str(examples / f) for f in ("library.owl", "bookshop.ttl", "library-bookshop.rdf")
    )
    Path("books.tsv").write_text(f"case\tsource\ttarget\treference\nbooks\t{files}\n")


def f1(run, options):
    return f"{json.loads(run(f'track books.tsv --json {options}').out)['micro']['f1']:.3f}"


@pytest.mark.parametrize("matcher", ["default", "ola2", "evidence"])
def test_the_printed_scores_are_those_of_track_before_and_after(run, books, matcher):
    start = f"--matcher {matcher} --threshold 1 --entities classes"
    done = run(f"tune books.tsv -o s.toml --budget 12 {start}")
    _, before, after = done.out.splitlines()[1].split()
    assert (done.code, before) == (0, f1(run, start))
    assert before <= after == f1(run, f"--matcher {matcher} --settings s.toml")
    assert f"use it with: --settings s.toml --matcher {matcher}" in done.err
    assert "format = 1\n" in Path("s.toml").read_text()


def test_a_case_without_a_reference_is_left_out_with_a_warning(run, books):
    done = run("tune . books.tsv -o s.toml --budget 2")
    assert "want of a reference: two." in done.err
    assert [line.split()[0] for line in done.out.splitlines()[1:]] == [".", "books.tsv", "mean"]


def test_a_track_without_references_is_refused(run):
    Path("bare.tsv").write_text("case\tsource\ttarget\none\ta.ttl\tb.ttl\n")
    assert run("tune bare.tsv -o s.toml").refused("bare.tsv", "no case with a reference")


def test_references_without_an_equivalence_are_refused(run):
    Alignment([Correspondence("http://a#Paper", "http://b#Paper", "?")]).save("reference.rdf")
    done = run("tune . -o s.toml")
    assert (done.code, Path("s.toml").exists()) == (2, False)
    assert "hold no equivalence" in done.err.splitlines()[-1]


@pytest.mark.parametrize("output", ["reference.rdf", "cases.tsv", "absent/s.toml", "-"])
def test_a_bad_output_is_refused_before_the_work(run, output):
    assert run(f"tune . -o {output}").refused()


def test_an_interruption_leaves_the_old_file(run, monkeypatch, folder):
    def interrupt(*_):
        raise KeyboardInterrupt

    Path("s.toml").write_text("old")
    files = set(folder.iterdir())
    monkeypatch.setattr("ola2.evaluation.tuning.search", interrupt)
    assert run("tune . -o s.toml").code == 1
    assert (set(folder.iterdir()), Path("s.toml").read_text()) == (files, "old")


def test_evaluate_and_track_show_the_calibration_error(run):
    # Two right at .9, and one wrong at .3.
    scores = json.loads(run("evaluate found.rdf reference.rdf --json").out)
    assert scores["calibration_error"] == pytest.approx((2 * 0.1 + 0.3) / 3)
    assert 0 <= json.loads(run("track . --json").out)["micro"]["calibration_error"] <= 1

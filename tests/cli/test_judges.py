import json
import shutil
from pathlib import Path

import pytest

from ola2 import Alignment, InputError
from ola2.evaluation.tracks.parameters import read_parameters
from ola2.files.document import Document
from ola2.judging.question import question_id

PAIR = "library.owl bookshop.ttl"


@pytest.fixture(autouse=True)
def library(folder, examples, monkeypatch):
    monkeypatch.setenv("OLA2_CACHE", str(folder / "cache"))
    for name in (*PAIR.split(), "library-bookshop.rdf"):
        shutil.copy(examples / name, name)
    Path("big.tsv").write_text(
        "case\tsource\ttarget\treference\nbig\tlibrary.owl\tbookshop.ttl\tlibrary-bookshop.rdf\n"
    )
    id = question_id("http://a#Kidney", "http://b#Zoo")
    Path("said.jsonl").write_text(json.dumps({"id": id, "probability": 0, "reason": "\x1b[2Jno"}))


@pytest.fixture
def judge(site):
    """The options for a server that says yes to everything, for 100 tokens in and 7 out."""
    message = {"content": '{"probability": 0.9, "relation": "=", "reason": "alike"}'}
    reply = {
        "choices": [{"message": message, "finish_reason": "stop"}],
        "usage": {"prompt_tokens": 100, "completion_tokens": 7},
    }
    site.pages["/v1/chat/completions"] = json.dumps(reply).encode()
    return f"--judge {site.url}/v1 --judge-model mock --questions 6"


def test_questions_are_the_same_each_time_and_their_answers_are_taken(run):
    assert (
        run("questions", PAIR, "--questions 9 -o q.jsonl").err == "wrote 9 questions to q.jsonl\n"
    )
    assert run("questions", PAIR, "--questions 9 -j 1").out == Path("q.jsonl").read_text()
    asked = [json.loads(line) for line in Path("q.jsonl").read_text().splitlines()]
    assert {tuple(question) for question in asked} == {("id", "source", "target", "text")}
    known = Alignment.load("library-bookshop.rdf")
    said = [{"id": q["id"], "probability": (q["source"], q["target"]) in known} for q in asked]
    Path("said.jsonl").write_text("\n".join(map(json.dumps, said)))
    ran = run("align", PAIR, "--answers said.jsonl")
    assert "read 9 answers" in ran.err and "reliability" in ran.err and "warning" not in ran.err
    assert "The judge said.jsonl" in ran.out


@pytest.mark.parametrize(
    "command",
    [f"align {PAIR}", f"candidates {PAIR}", f"explain {PAIR} Publisher", "track big.tsv -j 2"],
)
def test_a_server_is_asked_within_the_budget_and_the_cost_is_told(run, judge, site, command):
    ran = run(command, judge)
    assert ran.code == 0 and len(site.asked) == 6
    assert "asked 6 questions; 6 answered" in ran.err and "600 tokens in and 42 out" in ran.err
    assert "the judge mock" in ran.err


def test_a_report_names_the_model_and_not_the_server(run, judge, site):
    run("align", PAIR, judge, "--report r.html")
    page = Path("r.html").read_text("utf-8")
    assert "--judge-model mock" in page and site.url[7:] not in page


def test_no_connection_is_made_without_a_judge(run, monkeypatch):
    monkeypatch.setattr("socket.socket.connect", lambda *_: pytest.fail("it connected"))
    for call in (
        "align a.ttl b.ttl --answers said.jsonl",
        "questions a.ttl b.ttl",
        "track . --oracle 0",
    ):
        assert run(call, "-j 1").code == 0


def test_a_pair_that_was_never_a_candidate_is_explained_with_its_answer(run):
    call = "explain a.ttl b.ttl Kidney Zoo --answers said.jsonl"
    out = run(call).out
    assert "The judge said.jsonl said no (0)" in out and "\x1b" not in out
    assert json.loads(run(call, "--json").out)[0]["answer"]["reason"] == "[2Jno"


@pytest.mark.parametrize(
    ("call", "words"),
    [
        ("align x y --judge http://127.0.0.1", "needs --judge-model"),
        ("explain x y e --judge-model m", "without --judge"),
        ("candidates x y --questions 3", "without --judge"),
        ("review x y --decisions d.tsv --questions 3", "without --judge"),
        ("track . --questions 3", "--judge or --oracle"),
        ("track . --seed 0", "without --oracle"),
        ("track . --oracle 0 --judge http://127.0.0.1", "not both"),
        ("track . --oracle 0 --alignments .", "--oracle has no use"),
        ("serve --judge http://127.0.0.1", "No such option"),
        ("melt a.ttl b.ttl --judge http://127.0.0.1", "No such option"),
        ("align a.ttl b.ttl --answers said.jsonl -o said.jsonl --format csv", "also an input"),
        ("align a.ttl b.ttl --answers said.jsonl --report said.jsonl", "also an input"),
        ("candidates a.ttl b.ttl --answers said.jsonl -o said.jsonl", "also an input"),
        ("review a.ttl b.ttl --answers said.jsonl --decisions said.jsonl", "also an input"),
        ("questions a.ttl b.ttl -o a.ttl", "also an input"),
    ],
)
def test_a_wrong_call_is_refused(run, call, words):
    if call.startswith("review"):
        pytest.importorskip("fastapi")
    assert run(call).refused(words)


@pytest.mark.parametrize("key", ["judge", "judge_model", "questions", "answers", "oracle"])
def test_no_file_of_settings_and_no_request_can_name_a_judge(run, site, key):
    Path("s.toml").write_text(f'{key} = "{site.url}"')
    Path("p.json").write_text(json.dumps({key: site.url}))
    assert run("align a.ttl b.ttl --settings s.toml").refused(key)
    assert run("melt a.ttl b.ttl --parameters p.json").refused("may not set")
    with pytest.raises(InputError, match="may not set"):
        read_parameters(Document("parameters", "", Path("p.json").read_bytes()))
    assert site.asked == []


def test_an_oracle_improves_a_track_and_its_questions_are_counted(run):
    plain = json.loads(run("track big.tsv --json").out)
    helped = json.loads(run("track big.tsv --json --oracle 0 --questions 20").out)
    assert helped["micro"]["f1"] > plain["micro"]["f1"] and "questions" not in plain
    assert helped["questions"] == helped["answered"] == helped["cases"][0]["questions"] == 20


def test_a_track_is_the_same_on_any_number_of_cores(run):
    one, two = (run("track . --oracle 0.2 --seed 3 --questions 4 -j", jobs) for jobs in "12")
    assert one == two and "case two has no reference" in one.err
    assert one.out.split()[:3] == ["case", "found", "questions"]


@pytest.mark.parametrize("change", ["--oracle 0.2", "--seed 1", "--questions 4", "--partial"])
def test_resuming_heeds_what_the_oracle_depends_on(run, change):
    call = "track big.tsv --out out --resume --oracle 0.1 --questions 5"
    first, second = run(call), run(call)
    assert "kept 1 of 1" in second.err and second.out == first.out
    assert "aligned again" in run(call, change).err


def test_resuming_asks_again_what_a_server_left_unanswered(run, judge, site):
    call, path = "track big.tsv --out out --resume -j 1", "/v1/chat/completions"
    good = site.pages[path]
    site.pages[path] = good.replace(b"probability", b"x").replace(b"relation", b"y")
    assert "0 answered" in run(call, judge).err
    site.pages[path] = good
    assert "left questions unanswered" in run(call, judge).err
    assert "kept 1 of 1" in run(call, judge).err


def test_a_model_that_cannot_answer_is_dropped_and_changes_nothing(run, judge, site):
    reply = {"choices": [{"message": {"content": "Once upon a time"}, "finish_reason": "stop"}]}
    site.pages["/v1/chat/completions"] = json.dumps(reply).encode()
    ran = run(f"align {PAIR}", judge.replace("--questions 6", "--questions 60"))
    assert ran.code == 0 and "is asked no more" in ran.err
    assert len(site.asked) < 20
    assert ran.out == run(f"align {PAIR}").out

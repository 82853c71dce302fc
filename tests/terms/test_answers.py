"""Questions about terms, written to a file and answered there."""

import json

import pytest

import ola2
from ola2.cli import main


def test_written_questions_can_be_answered(examples, tmp_path, capsys):
    files = [str(examples / name) for name in ("stock.csv", "bookshop.ttl")]
    asked, said = tmp_path / "asked.jsonl", tmp_path / "said.jsonl"
    with pytest.raises(SystemExit, match="0"):
        main(["map", *files, "--write-questions", str(asked), "--questions", "3"])
    questions = list(map(json.loads, asked.read_text().splitlines()))
    assert len(questions) == 3
    assert "wrote 3 questions" in (told := capsys.readouterr().err) and "answered" not in told
    said.write_text(json.dumps({"id": questions[0]["id"], "probability": 1, "reason": "Seen."}))
    [row] = (row for row in ola2.map_terms(*files, k=25, answers=said) if row.judged)
    assert (row.target, row.judged["judge_reason"]) == (questions[0]["target"], "Seen.")

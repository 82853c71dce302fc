"""Every case of tests/inputs, through the command line."""

from pathlib import Path

import pytest

from ola2 import Alignment
from ola2.cli import main

CASES = sorted(path.parent for path in (Path(__file__).parent / "inputs").glob("*/expected.tsv"))
WARNINGS = {"import-unreachable": "import", "iri-spaces": "illegal IRI", "no-overlap": "is empty"}


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.name)
def test_a_case_gives_its_expected_result(case, tmp_path, capsys):
    (source,), (target,), output = case.glob("source.*"), case.glob("target.*"), tmp_path / "o.rdf"
    with pytest.raises(SystemExit) as ended:
        main(["align", str(source), str(target), "-o", str(output)])
    said = capsys.readouterr().err.replace(str(case), "")
    rows = [line.split("\t") for line in (case / "expected.tsv").read_text("utf-8").splitlines()]
    if rows and rows[0][0] == "error":
        assert (ended.value.code, output.exists(), len(said.splitlines())) == (2, False, 1)
        assert rows[0][1].lower() in said.lower()
        assert source.name in said
        return
    assert ended.value.code == 0, said
    assert WARNINGS.get(case.name, "") in said
    found = {(c.source, c.target) for c in Alignment.load(output)}
    assert {(a, b) for sign, a, b in rows if sign == "+"} <= found
    assert not {(a, b) for sign, a, b in rows if sign == "-"} & found

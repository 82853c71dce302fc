from pathlib import Path

import pytest

from ola2 import Alignment, Correspondence
from ola2.files.limits import DEFAULT_LIMITS


@pytest.mark.parametrize(
    "command",
    [
        "convert deep.rdf",
        "invert deep.rdf",
        "merge deep.rdf",
        "filter deep.rdf --threshold 0.5",
        "compose deep.rdf deep.rdf",
        "diff deep.rdf deep.rdf",
        "evaluate deep.rdf deep.rdf",
    ],
)
def test_the_flag_that_a_refusal_names_exists_and_helps(run, command):
    Alignment([Correspondence("http://a#x", "http://a#x")]).save("deep.rdf")
    depth = DEFAULT_LIMITS.nesting + 1
    text = Path("deep.rdf").read_text()
    nest = "<note>" * depth + "</note>" * depth
    Path("deep.rdf").write_text(text.replace("</Alignment>", nest + "</Alignment>"))
    assert run(command).refused("deep.rdf", "--raise-limits")
    assert run(command, "--raise-limits 2").code == 0


def test_an_input_given_as_a_url_is_not_overwritten(run):
    before = Path("a.ttl").read_bytes()
    assert run("align", Path("a.ttl").resolve().as_uri(), "b.ttl -o a.ttl").refused("also an input")
    assert Path("a.ttl").read_bytes() == before

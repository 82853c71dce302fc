import os
import re
import subprocess
import sys
from pathlib import Path
from string import Template

import pytest

from ola2 import Alignment
from tests.alignment.test_edoal import BOTH

DOCS = Path(__file__).parents[2] / "docs" / "melt.md"


def as_melt_runs_it(folder, **files):
    """The names that the documented command pairs, its variables filled in as MELT does."""
    (line,) = re.findall(r"^ola2 melt \$.*", DOCS.read_text(), re.MULTILINE)
    line = re.sub(r"\$\[(.*?\{(\w+)\})\]", lambda group: group[1] * (group[2] in files), line)
    urls = {name: f"file:{folder / file}" for name, file in files.items()}
    done = subprocess.run(
        [sys.executable, "-m", *Template(line).substitute(urls).split()],
        env=os.environ | {"TMPDIR": str(folder)},
        capture_output=True,
        text=True,
        check=True,
    )
    first, url = done.stdout.splitlines()
    assert first == "" and url.startswith(folder.as_uri())
    return {c.source.partition("#")[2] for c in Alignment.load(url)}


def test_the_external_command_ends_with_the_url_of_its_result(folder):
    assert as_melt_runs_it(folder, source="a.ttl", target="b.ttl") == {"Paper", "Author", "writes"}


def test_the_external_command_takes_an_input_alignment_and_parameters(folder):
    Path("known.csv").write_text("source,target\nhttp://a#Kidney,http://b#Zoo\n")
    Path("p.yaml").write_text("entities: classes\nhttp://oaei.ontologymatching.org/format: TTL")
    found = as_melt_runs_it(
        folder, source="a.ttl", target="b.ttl", inputAlignment="known.csv", parameters="p.yaml"
    )
    assert found == {"Paper", "Author", "Kidney"}


def test_the_external_command_takes_an_empty_input_alignment(run):
    Alignment().save("empty.rdf")
    assert run("melt a.ttl b.ttl --anchors empty.rdf -o out").code == 0
    assert len(Alignment.load("out")) == 3


def test_a_failed_external_command_prints_no_url(run):
    assert run("melt a.ttl absent.ttl").refused("absent.ttl")
    assert run("melt a.ttl b.ttl -o a.ttl").refused("also an input")


@pytest.mark.parametrize(
    "options", ["--allow-folder absent", "--out a.ttl", "--rule guess", "--max-jobs 0"]
)
def test_serve_refuses_a_wrong_option_before_it_listens(run, options):
    assert run(f"serve --port 0 {options}").refused(options.split()[1])


def test_serve_names_the_extra_that_it_lacks(run, monkeypatch):
    monkeypatch.setitem(sys.modules, "fastapi", None)
    assert run("serve --port 0").refused("pip install 'ola2[web]'")


def test_rdf_is_not_written_under_another_format_s_name(run):
    assert run("melt a.ttl b.ttl -o found.csv").refused("found.csv", "Alignment RDF")
    assert not Path("found.csv").exists()


def test_complex_correspondences_are_left_out_as_melt_refuses_them(run, monkeypatch):
    monkeypatch.setattr("ola2.aligning.align", lambda *_, **__: BOTH)
    done = run("melt a.ttl b.ttl -o out.rdf")
    assert "left out 1 complex correspondence" in done.err
    assert "<level>0<" in Path("out.rdf").read_text() and len(Alignment.load("out.rdf")) == 1

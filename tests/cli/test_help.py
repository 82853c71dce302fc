import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import click
import pytest

import ola2
from ola2.cli import main
from ola2.matching.settings import MATCHERS
from ola2.registry import by_name
from tests.cli.listing import COMMANDS, COMMANDS_AND_GROUPS, OPTIONS

SERVERS = ("ola2 serve", "ola2 review")
# Where in ontologies/ a command's examples find their files, beside those at the top.
FOLDERS = {
    "ola2 compose": "fuzzy",
    "ola2 translate": "lending",
    "ola2 update": "releases",
    "ola2 graph find": "fuzzy",
    "ola2 graph fuzzy": "fuzzy",
    "ola2 graph search": "search",
    "ola2 graph rank": "process",
    "ola2 analogy classify": "analogy",
}


@pytest.fixture
def help_of(run, monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")

    def help_of(words):
        code, out, err = run(*words.split()[1:], "--help")
        assert (code, err) == (0, "")
        return out

    return help_of


def examples_in(text):
    """The words of each call of ola2 under the last heading."""
    lexer = shlex.shlex(text.split("\nExamples:\n")[1].replace("\\\n", ""), posix=True)
    lexer.whitespace_split = True
    calls = []
    for word in lexer:
        if word in ("ola2", "curl"):
            calls.append([])
        calls[-1].append(word)
    return [call[1:] for call in calls if call[0] == "ola2"]


@pytest.mark.parametrize("words", COMMANDS_AND_GROUPS)
def test_the_help_fits_80_columns_and_ends_in_an_example_of_its_command(help_of, words):
    text = help_of(words)
    assert max(map(len, text.splitlines())) <= 80
    assert re.findall(r"^\w[\w ]*:$", text, re.MULTILINE)[-1] == "Examples:"
    assert words in text.split("\nExamples:\n")[1]
    assert not re.findall(r".*[\w-]-$", text, re.MULTILINE), "a flag or a name is cut in two"


@pytest.mark.parametrize("words", COMMANDS)
def test_every_argument_is_explained(words):
    command = COMMANDS[words]
    usage = " ".join(command.collect_usage_pieces(click.Context(command))[1:])
    unexplained = [
        n for n in re.findall(r"[A-Z]+", usage) if not re.search(rf"\b{n}\b", command.help)
    ]
    assert not unexplained


def test_every_option_is_explained_with_its_choices():
    for words, option in OPTIONS:
        _, text = option.get_help_record(click.Context(COMMANDS[words]))
        assert len(text.split()) >= 3, (words, option.name)
        assert all(c in text for c in getattr(option.type, "choices", ())), (words, option.name)


def test_the_help_names_every_installed_matcher(help_of):
    listed = re.search(r"One of: (.*?)\.", " ".join(help_of("ola2 align").split()))[1]
    assert listed.split(", ") == [*MATCHERS, *by_name("matcher")]


def test_the_first_page_sums_up_every_command_and_starts_with_align(help_of):
    summaries = dict(re.findall(r"^  ([a-z]+)  +(.*)$", help_of("ola2"), re.MULTILINE))
    assert next(iter(summaries)) == "align"
    assert set(summaries) == {words.split()[1] for words in COMMANDS}
    assert not [text for text in summaries.values() if re.search(r"^From|\.\.\.$", text)]


@pytest.mark.parametrize("words", [w for w in COMMANDS_AND_GROUPS if "completion" not in w])
def test_the_examples_run(help_of, examples, words, capsys):
    shutil.copytree(examples, "ontologies")
    for folder in (examples, examples / FOLDERS.get(words, "")):
        shutil.copytree(folder, ".", dirs_exist_ok=True)
    shutil.copy("library-bookshop.rdf", "reference.rdf")
    ola2.align("library.owl", "bookshop.ttl").save("found.rdf")
    calls = examples_in(help_of(words))
    assert calls
    for call in calls:
        if words in SERVERS:  # They would never end.
            context = COMMANDS[words].make_context(words, call[1:])
            assert all(Path(context.params.get(s, ".")).exists() for s in ("source", "target"))
            continue
        with pytest.raises(SystemExit) as ended:
            main(call)
        out, err = capsys.readouterr()
        assert ended.value.code == 0, err
        assert out or "wrote" in err


def test_no_help_waits_for_numpy_or_a_parser():
    script = f"""import sys
from ola2.cli import commands
for words in {list(COMMANDS_AND_GROUPS)}:
    commands.main([*words.split()[1:], "--help"], standalone_mode=False)
sys.exit(" ".join(sys.modules.keys() & {{"numpy", "rdflib", "pyoxigraph", "lark"}}) or 0)"""
    ended = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert (ended.returncode, ended.stderr) == (0, "")

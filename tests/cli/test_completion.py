import os
import select
import shutil
import subprocess
import sys
from pathlib import Path

import click
import pytest

from tests.cli.listing import COMMANDS, PARAMETERS

# Each of these takes a name or a text that is no file.
NOT_PATHS = {"entity", "other", "terms", "shell"}


@pytest.fixture
def offered(run, monkeypatch):
    """What the script of a shell is told for a line that ends at the cursor."""

    def offered(shell, line):
        words = line.split(" ")
        monkeypatch.setenv("_OLA2_COMPLETE", f"{shell}_complete")
        monkeypatch.setenv("COMP_WORDS", line)
        monkeypatch.setenv("COMP_CWORD", words[-1] if shell == "fish" else str(len(words) - 1))
        code, out, err = run()
        assert (code, err) == (0, "")
        lines = out.splitlines()
        if shell == "zsh":
            return list(zip(lines[::3], lines[1::3], strict=True))
        return [tuple(line.split("\t")[0].split(",", 1)) for line in lines]

    return offered


@pytest.mark.parametrize("shell", ["bash", "zsh", "fish"])
@pytest.mark.parametrize(
    ("line", "values"),
    [
        ("ola2 a", "align analogy"),
        ("ola2 graph f", "find fuzzy"),
        ("ola2 graph find --max", "--max-cost"),
        ("ola2 align a b --no-r", "--no-repair"),
        ("ola2 align --matcher s", "skyline subgraph"),
        ("ola2 track --matcher d", "default"),
        ("ola2 align --rule d", "dempster dubois-prade"),
        ("ola2 convert --format s", "sssom sssom-json sssom-rdf skos"),
        ("ola2 filter --entities classes,", "classes,properties classes,individuals"),
        ("ola2 align --threshold nan --entities i", "individuals"),
        ("ola2 analogy solve --as t", "trees"),
        ("ola2 completion ", "bash zsh fish"),
    ],
)
def test_names_are_offered(offered, shell, line, values):
    assert offered(shell, line) == [("plain", value) for value in values.split()]


@pytest.mark.parametrize("shell", ["bash", "zsh", "fish"])
def test_paths_are_left_to_the_shell(offered, shell):
    assert offered(shell, "ola2 align a.ttl b") == [("file", "b")]
    assert offered(shell, "ola2 graph skyline a b c") == [("file", "c")]
    assert offered(shell, "ola2 track . --out r") == [("dir", "r")]


def test_every_path_is_completed():
    for words, parameter in PARAMETERS:
        context = click.Context(COMMANDS[words])
        if isinstance(parameter, click.Argument):
            expected = None if parameter.name in NOT_PATHS else "file"
        else:
            metavar = parameter.make_metavar(context)
            expected = {"FILE": "file", "PATH": "file", "DIR": "dir"}.get(metavar)
        if expected:
            found = [item.type for item in parameter.shell_complete(context, "")]
            assert found == [expected], (words, parameter.name)


@pytest.mark.parametrize(("shell", "correction"), [("zsh", "compset"), ("fish", "--max 1")])
def test_the_script_speaks_the_protocol_of_its_shell_and_is_corrected(run, shell, correction):
    code, out, _ = run("completion", shell)
    assert code == 0
    assert f"_OLA2_COMPLETE={shell}_complete" in out
    assert correction in out


@pytest.mark.skipif(shutil.which("bash") is None, reason="bash is absent")
def test_tab_completes_in_bash(folder):
    import pty

    Path("results").mkdir()
    Path("rc").write_text(
        'eval "$(ola2 completion bash)"\n'
        # Ctrl-T ends the line by writing down what Tab has made of it.
        """bind -x '"\\C-t": echo "$READLINE_LINE" >> typed; READLINE_LINE='\n"""
        "PS1='ready>'\n"
    )
    lines = {
        "ola2 ali\ta.\tb.\t--matc\tflo\t": "ola2 align a.ttl b.ttl --matcher flooding",
        "ola2 gr\tdi\tfou\t": "ola2 graph distance found.rdf",
        "ola2 track . --out re\t": "ola2 track . --out results/",
        "ola2 filter --entities classes,p\t": "ola2 filter --entities classes,properties",
    }
    ours, theirs = pty.openpty()
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    with subprocess.Popen(
        ["bash", "--rcfile", "rc", "-i"],
        stdin=theirs,
        stdout=theirs,
        stderr=theirs,
        env={**os.environ, "PATH": path, "HOME": str(folder), "TERM": "vt100", "INPUTRC": "none"},
        start_new_session=True,
    ) as bash:
        try:
            shown = b""
            while b"ready>" not in shown:
                assert select.select([ours], [], [], 120)[0], shown
                shown += os.read(ours, 4096)
            os.write(ours, "".join(f"{line}\x14" for line in lines).encode() + b"exit\n")
            bash.wait(120)
        finally:
            bash.kill()
            os.close(ours)
            os.close(theirs)
    assert [line.strip() for line in Path("typed").read_text().splitlines()] == [*lines.values()]

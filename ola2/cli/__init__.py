"""The command line: a file a command, each of which parses, calls and prints.

Commands import their work when they run, so that `--help` waits for neither numpy nor a parser.
"""

import sys
from collections.abc import Sequence
from typing import NoReturn

import click

from ola2.cli.align import align
from ola2.cli.candidates import candidates
from ola2.cli.completion import completion
from ola2.cli.convert import convert
from ola2.cli.diff import diff
from ola2.cli.evaluate import evaluate
from ola2.cli.exits import exit_code_of
from ola2.cli.explain import explain
from ola2.cli.integrate import integrate
from ola2.cli.map import map_command
from ola2.cli.melt import melt
from ola2.cli.operations import compose, filter_command, invert, merge
from ola2.cli.plugin_commands import OpenGroup
from ola2.cli.plugins import plugins
from ola2.cli.process import leave, prepare
from ola2.cli.questions import questions
from ola2.cli.repair import repair
from ola2.cli.review import review
from ola2.cli.serve import serve
from ola2.cli.track import track
from ola2.cli.translate import translate
from ola2.cli.tune import tune
from ola2.cli.update import update

__all__ = ["main"]


@click.group(
    cls=OpenGroup,
    sections={
        "Align": [align, candidates, map_command, explain, questions, review, repair],
        "Score": [evaluate, track, tune],
        "Work on alignments": [convert, filter_command, diff, merge, invert, compose, update],
        "Use an alignment": [translate, integrate],
        "Run under MELT": [serve, melt],
        "Set up": [plugins, completion],
    },
    context_settings={"help_option_names": ["-h", "--help"]},
)
@click.version_option(package_name="ola2", message="ola2 %(version)s")
def commands() -> None:
    """Find the classes and properties of two ontologies that mean the same.

    Start with 'ola2 align SOURCE TARGET -o FILE'. 'ola2 COMMAND --help' says what a command reads
    and prints. Results go to standard output, all else to standard error. The exit code is 0 on
    success, 2 for a wrong call or an unusable file, and 1 otherwise.

    Examples:
      ola2 align library.owl bookshop.ttl -o found.rdf
      ola2 evaluate found.rdf reference.rdf
    """


def main(arguments: Sequence[str] | None = None) -> NoReturn:
    """Run one command and exit. Without `arguments`, the process is taken to be ours alone."""
    if arguments is None:
        prepare(sys.argv[1:])
    code = exit_code_of(lambda: commands.main(arguments, "ola2", standalone_mode=False))
    if arguments is None:
        leave(code)
    sys.exit(code)

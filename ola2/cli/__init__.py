"""The command line: a file a command, each of which parses, calls and prints.

Commands import their work when they run, so that `--help` waits for neither numpy nor a parser.
"""

import sys
from collections.abc import Callable, Sequence
from functools import partial
from importlib import import_module
from typing import NoReturn

import click

from ola2.cli.exits import exit_code_of
from ola2.cli.plugin_commands import OpenGroup
from ola2.cli.process import leave, prepare
from ola2.version import VERSION

__all__ = ["main"]

_OPERATIONS = ("filter", "merge", "invert", "compose")
"""These share a file. Any other command has one of its own name."""


def _later(names: str) -> dict[str, Callable[[], click.Command]]:
    """For each command, the call that imports it: a run should not wait for all the others."""

    def command(name: str) -> click.Command:
        module = import_module(f"{__name__}.{'operations' if name in _OPERATIONS else name}")
        found = (each for each in vars(module).values() if isinstance(each, click.Command))
        return next(each for each in found if each.name == name)

    return {name: partial(command, name) for name in names.split()}


@click.group(
    cls=OpenGroup,
    sections={
        "Align": _later("align candidates map explain questions review repair"),
        "Score": _later("evaluate track tune"),
        "Work on alignments": _later("convert filter diff merge invert compose update"),
        "Use an alignment": _later("translate integrate"),
        "Run under MELT": _later("serve melt"),
        "Set up": _later("plugins completion"),
    },
    context_settings={"help_option_names": ["-h", "--help"]},
)
@click.version_option(VERSION, message="ola2 %(version)s")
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

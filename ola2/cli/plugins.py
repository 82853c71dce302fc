"""`ola2 plugins`."""

from collections.abc import Iterable, Iterator

import click

from ola2.cli.help import Command
from ola2.cli.options import json_option
from ola2.cli.plugin_commands import OpenGroup
from ola2.cli.terminal import show_json, show_lines
from ola2.errors import Ola2Error
from ola2.registry import PLUGIN_KINDS, entries


@click.command(cls=Command)
@json_option
@click.pass_context
def plugins(context: click.Context, as_json: bool) -> None:
    """List the installed plugins, and say which are broken.

    Prints a row for each: its kind, its name, the package that it comes from, and "ok" or what is
    wrong. A matcher is chosen with --matcher and a source of evidence in the --settings; a reader
    adds a file format; the command graph.find is 'ola2 graph find'.

    Examples:
      ola2 plugins
    """
    root = context.find_root().command
    rows = list(_rows(root.own if isinstance(root, OpenGroup) else ()))
    if as_json:
        show_json(rows)
        return
    table = [["kind", "name", "package", "state"]]
    table += [[r["kind"], r["name"], r["package"], r["problem"] or "ok"] for r in rows]
    widths = [max(len(row[k]) for row in table) for k in range(3)]
    show_lines("  ".join([*map(str.ljust, row, widths), row[3]]) for row in table)


def _rows(own_commands: Iterable[str]) -> Iterator[dict[str, str]]:
    from ola2.matching.problem import EvidenceSource, Matcher
    from ola2.matching.settings import MATCHERS, SOURCES
    from ola2.ontology.syntaxes.plugins import Reader

    types = Matcher, EvidenceSource, Reader, click.Command
    built_in: list[Iterable[str]] = [MATCHERS, SOURCES, (), own_commands]
    for kind, expected, own in zip(PLUGIN_KINDS, types, built_in, strict=True):
        taken, seen = set(own), set()
        for entry in entries(kind):
            problem = ""
            if entry.name in seen or entry.name.partition(".")[0] in taken:
                problem = "not used: its name is taken."
            else:
                try:
                    entry.load(expected)
                except Ola2Error as error:
                    problem = str(error)
            seen.add(entry.name)
            yield {"kind": kind, "name": entry.name, "package": entry.package, "problem": problem}

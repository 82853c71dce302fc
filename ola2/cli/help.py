"""The layout of a command's `--help`: what it does, its options under headings, its examples."""

from collections.abc import Iterable
from inspect import cleandoc
from textwrap import dedent
from typing import Any

import click

ONTOLOGY_FILES = (
    "An ontology is a path or URL, in RDF/XML, Turtle, N-Triples, TriG, N-Quads, JSON-LD, OWL/XML, "
    "OWL's functional or Manchester syntax, or OBO, or a table of codes and labels (CSV, TSV or "
    ".xlsx). It may be compressed or zipped."
)
ALIGNMENT_FILES = (
    "An alignment is a path or URL, in Alignment RDF, EDOAL, SSSOM, a CSV or TSV table, "
    "ola2's JSON, OWL bridge axioms or SKOS mappings. Its content tells which."
)


class Option(click.Option):
    """An option that `--help` lists under a heading of its own."""

    def __init__(self, *arguments: Any, heading: str, **attributes: Any) -> None:
        super().__init__(*arguments, **attributes)
        self.heading = heading


class Command(click.Command):
    """A command whose docstring may end in "Examples:", which `--help` shows last, unwrapped.

    `notes` are paragraphs that several commands share, and follow the description.
    """

    def __init__(self, *arguments: Any, notes: Iterable[str] = (), **attributes: Any) -> None:
        super().__init__(*arguments, **attributes)
        text, _, examples = cleandoc(self.help or "").partition("\n\nExamples:\n")
        self.help = "\n\n".join([text, *notes])
        self.examples = dedent(examples)

    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        sections: dict[str, list[tuple[str, str]]] = {"Options": []}
        for parameter in self.get_params(ctx):
            if isinstance(parameter, click.Option) and (row := parameter.get_help_record(ctx)):
                heading = parameter.heading if isinstance(parameter, Option) else "Options"
                sections.setdefault(heading, []).append(row)
        for heading, rows in sections.items():
            with formatter.section(heading):
                formatter.write_dl(rows, col_max=22)

    def format_epilog(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        super().format_epilog(ctx, formatter)
        if self.examples:
            with formatter.section("Examples"):
                formatter.write("".join(f"  {line}\n" for line in self.examples.splitlines()))

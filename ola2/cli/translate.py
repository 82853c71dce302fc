"""`ola2 translate`."""

import sys
from collections.abc import Iterator
from contextlib import ExitStack
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING

import click

from ola2.cli.help import ALIGNMENT_FILES, Command
from ola2.cli.inputs import read_alignment
from ola2.cli.options import json_option, matching_options, only, threshold_option
from ola2.cli.output import STANDARD_OUTPUT, output_option, show_content
from ola2.cli.terminal import show_json, tell
from ola2.cli.values import FILE
from ola2.files.writing import check_writable

if TYPE_CHECKING:
    from ola2.applying.translating import Translation

_LISTED = 10
# Spelt out, so that `--help` need not import a parser.
_SYNTAXES = ("turtle", "ntriples", "nquads", "trig", "rdfxml", "jsonld")


@click.command(cls=Command, notes=[ALIGNMENT_FILES])
@click.argument("file", type=FILE)
@click.option("--alignment", type=FILE, required=True, help="The correspondences to apply.")
@output_option
@click.option("--reverse", is_flag=True, help="Translate from the target into the source.")
@threshold_option("Use no correspondence less sure than this.  [default: 0]")
@click.option(
    "--format",
    type=click.Choice(_SYNTAXES, case_sensitive=False),
    metavar="NAME",
    help=f"Write data as {', '.join(_SYNTAXES[:-1])} or {_SYNTAXES[-1]}.  [default: by the "
    "extension of the output, else as the input]",
)
@click.option(
    "--drop-untranslated",
    is_flag=True,
    help="Leave out the triples whose class or property has no translation.",
)
@click.option("--source", type=FILE, help="The source ontology, if the alignment has plain codes.")
@click.option("--target", type=FILE, help="The target ontology; it goes with --source.")
@only(matching_options, "raise_limits")
@json_option
def translate(
    file: str,
    alignment: str,
    output: str,
    reverse: bool,
    threshold: float | None,
    format: str | None,
    drop_untranslated: bool,
    source: str | None,
    target: str | None,
    raise_limits: float,
    as_json: bool,
) -> None:
    """Put data or a query into another vocabulary.

    FILE is RDF data or a SPARQL query in the terms of the alignment's source, or - for standard
    input. Equivalent terms are always replaced, and broader or narrower ones only where that is
    sound. Lists the terms that stay as they were.

    Examples:
      ola2 translate loans.ttl --alignment lending.edoal -o rentals.ttl
      ola2 translate borrowed.rq --alignment lending.edoal
    """
    from tempfile import TemporaryDirectory

    from ola2.applying import translating

    is_shown = output == STANDARD_OUTPUT
    if as_json and is_shown:
        raise click.UsageError("--json needs -o, since the translation would be printed too.")
    if not is_shown:
        check_writable(output, inputs=[file, alignment])
    with ExitStack() as stack:
        # By way of a file, so that an error late in the input leaves no half result in a pipe.
        path = Path(stack.enter_context(TemporaryDirectory()), "output") if is_shown else output
        done = translating.translate(
            sys.stdin.buffer if file == "-" else file,
            read_alignment(alignment, raise_limits),
            path,
            reverse=reverse,
            threshold=threshold or 0,
            format=format,
            drop_untranslated=drop_untranslated,
            source=source,
            target=target,
            raise_limits=raise_limits,
        )
        if is_shown:
            written = stack.enter_context(Path(path).open("rb"))
            while lines := written.readlines(1 << 20):
                show_content(b"".join(lines))
    if as_json:
        show_json({key: value for key, value in asdict(done).items() if key != "text"})
    else:
        for line in _summary(done, drop_untranslated):
            tell(line)


def _summary(done: "Translation", drops: bool) -> Iterator[str]:
    if done.kind == "data":
        dropped = f", dropped {done.triples_dropped:,}" if drops else ""
        yield f"read {_some(done.triples_read, 'triple')}{dropped}, wrote {done.triples_written:,}"
    loosely = f", {done.approximated:,} of them by < or >" if done.approximated else ""
    yield f"translated {_some(done.translated, 'use')} of terms{loosely}"
    if rows := done.untranslated:
        kept = "; their triples are kept" if done.kind == "data" and not drops else ""
        yield f"{_some(len({row.term for row in rows}), 'term')} not translated{kept}:"
        for row in rows[:_LISTED]:
            yield f"  {row.count:,} x {row.term}: {row.reason}"
        if rows[_LISTED:]:
            yield f"  and {len(rows) - _LISTED:,} more; --json lists them all"
    if done.unapplied:
        some = _some(len(done.unapplied), "complex correspondence")
        yield f"{some} cannot be applied in full; --json lists them"


def _some(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"

"""Where a command's alignment goes, and in which format."""

import re
import sys
from collections.abc import Callable, Iterable
from typing import Any, TypeVar

import click

from ola2.alignment import Alignment
from ola2.cli.options import together
from ola2.cli.terminal import printable, show_bytes, tell
from ola2.cli.values import FILE
from ola2.files.paths import PathLike
from ola2.files.writing import check_writable, write_file

_Command = TypeVar("_Command", bound=Callable[..., Any])

STANDARD_OUTPUT = "-"
_METADATA = "ola2.metadata"
"""Where the context keeps `--metadata`, which only `check_output` and `emit` need."""
# Spelt out, so that `--help` need not import the formats and their parsers.
FORMAT_NAMES = ("rdf", "sssom", "sssom-json", "sssom-rdf", "bioml", "csv", "json", "owl", "skos")


output_option = click.option(
    "-o",
    "--output",
    type=FILE,
    default=STANDARD_OUTPUT,
    help="Write to this file, not to standard output.",
)
metadata_option = click.option(
    "--metadata",
    type=FILE,
    expose_value=False,
    callback=lambda context, _, file: context.meta.update({_METADATA: file}),
    help="In SSSOM, describe the set by this YAML file: its license, mapping_set_id, creator_id "
    "and the like.",
)


def output_options_with(default: str) -> Callable[[_Command], _Command]:
    """`default` is the format that the command writes if nothing names one."""
    return together(
        output_option,
        click.option(
            "--format",
            type=click.Choice(FORMAT_NAMES, case_sensitive=False),
            metavar="NAME",
            help="What to write: rdf (Alignment RDF, .rdf), sssom (.sssom.tsv), sssom-json "
            "(.sssom.json), sssom-rdf (.sssom.ttl, .sssom.rdf), bioml (.tsv), csv, "
            "json, owl (bridge axioms, .owl) or skos (.ttl).  [default: by the extension of the "
            f"output, else {default}]",
        ),
        metadata_option,
    )


output_options = output_options_with("rdf")


def check_output(output: str, format: str | None, *, inputs: Iterable[PathLike] = ()) -> None:
    """Refuse before the work what `emit` would refuse after it, and an output that is an input."""
    from ola2.alignment import formats

    file = metadata_file()
    if output != STANDARD_OUTPUT:
        check_writable(output, inputs=[*inputs, *filter(None, [file])])
        formats.choose(output, format)
    if file is not None:
        check_holds_sets("--metadata", output, format)
        described(Alignment())


def check_holds_sets(option: str, output: str, format: str | None) -> None:
    """Refuse an option that is for mapping sets, if the output is in another format."""
    from ola2.alignment import formats
    from ola2.alignment.formats.format import Part

    chosen = formats.choose(output, format)
    if Part.METADATA not in chosen.holds:
        raise click.UsageError(
            f"{option} has no use for {chosen.title}. Write a .sssom.tsv file, or add "
            "--format sssom."
        )


def metadata_file() -> str | None:
    context = click.get_current_context(silent=True)
    return None if context is None else context.meta.get(_METADATA)


def described(alignment: Alignment) -> Alignment:
    """With what `--metadata` says."""
    from ola2.alignment.operations import with_metadata

    file = metadata_file()
    return alignment if file is None else with_metadata(alignment, file)


def emit(alignment: Alignment, output: str, format: str | None, *, converted: bool = True) -> None:
    """Write the command's result. `converted` is false for one that no file held before."""
    from ola2.alignment import formats

    alignment = described(alignment)
    content = formats.write(alignment, output, format, converted=converted)
    if output != STANDARD_OUTPUT:
        write_file(output, content)
        chosen = formats.choose(output, format)
        built = len(chosen.held_complex(alignment))
        count = len(chosen.held(alignment)) + built
        among = f", {built} of them complex," if built else ""
        tell(f"wrote {count} correspondence{'s' * (count != 1)}{among} to {output}")
    else:
        show_content(content)


def show_content(content: bytes) -> None:
    """What a file would hold, on standard output."""
    if sys.stdout is not None and sys.stdout.isatty():
        # A table has no escapes of its own for the controls that a label may hold.
        show_bytes(re.sub("[^\t\n]+", lambda text: printable(text[0]), content.decode()).encode())
    else:
        show_bytes(content)

"""`ola2 melt`."""

import os
from pathlib import Path
from typing import Any

import click

from ola2.cli.options import given, input_files, matching_options, scheduler_option
from ola2.cli.terminal import show_lines
from ola2.files.writing import check_writable


@click.command()
@click.argument("source")
@click.argument("target")
@click.option("--parameters", metavar="URL", help="JSON or YAML, which overrides the options.")
@click.option("-o", "--output", metavar="FILE", help="Write here, not to a new temporary file.")
@matching_options
@scheduler_option
def melt(
    source: str, target: str, parameters: str | None, output: str | None, **options: Any
) -> None:
    """Align as MELT's external command: print the URL of the result."""
    from tempfile import gettempdir

    from ola2.aligning import align

    if output is None:
        output = str(Path(gettempdir(), f"ola2-alignment-{os.urandom(8).hex()}.rdf"))
    inputs = [source, target, *input_files(options), *([parameters] if parameters else [])]
    check_writable(output, inputs=inputs)
    if parameters is not None:
        from ola2.files.document import read_document
        from ola2.web.melt.parameters import read_parameters

        options |= read_parameters(read_document(parameters, may_be_empty=True))
    align(source, target, **given(options)).save(output, format="rdf")
    # Some versions of MELT look for the URL on every line but the first.
    show_lines(["", Path(output).resolve().as_uri()])

"""`ola2 convert`."""

import click

from ola2.alignment import Alignment
from ola2.cli.output import check_output, emit, output_options


@click.command()
@click.argument("file")
@output_options
def convert(file: str, output: str, format: str | None) -> None:
    """Write an alignment in another format."""
    check_output(output, format, inputs=[file])
    emit(Alignment.load(file), output, format)

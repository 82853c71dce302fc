"""`ola2 convert`."""

import click

from ola2.cli.inputs import read_alignment
from ola2.cli.options import limits_option
from ola2.cli.output import check_output, emit, output_options


@click.command()
@click.argument("file")
@output_options
@limits_option
def convert(file: str, output: str, format: str | None, raise_limits: float | None) -> None:
    """Write an alignment in another format."""
    check_output(output, format, inputs=[file])
    emit(read_alignment(file, raise_limits), output, format)

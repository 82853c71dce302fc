"""`ola2 convert`."""

import click

from ola2.alignment import Alignment
from ola2.cli.output import check_output, emit, output_options


@click.command()
@click.argument("file")
@output_options
@click.option(
    "--raise-limits",
    default=1.0,
    metavar="FACTOR",
    help="Multiply the limits on unpacked size, entity expansion and nesting.",
)
def convert(file: str, output: str, format: str | None, raise_limits: float) -> None:
    """Write an alignment in another format."""
    check_output(output, format, inputs=[file])
    emit(Alignment.load(file, raise_limits=raise_limits), output, format)

"""`ola2 align`."""

from typing import Any

import click

from ola2.cli.options import given, input_files, matching_options
from ola2.cli.output import check_output, emit, output_options


@click.command()
@click.argument("source")
@click.argument("target")
@output_options
@matching_options
def align(source: str, target: str, output: str, format: str | None, **options: Any) -> None:
    """Align two ontologies and write Alignment RDF, or another format."""
    check_output(output, format, inputs=[source, target, *input_files(options)])

    from ola2 import pipeline

    alignment = pipeline.align(source, target, **given(options))
    emit(alignment, output, format, converted=False)

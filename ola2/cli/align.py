"""`ola2 align`."""

from typing import Any

import click

from ola2.cli.options import given, input_files, matching_options, scheduler_option
from ola2.cli.output import check_output, emit, output_options
from ola2.cli.terminal import showing_steps, tell


@click.command()
@click.argument("source")
@click.argument("target")
@output_options
@matching_options
@scheduler_option
def align(source: str, target: str, output: str, format: str | None, **options: Any) -> None:
    """Align two ontologies and write Alignment RDF, or another format."""
    check_output(output, format, inputs=[source, target, *input_files(options)])

    with showing_steps():
        from ola2.aligning import aligned

        with aligned(source, target, **given(options)) as result:
            alignment = result.alignment()
        if count := result.dropped_count:
            tell(f"repair dropped {count} correspondence{'s' * (count != 1)}; see --no-repair")
        emit(alignment, output, format, converted=False)

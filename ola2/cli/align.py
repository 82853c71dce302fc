"""`ola2 align`."""

from typing import Any

import click

from ola2.cli.options import given, input_files, matching_options
from ola2.cli.output import check_output, emit, output_options
from ola2.cli.terminal import tell


@click.command()
@click.argument("source")
@click.argument("target")
@output_options
@matching_options
def align(source: str, target: str, output: str, format: str | None, **options: Any) -> None:
    """Align two ontologies and write Alignment RDF, or another format."""
    check_output(output, format, inputs=[source, target, *input_files(options)])

    from ola2.matching.plan import make_plan
    from ola2.pipeline import run_plan

    result = run_plan(source, target, make_plan(**given(options)))
    alignment = result.alignment()
    if count := result.dropped_count:
        tell(f"repair dropped {count} correspondence{'s' * (count != 1)}; see --no-repair")
    emit(alignment, output, format, converted=False)

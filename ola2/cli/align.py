"""`ola2 align`."""

from typing import Any

import click

from ola2.cli.options import given, input_files, matching_options
from ola2.cli.terminal import show_bytes, tell
from ola2.files.writing import check_writable


@click.command()
@click.argument("source")
@click.argument("target")
@click.option(
    "-o", "--output", default="-", metavar="FILE", help="Write here, not to standard output."
)
@matching_options
def align(source: str, target: str, output: str, **options: Any) -> None:
    """Align two ontologies and write Alignment RDF."""
    if output != "-":
        check_writable(output, inputs=[source, target, *input_files(options)])

    from ola2 import pipeline
    from ola2.alignment.formats import alignment_rdf

    alignment = pipeline.align(source, target, **given(options))
    if output == "-":
        show_bytes(alignment_rdf.write(alignment))
    else:
        alignment.save(output)
        tell(f"wrote {len(alignment)} correspondence{'s' * (len(alignment) != 1)} to {output}")

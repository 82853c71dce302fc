"""`ola2 melt`."""

import os
from pathlib import Path
from typing import Any

import click

from ola2.cli.help import ONTOLOGY_FILES, Command
from ola2.cli.imports import refuse_imports
from ola2.cli.inputs import check_inputs
from ola2.cli.options import given, input_files, matching_options, scheduler_option
from ola2.cli.terminal import show_lines
from ola2.cli.values import FILE
from ola2.files.writing import check_writable


@click.command(cls=Command, notes=[ONTOLOGY_FILES])
@click.argument("source", type=FILE)
@click.argument("target", type=FILE)
@click.option(
    "--parameters",
    type=FILE,
    help="A JSON or YAML mapping that overrides the options. Its keys are any of threshold, rule, "
    "entities, one_to_one, repair and subsumptions.",
)
@click.option("-o", "--output", type=FILE, help="Write to this file, not to a new temporary one.")
@matching_options
@scheduler_option
def melt(
    source: str, target: str, parameters: str | None, output: str | None, **options: Any
) -> None:
    """Align as the external command of MELT, the OAEI's harness.

    Aligns the ontologies SOURCE and TARGET, and writes Alignment RDF to a file. Prints an empty
    line and then that file's URL, as MELT expects. MELT's input alignment goes to --anchors.

    Examples:
      ola2 melt library.owl bookshop.ttl -o found.rdf
    """
    from tempfile import gettempdir

    from ola2.aligning import align
    from ola2.alignment import formats
    from ola2.web.melt.levels import at_level_0

    if output is None:
        output = str(Path(gettempdir(), f"ola2-alignment-{os.urandom(8).hex()}.rdf"))
    inputs = [source, target, *input_files(options), *filter(None, [parameters])]
    check_writable(output, inputs=inputs)
    refuse_imports([output], [source, target])
    if formats.named_by(output) not in (None, "rdf"):
        raise click.UsageError(f"melt writes Alignment RDF, not what {output} names. Use .rdf.")
    check_inputs(options, source, target)
    if parameters is not None:
        from ola2.evaluation.tracks.parameters import read_parameters
        from ola2.files.document import read_document

        options |= read_parameters(read_document(parameters, may_be_empty=True))
    at_level_0(align(source, target, **given(options))).save(output, format="rdf")
    # Some versions of MELT look for the URL on every line but the first.
    show_lines(["", Path(output).resolve().as_uri()])

"""`ola2 candidates`."""

from codecs import BOM_UTF8
from typing import Any

import click

from ola2.cli.help import ONTOLOGY_FILES, Command
from ola2.cli.imports import refuse_imports
from ola2.cli.inputs import check_inputs
from ola2.cli.judges import check_judge, judge_options
from ola2.cli.options import given, input_files, json_option, matching_options, scheduler_option
from ola2.cli.output import STANDARD_OUTPUT, output_option, show_content
from ola2.cli.scope import tell_left_out
from ola2.cli.terminal import showing_steps, tell
from ola2.cli.values import COUNT, FILE
from ola2.files.writing import check_writable, write_file

# Spelt out, so that `--help` need not import the formats.
_FORMAT_NAMES = ("csv", "tsv", "json", "bioml")


@click.command(cls=Command, notes=[ONTOLOGY_FILES])
@click.argument("source", type=FILE)
@click.argument("target", type=FILE)
@click.option(
    "-k", type=COUNT, help="At most this many for each entity.  [default: 5; with --pairs, all]"
)
@click.option(
    "--pairs",
    type=FILE,
    help="Score just these pairs: an alignment, a table with two columns of IRIs, or a Bio-ML "
    "file with TgtCandidates.",
)
@output_option
@click.option(
    "--format",
    type=click.Choice(_FORMAT_NAMES, case_sensitive=False),
    metavar="NAME",
    help="What to write: csv, tsv, json or bioml (.bioml.tsv).  [default: by the extension of "
    "the output, else csv]",
)
@json_option
@judge_options
@matching_options
@scheduler_option
def candidates(
    source: str,
    target: str,
    k: int | None,
    pairs: str | None,
    output: str,
    format: str | None,
    as_json: bool,
    **options: Any,
) -> None:
    """List the best partners of every entity.

    For each entity of the ontology SOURCE, matched or not, ranks the entities of the ontology
    TARGET that may mean the same. Writes a row for each, with its rank, a confidence from 0 to 1,
    and whether align reports the pair as an equivalence under the same options.

    Examples:
      ola2 candidates library.owl bookshop.ttl -k 3 -o candidates.csv
      ola2 candidates library.owl bookshop.ttl --pairs reference.rdf
    """
    from ola2.ranking import formats, read_pairs
    from ola2.ranking.ranking import content_of
    from ola2.runs import start_run

    check_judge(options)
    if as_json and format not in (None, "json"):
        raise click.UsageError(f"--json contradicts --format {format}.")
    if output != STANDARD_OUTPUT:
        inputs = [source, target, *input_files(options), *filter(None, [pairs])]
        check_writable(output, inputs=inputs)
    format = formats.choose(output, "json" if as_json else format)
    refuse_imports([output], [source, target])
    wanted = None if pairs is None else read_pairs(pairs, raise_limits=options["raise_limits"])
    check_inputs(options, source, target)

    with showing_steps():
        run = start_run("candidates", source, target, given(options), tell)
        found = run.candidates(k, pairs=wanted)
    if wanted is None:
        tell_left_out(run.left_out())
    content = content_of(found, format)
    if output == STANDARD_OUTPUT:
        show_content(content.removeprefix(BOM_UTF8))
    else:
        write_file(output, content)
        tell(f"wrote {len(found)} candidate{'s' * (len(found) != 1)} to {output}")

"""`ola2 map`."""

import sys
from codecs import BOM_UTF8
from typing import Any

import click

from ola2.alignment import Alignment
from ola2.cli.help import ONTOLOGY_FILES, Command
from ola2.cli.imports import refuse_imports
from ola2.cli.inputs import check_inputs
from ola2.cli.judges import check_judge, judge_options
from ola2.cli.options import given, input_files, json_option, matching_options, only
from ola2.cli.output import (
    STANDARD_OUTPUT,
    described,
    metadata_file,
    metadata_option,
    output_option,
    show_content,
)
from ola2.cli.terminal import showing_steps, tell
from ola2.cli.values import COUNT, FILE
from ola2.files.writing import check_writable, write_file

# Spelt out, so that `--help` need not import the formats.
_FORMAT_NAMES = ("csv", "tsv", "json", "xlsx", "sssom", "sssom-json", "sssom-rdf")


@click.command("map", cls=Command, notes=[ONTOLOGY_FILES])
@click.argument("terms", type=FILE)
@click.argument("ontology", type=FILE)
@click.option("-k", type=COUNT, default=5, help="At most this many for each term.  [default: 5]")
@click.option(
    "--column",
    metavar="TITLE",
    help="The column that holds the terms, by its title or its number from 1.  "
    "[default: recognised]",
)
@click.option(
    "--header/--no-header",
    default=None,
    help="Whether the first row holds titles.  [default: recognised]",
)
@click.option("--sheet", metavar="NAME", help="The sheet of a workbook that holds the terms.")
@output_option
@click.option(
    "--format",
    type=click.Choice(_FORMAT_NAMES, case_sensitive=False),
    metavar="NAME",
    help="What to write: csv, tsv, xlsx, json or, with the best candidates only, sssom "
    "(.sssom.tsv), sssom-json (.sssom.json) or sssom-rdf (.sssom.ttl).  [default: by the "
    "extension of the output, else csv]",
)
@metadata_option
@json_option
@judge_options
@click.option(
    "--write-questions",
    type=FILE,
    help="Also write what a judge would be asked, as JSON Lines, to be answered for --answers.",
)
@only(
    matching_options,
    *("entities", "background", "model", "languages", "show_languages", "settings"),
    *("include", "target_prefix", "target_branch"),
    *("label_properties", "fetch", "raise_limits", "no_cache", "jobs"),
)
def map_command(
    terms: str,
    ontology: str,
    k: int,
    output: str,
    format: str | None,
    as_json: bool,
    write_questions: str | None,
    **options: Any,
) -> None:
    """Map a list of terms to an ontology.

    TERMS is a text file with a term on each line, a CSV or TSV file, or an .xlsx workbook. Each
    row gets the entities of ONTOLOGY, the target, that it may mean. Writes your columns and a row
    for each candidate, with its rank, a confidence from 0 to 1, and whether it is safe to take
    unread.

    Examples:
      ola2 map stock.csv bookshop.ttl -o mapped.csv
      ola2 map stock.csv bookshop.ttl --column item -k 1 -o mapped.xlsx
    """
    from ola2.judging.files import questions_content
    from ola2.judging.question import Question
    from ola2.terms import formats
    from ola2.terms.mapped import content_of, summary_of
    from ola2.terms.mapping import mapped_terms

    asked: list[Question] = []
    if write_questions is not None:
        if options["judge"] is not None:
            raise click.UsageError("--write-questions takes the place of --judge.")
        others = [terms, ontology, output, *input_files(options)]
        check_writable(write_questions, inputs=[file for file in others if file != STANDARD_OUTPUT])
        check_judge({**options, "questions": None})
        options["judge"] = asked.append
    else:
        check_judge(options)
    if as_json and format not in (None, "json"):
        raise click.UsageError(f"--json contradicts --format {format}.")
    metadata = metadata_file()
    if output != STANDARD_OUTPUT:
        inputs = [terms, ontology, *input_files(options), *filter(None, [metadata])]
        check_writable(output, inputs=inputs)
    format = formats.choose(output, "json" if as_json else format)
    is_sssom = format in formats.SSSOM_NAMES
    if metadata is not None and not is_sssom:
        raise click.UsageError(
            f"--metadata has no use for {format}. Write a .sssom.tsv file, or add --format sssom."
        )
    if (format, output) == ("xlsx", STANDARD_OUTPUT) and sys.stdout and sys.stdout.isatty():
        raise click.UsageError("a workbook cannot be shown on a terminal. Add -o FILE.xlsx.")
    described(Alignment())  # Faulty metadata is refused before the work.
    refuse_imports([output], [ontology])
    check_inputs(options, terms, ontology)

    with showing_steps():
        mapped = mapped_terms(
            terms, ontology, k, tell, with_tally=write_questions is None, **given(options)
        )
    if write_questions is not None:
        write_file(write_questions, questions_content(asked))
        tell(f"wrote {len(asked)} question{'s' * (len(asked) != 1)} to {write_questions}")
    content = content_of(mapped, output, format, metadata)
    tell(summary_of(mapped))
    if output == STANDARD_OUTPUT:
        show_content(content.removeprefix(BOM_UTF8))
    else:
        write_file(output, content)
        rows = f"{len(mapped):,} row{'s' * (len(mapped) != 1)}"
        tell(
            f"wrote {'the best candidate of each distinct term' if is_sssom else rows} to {output}"
        )

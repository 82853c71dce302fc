"""`ola2 questions`."""

from typing import Any

import click

from ola2.cli.help import ONTOLOGY_FILES, Command
from ola2.cli.imports import refuse_imports
from ola2.cli.inputs import check_inputs
from ola2.cli.options import given, input_files, matching_options, scheduler_option
from ola2.cli.output import STANDARD_OUTPUT, output_option, show_content
from ola2.cli.terminal import showing_steps, tell
from ola2.cli.values import COUNT, FILE
from ola2.files.writing import check_writable, write_file


@click.command(cls=Command, notes=[ONTOLOGY_FILES])
@click.argument("source", type=FILE)
@click.argument("target", type=FILE)
@click.option(
    "--questions",
    "count",
    type=COUNT,
    help="Write at most this many.  [default: by the size of the ontologies]",
)
@output_option
@matching_options
@scheduler_option
def questions(source: str, target: str, count: int | None, output: str, **options: Any) -> None:
    """Write the doubtful pairs as questions for a judge.

    Aligns the ontologies SOURCE and TARGET, and writes a line of JSON for each pair whose answer is
    worth most, with its id, source, target and text. 'ola2 align --answers' takes lines of id and
    probability.

    Examples:
      ola2 questions library.owl bookshop.ttl --questions 25 -o asked.jsonl
    """
    if output != STANDARD_OUTPUT:
        check_writable(output, inputs=[source, target, *input_files(options)])
    refuse_imports([output], [source, target])
    check_inputs(options, source, target)

    with showing_steps():
        from ola2 import runs
        from ola2.judging.files import questions_content

        found = runs.questions(source, target, count, **given(options))
    if output == STANDARD_OUTPUT:
        show_content(questions_content(found))
    else:
        write_file(output, questions_content(found))
        tell(f"wrote {len(found)} question{'s' * (len(found) != 1)} to {output}")

"""`ola2 align`."""

from typing import TYPE_CHECKING, Any

import click

from ola2.cli.help import ONTOLOGY_FILES, Command
from ola2.cli.imports import refuse_imports
from ola2.cli.inputs import check_inputs, read_alignment
from ola2.cli.judges import check_judge, judge_options
from ola2.cli.options import given, input_files, matching_options, scheduler_option
from ola2.cli.output import check_holds_sets, check_output, emit, output_options
from ola2.cli.report import (
    check_report,
    report_option,
    results_then_report,
    spelt_options,
    take_warnings,
)
from ola2.cli.scope import tell_left_out
from ola2.cli.terminal import showing_steps, tell
from ola2.cli.values import FILE

if TYPE_CHECKING:
    from ola2.alignment import Alignment
    from ola2.matching.result import Result


@click.command(cls=Command, notes=[ONTOLOGY_FILES])
@click.argument("source", type=FILE)
@click.argument("target", type=FILE)
@output_options
@click.option(
    "--unmatched",
    is_flag=True,
    help="In SSSOM, add a NoTermFound row for each entity that has no equivalent.",
)
@report_option
@click.option("--reference", type=FILE, help="In the --report, score against this alignment.")
@judge_options
@matching_options
@scheduler_option
def align(
    source: str,
    target: str,
    output: str,
    format: str | None,
    unmatched: bool,
    report: str | None,
    reference: str | None,
    **options: Any,
) -> None:
    """Find the correspondences between two ontologies.

    Pairs the entities of the ontology SOURCE with those of the ontology TARGET that mean the same.
    Writes the pairs, each with a confidence from 0 to 1, as Alignment RDF or in another format.

    Examples:
      ola2 align library.owl bookshop.ttl -o found.rdf
      ola2 align library.owl bookshop.ttl --threshold 0.7 --format csv
    """
    if reference is not None and report is None:
        raise click.UsageError("--reference has no use without --report.")
    check_judge(options)
    inputs = [source, target, *input_files(options), *filter(None, [reference])]
    check_output(output, format, inputs=inputs)
    if unmatched:
        check_holds_sets("--unmatched", output, format)
    refuse_imports([output, report], [source, target])
    if report is not None:
        check_report(report, inputs, [output])
    expected = None if reference is None else read_alignment(reference, options["raise_limits"])
    check_inputs(options, source, target)

    with showing_steps():
        from ola2.aligning import aligned
        from ola2.judging.annotating import annotated_alignment

        with aligned(source, target, tell=tell, **given(options)) as result:
            alignment = annotated_alignment(result)
        if unmatched:
            from ola2.matching.unmatched import with_unmatched

            alignment = with_unmatched(alignment, result)
        tell_left_out(result.left_out())
        if count := len(result.dropped_rows):
            tell(f"repair dropped {count} correspondence{'s' * (count != 1)}; see --no-repair")
        results_then_report(
            lambda: emit(alignment, output, format, converted=False),
            report,
            lambda: _report(result, alignment, expected, (source, target, reference), options),
        )


def _report(
    result: "Result",
    alignment: "Alignment",
    expected: "Alignment | None",
    files: tuple[str, str, str | None],
    options: dict[str, Any],
) -> bytes:
    from ola2.evaluation import evaluate
    from ola2.evaluation.details import details_of
    from ola2.report import alignment_report, dropped_by_repair, file_name

    left, right, kinds = result.source, result.target, result.settings.kinds
    scored = None if expected is None else evaluate(alignment, expected, source=left, target=right)
    source, target, reference = map(file_name, files)
    return alignment_report(
        f"{source} and {target}",
        {
            "Source": source,
            "Target": target,
            "Reference": reference,
            "Options": spelt_options(options),
        },
        details_of(alignment, scored, left, right, kinds, result),
        dropped_by_repair(result),
        take_warnings(),
    )

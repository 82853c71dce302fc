"""`ola2 track`."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import closing
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from ola2.cli.exits import code_for, describe
from ola2.cli.help import Command
from ola2.cli.imports import refuse_imports
from ola2.cli.inputs import check_inputs, read_track, warn_of_missing
from ola2.cli.judges import check_judge, oracle_options, server_judge_options
from ola2.cli.options import (
    all_relations_option,
    as_typed,
    given,
    input_files,
    json_option,
    matching_options,
    partial_option,
    scheduler_option,
)
from ola2.cli.output import STANDARD_OUTPUT
from ola2.cli.report import (
    check_report,
    report_option,
    results_then_report,
    spelt_options,
    take_warnings,
)
from ola2.cli.scores import COLUMNS, decimal, evaluation_fields, score_cells, table
from ola2.cli.terminal import is_watched, show_json, show_lines, showing_steps, tell
from ola2.cli.values import FILE, FOLDER
from ola2.files.paths import local_path

if TYPE_CHECKING:
    from ola2.evaluation import Evaluation
    from ola2.evaluation.running import Outcome, TrackResult
    from ola2.evaluation.tracks import Track
    from ola2.judging.tally import Tally


@click.command(cls=Command)
@click.argument("folder", type=FILE, metavar="TRACK")
@click.option("--out", type=FOLDER, help="Write each alignment to DIR/<case>.rdf.")
@click.option("--resume", is_flag=True, help="Do not align again what --out already has.")
@click.option("--alignments", type=FOLDER, help="Do not align: score the files DIR/<case>.*.")
@click.option(
    "--download",
    is_flag=True,
    help="TRACK is the NAME/VERSION of an OAEI track: download it, unless it is in the cache.",
)
@click.option("--repository", metavar="URL", help="Download from here, not from the OAEI.")
@partial_option
@all_relations_option
@json_option
@report_option
@server_judge_options
@oracle_options
@matching_options
@scheduler_option
def track(
    folder: str,
    out: str | None,
    resume: bool,
    alignments: str | None,
    partial: bool,
    download: bool,
    repository: str | None,
    all_relations: bool,
    as_json: bool,
    report: str | None,
    **options: Any,
) -> int:
    """Align and score many pairs of ontologies.

    TRACK is a folder with a cases.tsv, or such a table itself. Its columns are case (a name),
    source, target and optionally reference and partial (yes or no); files are named relative to it.
    A folder in one of MELT's layouts will do too, and a folder of ontologies alone is aligned all
    against all.

    Prints a row for each case with the number of correspondences, precision, recall and F1, and
    then the averages. A case that fails does not stop the others.

    Examples:
      ola2 track ontologies --out results
      ola2 track ontologies --alignments results --json
    """
    from ola2.evaluation.running import TrackResult, align_track, score_track
    from ola2.evaluation.tracks import with_alignments_in

    aligning = {"out": out, "resume": resume, **options, "raise_limits": None, "jobs": None}
    if alignments is not None and (idle := [flag for _, (flag, *_) in as_typed(aligning)]):
        raise click.UsageError(f"{idle[0]} has no use with --alignments, which aligns nothing.")

    check_judge(options)
    if resume and out is None:
        raise click.UsageError("--resume needs --out, the folder of the run to take up.")

    if repository is not None and not download:
        raise click.UsageError("--repository has no use without --download.")

    if download:
        if report is not None and out is None:  # Else its folder may be --out, yet to be made.
            check_report(report)
        from ola2.evaluation.tracks.repository import download_track

        folder = str(download_track(folder, repository, tell))
        tell(f"the track is in {folder}")
    chosen = read_track(folder, partial)
    keep = input_files(options)
    written = [] if out is None else [case.file_in(out) for case in chosen.cases]
    refuse_imports([report, *written], chosen.files)
    rules = {"all_relations": all_relations, "details": report is not None}
    if alignments is None:
        check_inputs(options)
        if any(options[name] for name in ("model", "background", "judge")):
            warn_of_missing(chosen)
        run = align_track(chosen, given(options), out=out, keep=keep, resume=resume, **rules)
    else:
        alignments = alignments and str(local_path(alignments))
        chosen = with_alignments_in(chosen, alignments)
        run = score_track(chosen, alignments, given(options), **rules)
        keep += [case.file_in(alignments) for case in chosen.cases]

    with closing(run):
        if report is not None:
            check_report(report, [*chosen.files, *keep], _outputs(chosen, out))
        warnings = {"": take_warnings(chosen.files)}
        result = TrackResult(_followed(run, chosen, warnings))
    if (tally := result.tally) is not None:
        from ola2.judging.tally import tell_tally

        tell_tally(tally, tell)
    shown = {**options, "partial": partial, "all_relations": all_relations}
    results_then_report(
        lambda: show_json(_fields(result)) if as_json else show_lines(_lines(result)),
        report,
        lambda: _report(chosen, result, alignments, shown, warnings),
    )
    # A fault of ours, 1, is not to hide behind a bad input, 2.
    return min((code_for(o.error) for o in result.outcomes if o.error is not None), default=0)


def _outputs(chosen: "Track", out: str | None) -> Iterator[Path | str]:
    from ola2.evaluation.running import journal

    yield STANDARD_OUTPUT
    if out is not None:
        yield Path(out, journal.FILE)
        yield from (case.file_in(out) for case in chosen.cases)


def _report(
    chosen: "Track",
    result: "TrackResult",
    alignments: str | None,
    options: Mapping[str, Any],
    warnings: dict[str, list[str]],
) -> bytes:
    from ola2.report import file_name, track_report

    place = chosen.path
    if isinstance(place, Path):
        place = place.resolve()
        place = place.parent if place.name in ("cases.tsv", "cases.csv") else place
    facts = {
        "Alignments": file_name(alignments and Path(alignments).resolve()),
        "Options": spelt_options(options),
    }
    warnings[""] += take_warnings(chosen.files)
    return track_report(file_name(place), facts, result, describe, warnings)


def _followed(
    run: Iterator["Outcome"], chosen: "Track", warnings: dict[str, list[str]]
) -> list["Outcome"]:
    """Adds the `warnings` of each case, which come just before its outcome."""
    outcomes: list[Outcome] = []
    names = [case.name for case in chosen.cases]

    def title() -> str:
        return f"[{len(outcomes) + 1}/{len(names)}] {names[len(outcomes)]}"

    with showing_steps(lambda: f"{title()}: "):
        for outcome in run:
            if outcome.error is not None:
                tell(f"error: case {outcome.case.name}: {describe(outcome.error)}")
            elif is_watched():
                tell(f"{title()}  {'resumed' if outcome.resumed else f'{outcome.seconds:.1f} s'}")
            outcomes.append(outcome)
            warnings[outcome.case.name] = take_warnings(outcome.case.places.values())
    if count := sum(outcome.resumed for outcome in outcomes):
        tell(f"kept {count} of {len(outcomes)} alignments from an earlier run")
    return outcomes


def _fields(result: "TrackResult") -> dict[str, object]:
    micro, macro, judged = result.micro, result.macro, result.tally is not None

    def counts(tally: "Tally | None") -> dict[str, int | None]:
        asked, answered = (0, 0) if tally is None else (tally.asked, tally.answered)
        return {"questions": asked, "answered": answered} if judged else {}

    return {
        "cases": [
            {
                "case": o.case.name,
                "correspondences": o.size,
                "error": None if o.error is None else describe(o.error),
                **counts(o.tally),
                **({} if o.evaluation is None else evaluation_fields(o.evaluation)),
            }
            for o in result.outcomes
        ],
        "failed": len(result.failed),
        **counts(result.tally),
        "micro": None if micro is None else evaluation_fields(micro),
        "macro": None if macro is None else macro._asdict(),
    }


def _lines(result: "TrackResult") -> Iterator[str]:
    from ola2.evaluation.scores import scores_by_part

    rows: list[Sequence[str]] = [_case_row(outcome) for outcome in result.outcomes]
    header, asked, blank = ["case", "found"], [""], [""]
    if (tally := result.tally) is not None:
        header, asked, blank = [*header, "questions"], ["", str(tally.asked)], ["", ""]
        counts = (str(o.tally.asked if o.tally else 0) for o in result.outcomes)
        rows = [[*row[:2], count, *row[2:]] for row, count in zip(rows, counts, strict=True)]
    micro, macro = result.micro, result.macro
    if micro is None or macro is None:
        yield from table([header, *rows])
    else:
        rows += [[], ["micro", *asked, *_cells(micro)]]
        parts = scores_by_part(micro)
        rows += [[f"  {kind}", *blank, *score_cells(score)] for kind, score in parts.items()]
        rows += [["macro", *blank, *map(decimal, macro)]]
        yield from table([[*header, *COLUMNS, "recall+"], *rows])
    if result.failed:
        yield f"{len(result.failed)} of {len(result.outcomes)} cases failed."


def _case_row(outcome: "Outcome") -> list[str]:
    found = str(outcome.size) if outcome.error is None else "failed"
    scores = [] if outcome.evaluation is None else _cells(outcome.evaluation)
    return [outcome.case.name, found, *scores]


def _cells(evaluation: "Evaluation") -> list[str]:
    recall_plus = evaluation.recall_plus
    return [*score_cells(evaluation.score), "" if recall_plus is None else decimal(recall_plus)]

"""`ola2 tune`."""

import shlex
from collections.abc import Iterator, Mapping, Sequence
from statistics import mean
from typing import TYPE_CHECKING, Any

import click

from ola2.cli.help import Command
from ola2.cli.imports import refuse_imports
from ola2.cli.inputs import check_inputs, read_track
from ola2.cli.options import as_typed, given, input_files, matching_options, partial_option
from ola2.cli.output import STANDARD_OUTPUT
from ola2.cli.scores import decimal, table
from ola2.cli.terminal import show_lines, tell
from ola2.cli.values import FILE, Number
from ola2.files.writing import check_writable, write_file

if TYPE_CHECKING:
    from ola2.evaluation.tuning import Tuning

# The options that bear on the result and that a settings file cannot hold.
_NOT_SETTINGS = ("matcher", "model", "background", "anchors", "label_properties")


@click.command(cls=Command)
@click.argument("folders", type=FILE, metavar="TRACK...", nargs=-1, required=True)
@click.option("-o", "--output", required=True, type=FILE, help="Write the settings to this file.")
@click.option(
    "--budget",
    type=Number(2, whole=True),
    default=300,
    show_default=True,
    help="Try at most this many settings.",
)
@partial_option
@matching_options
def tune(folders: Sequence[str], output: str, budget: int, partial: bool, **options: Any) -> None:
    """Fit the settings to reference alignments of your own.

    Each TRACK is a folder or table of cases with references: see 'ola2 track --help'. Starting from
    the options of matching, it looks for the threshold, reliabilities and weights with the best F1.
    Writes them as a TOML file for --settings, and prints each track's F1 before and after.

    Examples:
      ola2 tune ontologies --budget 10 -o settings.toml
      ola2 align library.owl bookshop.ttl --settings settings.toml
    """
    from ola2.evaluation import tuning
    from ola2.matching.plan import make_plan
    from ola2.matching.settings.configuration import configure
    from ola2.matching.settings.writing import settings_text

    if output == STANDARD_OUTPUT:
        raise click.UsageError("--output must name a file: the scores go to standard output.")
    tracks = [read_track(folder, partial) for folder in folders]
    check_writable(output, inputs=[*input_files(options), *(f for t in tracks for f in t.files)])
    refuse_imports([output], (file for track in tracks for file in track.files))
    scored = (case for track in tracks for case in track.cases if case.reference is not None)
    check_inputs(options, *(place for case in scored for place in case.places.values()))
    options = given(options)
    plan = make_plan(**options)

    result = tuning.tune(tracks, plan, budget, tell)
    scores = list(_scores(folders, result))
    usage = shlex.join(["--settings", output, *_still_needed(options)])
    notes = [f"From ola2 tune. Use it with: {usage}", *scores]
    matcher = configure(options.get("matcher", "default"))
    write_file(output, settings_text(result.settings, matcher, notes).encode())
    show_lines(scores)
    if result.settings == plan.settings:
        tell("found nothing better, so the settings are those of the start")
    tell(f"wrote {output}; use it with: {usage}")


def _scores(names: Sequence[str], result: "Tuning") -> Iterator[str]:
    rows = list(zip(names, result.before, result.after, strict=True))
    if len(rows) > 1:
        rows.append(("mean", mean(result.before), mean(result.after)))
    cells = ([name, decimal(before), decimal(after)] for name, before, after in rows)
    return table([["track", "F1 before", "F1 after"], *cells])


def _still_needed(options: Mapping[str, Any]) -> Iterator[str]:
    for option, words in as_typed(options):
        if option.name in _NOT_SETTINGS:
            yield from words

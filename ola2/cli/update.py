"""`ola2 update`."""

from collections.abc import Callable, Iterator
from dataclasses import asdict
from itertools import combinations
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from ola2.alignment import Alignment
from ola2.cli.exits import NEEDS_REVIEW
from ola2.cli.help import ALIGNMENT_FILES, ONTOLOGY_FILES, Command
from ola2.cli.imports import refuse_imports
from ola2.cli.inputs import check_inputs, read_alignment
from ola2.cli.options import given, input_files, json_option, matching_options, scheduler_option
from ola2.cli.output import STANDARD_OUTPUT, check_output, emit, output_options_with
from ola2.cli.report import (
    check_report,
    is_same_file,
    report_option,
    results_then_report,
    spelt_options,
    take_warnings,
)
from ola2.cli.set_aside import add_to, check_format, default_file, files_beside
from ola2.cli.terminal import show_json, show_lines, showing_steps, tell
from ola2.cli.values import FILE
from ola2.errors import Ola2Error, warn
from ola2.files.paths import PathLike
from ola2.files.writing import check_writable, write_file

if TYPE_CHECKING:
    from ola2.curation import Change, Updated

_LISTED = 10
"""Rows of each kind in the summary."""


@click.command(cls=Command, notes=[ONTOLOGY_FILES, ALIGNMENT_FILES])
@click.argument("mappings", type=FILE)
@click.argument("source", type=FILE)
@click.argument("target", type=FILE)
@output_options_with("sssom")
@click.option("--old-source", type=FILE, help="The release of SOURCE that the set was made for.")
@click.option("--old-target", type=FILE, help="The release of TARGET that the set was made for.")
@click.option("--no-propose", is_flag=True, help="Add no pairs for new terms.")
@click.option(
    "--set-aside",
    type=FILE,
    help="Add the rows that cannot be carried over to this SSSOM or JSON file.  "
    "[default: NAME.set-aside.sssom.tsv, beside the output]",
)
@click.option("--changes", type=FILE, help="Also write every change, as a .tsv or .csv table.")
@report_option
@click.option("--check", is_flag=True, help="Exit with 3 if a curator should look at any row.")
@json_option
@matching_options
@scheduler_option
def update(
    mappings: str,
    source: str,
    target: str,
    output: str,
    format: str | None,
    old_source: str | None,
    old_target: str | None,
    no_propose: bool,
    set_aside: str | None,
    changes: str | None,
    report: str | None,
    check: bool,
    as_json: bool,
    **options: Any,
) -> int:
    """Carry a mapping set over to new releases.

    MAPPINGS is an alignment, and SOURCE and TARGET are the new releases of its ontologies. Rows
    whose terms live on stay as they are, replacements are followed, and the other rows are set
    aside in a second file. Pairs for new terms are added as unreviewed. Prints a summary.

    Examples:
      ola2 update tools.sssom.tsv shed-2.obo store.obo -o new.sssom.tsv
      ola2 update tools.sssom.tsv shed-2.obo store.obo --report changes.html
    """
    from ola2.alignment import formats
    from ola2.alignment.formats.format import Part

    if as_json and output == STANDARD_OUTPUT:
        raise click.UsageError("--json needs -o, since the mapping set would be printed too.")
    format = format or (None if Path(output).suffix else "sssom")
    ontologies = [source, target, *filter(None, [old_source, old_target])]
    inputs = [mappings, *ontologies, *input_files(options)]
    check_output(output, format, inputs=inputs)
    chosen = formats.choose(output, format)
    aside = set_aside or default_file(mappings, output, chosen.title.startswith("SSSOM"))
    _check_files(output, aside, changes, report, inputs)
    refuse_imports([output, aside, changes, report], ontologies)
    check_inputs(options, mappings, *ontologies)

    with showing_steps():
        from ola2 import curation
        from ola2.curation.updating import gathered

        limits = options["raise_limits"]
        held = read_alignment(aside, limits) if _has_content(aside) else Alignment()
        earlier = held
        # Each release has its own output, so the last one's file lies beside the input.
        for file in filter(_has_content, [] if set_aside else files_beside(mappings)):
            earlier = gathered(earlier, read_alignment(file, limits))
        updated = curation.update(
            mappings,
            source,
            target,
            old_source=old_source,
            old_target=old_target,
            propose=not no_propose,
            set_aside=earlier,
            **given(options),
        )
    add_to(aside, held, updated.set_aside)  # First, so that no failure leaves a row in no file.
    if updated.counts["proposed"] and Part.COLUMNS not in chosen.holds:
        warn(f"{chosen.title} cannot mark the proposals as unreviewed. See --no-propose.")

    def write() -> None:
        emit(updated.alignment, output, format)
        if changes is not None:
            _write_changes(changes, updated)

    files = {"Source": source, "Target": target, "Old source": old_source}
    files |= {"Old target": old_target, "Set aside in": _if_used(aside, updated)}
    results_then_report(write, report, lambda: _report(mappings, files, options, updated))
    if as_json:
        show_json(_fields(updated, _if_used(aside, updated)))
    elif output == STANDARD_OUTPUT or is_same_file(output, STANDARD_OUTPUT):
        for line in _summary(updated):
            tell(line)
    else:
        show_lines(_summary(updated))
    return NEEDS_REVIEW if check and updated.needs_review else 0


def _check_files(
    output: str, aside: str, changes: str | None, report: str | None, inputs: list[PathLike]
) -> None:
    further = {"--set-aside": aside} | ({"--changes": changes} if changes is not None else {})
    for flag, file in further.items():
        if file == STANDARD_OUTPUT:
            raise click.UsageError(f"{flag} needs the name of a file, not standard output.")
        check_writable(file, inputs=inputs)
    check_format(aside, Alignment())
    for one, other in combinations([*further.values(), output], 2):
        if is_same_file(one, other):
            raise Ola2Error(f"{one} is named for two outputs. Give each a file of its own.")
    if report is not None:
        check_report(report, inputs, [output, *further.values()])


def _has_content(file: str) -> bool:
    try:
        return Path(file).is_file() and Path(file).stat().st_size > 0
    except (OSError, ValueError):  # A URL may be no possible name of a file.
        return False


def _if_used(aside: str, updated: "Updated") -> str | None:
    return aside if updated.counts["set aside"] else None


def _write_changes(file: str, updated: "Updated") -> None:
    from ola2.curation.changes import as_table

    write_file(file, as_table(updated, "," if file.lower().endswith(".csv") else "\t"))
    tell(f"wrote the changes to {file}")


def _report(
    mappings: str, files: dict[str, str | None], options: dict[str, Any], updated: "Updated"
) -> bytes:
    from ola2.report import file_name
    from ola2.report.update import update_report

    facts = {role: file_name(file) for role, file in files.items()}
    facts["Options"] = spelt_options(options)
    return update_report(f"Update of {file_name(mappings)}", facts, updated, take_warnings())


def _fields(updated: "Updated", aside: str | None) -> dict[str, object]:
    return {
        "kept": updated.kept,
        "counts": {kind.replace(" ", "_"): count for kind, count in updated.counts.items()},
        "needs_review": updated.needs_review,
        "set_aside_file": aside,
        "notes": list(updated.notes),
        "changes": [asdict(change) for change in updated.changes],
    }


def _summary(updated: "Updated") -> Iterator[str]:
    from ola2.curation.changes import MEANINGS
    from ola2.curation.rows import prefixes_of

    shorten = prefixes_of(updated.alignment).shorten
    counts = {kind: count for kind, count in updated.counts.items() if count}
    for kind, count in counts.items():
        yield f"{kind.capitalize()} ({count}): {MEANINGS[kind]}"
        for change in [change for change in updated.changes if change.kind == kind][:_LISTED]:
            if kind in ("proposed", "unreviewed"):
                yield f"  {_spelt(change, shorten)}, {change.detail}"
            else:
                yield from (f"  {_spelt(change, shorten)}", f"    {change.detail}")
        if count > _LISTED:
            yield f"  and {count - _LISTED} more; --changes and --report list them all"
    yield from updated.notes
    yield ", ".join([f"{updated.kept} kept", *(f"{n} {kind}" for kind, n in counts.items())])


def _spelt(change: "Change", shorten: Callable[[str], str]) -> str:
    def end(iri: str, label: str) -> str:
        if not iri:
            return f'"{label}"' if change.row == "literal" else "no term"
        name = iri if change.row == "complex" else shorten(iri)
        return f"{name} ({label})" if label else name

    source, target = (
        end(change.source, change.source_label),
        end(change.target, change.target_label),
    )
    return f"{'not ' * (change.row == 'rejection')}{source} {change.relation} {target}"

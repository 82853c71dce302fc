"""`ola2 diff`."""

from collections.abc import Iterator

import click

from ola2.alignment import Alignment, operations, slots, unpaired
from ola2.alignment.formats.prefixes import Prefixes
from ola2.cli.help import ALIGNMENT_FILES, Command
from ola2.cli.inputs import read_alignment
from ola2.cli.options import json_option, limits_option
from ola2.cli.output import STANDARD_OUTPUT, check_output, emit, metadata_file, output_options
from ola2.cli.scores import pair_fields
from ola2.cli.terminal import show_json, show_lines
from ola2.cli.values import FILE

_FIELDS = ("source", "target", "relation", "rejected")


@click.command(cls=Command, notes=[ALIGNMENT_FILES])
@click.argument("first", type=FILE)
@click.argument("second", type=FILE)
@click.option(
    "--only",
    type=click.Choice(["first", "second", "both"]),
    metavar="PART",
    help="Write one part as an alignment: first or second, for what only that one has, or both.",
)
@output_options
@limits_option
@json_option
def diff(
    first: str,
    second: str,
    only: str | None,
    output: str,
    format: str | None,
    raise_limits: float,
    as_json: bool,
) -> None:
    """Show how two alignments differ.

    Prints - before a correspondence that only FIRST has, + before one that only SECOND has, ~
    before one whose confidence differs, and then the counts. The exit code is 0 even if they
    differ.

    Examples:
      ola2 diff found.rdf reference.rdf
      ola2 diff found.rdf reference.rdf --only second -o missed.csv
    """
    if only is None and (output != STANDARD_OUTPUT or format is not None or metadata_file()):
        raise click.UsageError(
            "-o, --format and --metadata write an alignment: say which with --only."
        )
    if only is not None and as_json:
        raise click.UsageError("--json has no use with --only; use --format json.")
    check_output(output, format, inputs=[first, second])
    result = operations.diff(*(read_alignment(f, raise_limits) for f in (first, second)))
    if only is not None:
        parts = {"first": result.only_first, "second": result.only_second, "both": result.both}
        emit(parts[only], output, format)
    elif as_json:
        show_json(_fields(result))
    else:
        show_lines(_lines(result))


def _fields(result: operations.Difference) -> dict[str, object]:
    def listed(part: Alignment) -> list[dict[str, object]]:
        rejected = [pair_fields(c) | {"rejected": True} for c in part.rejected]
        return [*map(pair_fields, part), *map(pair_fields, part.complex), *rejected]

    return {
        "only_first": listed(result.only_first),
        "only_second": listed(result.only_second),
        "both": listed(result.both),
        "changed": [
            pair_fields(c) | {"second_confidence": d.confidence} for c, d in result.changed
        ],
        "unpaired": {
            name: [dict(zip(_FIELDS, row, strict=True)) for row in _unpaired(getattr(result, name))]
            for name in ("only_first", "only_second", "both")
        },
    }


def _unpaired(part: Alignment) -> list[tuple[str, str, str, bool]]:
    prefixes = Prefixes(slots.curie_map(part.metadata))
    return sorted({unpaired.statement_of(row, prefixes) for row in unpaired.rows_in(part.metadata)})


def _lines(result: operations.Difference) -> Iterator[str]:
    for sign, part in (("-", result.only_first), ("+", result.only_second)):
        yield from (f"{sign} {c.source} {c.relation} {c.target}  {c.confidence}" for c in part)
        yield from (f"{sign} {c}  {c.confidence}" for c in part.complex)
        yield from (f"{sign} not {c.source} {c.relation} {c.target}" for c in part.rejected)
        for source, target, relation, negated in _unpaired(part):
            yield f"{sign} {'not ' * negated}{source} {relation} {target}"
    for c, twin in result.changed:
        yield f"~ {c.source} {c.relation} {c.target}  {c.confidence} -> {twin.confidence}"
    first, second, both = (
        len(part) + len(part.complex) + len(part.rejected) + len(_unpaired(part))
        for part in (result.only_first, result.only_second, result.both)
    )
    yield (
        f"{first} only in the first, {second} only in the second, {both} in both "
        f"({len(result.changed)} with another confidence)"
    )

"""`ola2 explain`."""

from dataclasses import asdict
from typing import Any

import click

from ola2.cli.help import ONTOLOGY_FILES, Command
from ola2.cli.inputs import check_inputs
from ola2.cli.judges import check_judge, judge_options
from ola2.cli.options import given, json_option, matching_options
from ola2.cli.terminal import show_json, show_lines, showing_steps, tell
from ola2.cli.values import FILE


@click.command(cls=Command, notes=[ONTOLOGY_FILES])
@click.argument("source", type=FILE)
@click.argument("target", type=FILE)
@click.argument("entity")
@click.argument("other", metavar="[ENTITY]", required=False)
@json_option
@judge_options
@matching_options
def explain(
    source: str, target: str, entity: str, other: str | None, as_json: bool, **options: Any
) -> None:
    """Say why a pair is in the alignment, or is not.

    Aligns the ontologies SOURCE and TARGET, so give the options that you gave to align. Prints what
    became of a pair, what each source of evidence said, its rivals and the neighbours that support
    it.

    An ENTITY is an IRI, a CURIE, a local name or a label. Two show that pair. One, from either
    ontology, shows its partners or else its best candidates.

    Examples:
      ola2 explain library.owl bookshop.ttl Publisher
      ola2 explain library.owl bookshop.ttl Patron Customer --json
    """
    check_judge(options)
    check_inputs(options, source, target)
    with showing_steps():
        from ola2 import runs
        from ola2.explanation.explanation import lines_of

        found = runs.start_run("explain", source, target, given(options), tell).explain(
            entity, other
        )
    if as_json:
        show_json([{**asdict(one), "reported": one.reported} for one in found])
    else:
        show_lines([line for one in found for line in ("", *lines_of(one))][1:])

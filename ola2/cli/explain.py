"""`ola2 explain`."""

from dataclasses import asdict
from typing import TYPE_CHECKING, Any

import click

from ola2.cli.options import given, json_option, matching_options
from ola2.cli.terminal import show_json, show_lines, showing_steps

if TYPE_CHECKING:
    from ola2.explanation import Explanation


@click.command()
@click.argument("source")
@click.argument("target")
@click.argument("entity")
@click.argument("other", metavar="[ENTITY]", required=False)
@json_option
@matching_options
def explain(
    source: str, target: str, entity: str, other: str | None, as_json: bool, **options: Any
) -> None:
    """Say why a pair is in the alignment, or is not.

    An ENTITY is an IRI, a CURIE or a label. One, from either ontology, shows its partners or else
    its best candidates. Give the options that you gave to align.
    """
    with showing_steps():
        from ola2 import explanation
        from ola2.explanation.text import lines

        found = explanation.explain(source, target, entity, other, **given(options))
    if as_json:
        show_json([_fields(one) for one in found])
    else:
        show_lines([line for one in found for line in ("", *lines(one))][1:])


def _fields(one: "Explanation") -> dict[str, object]:
    fields = {**asdict(one), "reported": one.reported}
    if not any(one.plausibility):  # It was in no fusion, and zeros would read as "ruled out".
        fields |= dict.fromkeys(["belief", "plausibility"])
        for testimony in fields["evidence"]:
            testimony |= dict.fromkeys(["mass", "on_rivals", "on_no_partner"])
    return fields

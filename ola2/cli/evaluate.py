"""`ola2 evaluate`."""

from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING

import click

from ola2.cli.options import all_relations_option, json_option
from ola2.cli.scores import COLUMNS, decimal, evaluation_fields, score_cells, score_fields, table
from ola2.cli.terminal import show_json, show_lines

if TYPE_CHECKING:
    from ola2.alignment import Correspondence
    from ola2.evaluation import Evaluation

_Lists = Mapping[str, list["Correspondence"]]
_THRESHOLDS = [step / 20 for step in range(21)]


@click.command()
@click.argument("alignment")
@click.argument("reference")
@click.option("--partial", is_flag=True, help="The reference judges only the entities it names.")
@all_relations_option
@click.option("--source", metavar="FILE", help="The source ontology; see --target.")
@click.option(
    "--target", metavar="FILE", help="The target ontology. With both: scores by kind, and recall+."
)
@click.option("--wrong", is_flag=True, help="List the pairs that the reference does not have.")
@click.option("--missed", is_flag=True, help="List the pairs that only the reference has.")
@click.option("--sweep", is_flag=True, help="Score at thresholds from 0 to 1, and find the best.")
@json_option
def evaluate(
    alignment: str,
    reference: str,
    partial: bool,
    all_relations: bool,
    source: str | None,
    target: str | None,
    wrong: bool,
    missed: bool,
    sweep: bool,
    as_json: bool,
) -> None:
    """Score an alignment against a reference."""
    from ola2 import evaluation

    result = evaluation.evaluate(
        alignment,
        reference,
        partial=partial,
        all_relations=all_relations,
        source=source,
        target=target,
    )
    lists = {"wrong": result.wrong} if wrong else {}
    if missed:
        lists["missed"] = result.missed
    if as_json:
        show_json(_fields(result, lists, sweep))
    else:
        show_lines(_lines(result, lists, sweep))


def _fields(result: "Evaluation", lists: _Lists, sweep: bool) -> dict[str, object]:
    fields = evaluation_fields(result)
    for title, pairs in lists.items():
        fields[title] = [
            {key: getattr(c, key) for key in ("source", "target", "relation", "confidence")}
            for c in pairs
        ]
    if sweep:
        scores = result.sweep(_THRESHOLDS)
        fields["sweep"] = [{"threshold": t, **score_fields(s)} for t, s in scores.items()]
        threshold, score = result.best_threshold()
        fields["best"] = {"threshold": threshold, **score_fields(score)}
    return fields


def _lines(result: "Evaluation", lists: _Lists, sweep: bool) -> Iterator[str]:
    scores = {"all": result.counts, **result.by_kind}
    yield from table([["", *COLUMNS], *([name, *score_cells(s)] for name, s in scores.items())])
    if result.recall_plus is not None:
        yield f"recall+ {decimal(result.recall_plus)}"
    if result.ignored:
        yield f"counted neither way: {len(result.ignored)}"
    if sweep:
        rows = [[f"{t:.2f}", *score_cells(s)] for t, s in result.sweep(_THRESHOLDS).items()]
        threshold, score = result.best_threshold()
        yield ""
        yield from table([["threshold", *COLUMNS], *rows])
        yield f"best F1 {decimal(score.f1)} at threshold {threshold}"
    for title, pairs in lists.items():
        yield ""
        yield f"{title} ({len(pairs)}):"
        yield from (f"  {c.source} {c.relation} {c.target}  {decimal(c.confidence)}" for c in pairs)

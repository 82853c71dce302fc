"""`ola2 evaluate`."""

import warnings
from collections.abc import Iterator, Mapping
from dataclasses import asdict
from typing import TYPE_CHECKING, Any

import click

from ola2.cli.help import ALIGNMENT_FILES, ONTOLOGY_FILES, Command
from ola2.cli.imports import refuse_imports
from ola2.cli.inputs import read_alignment, read_ontology
from ola2.cli.options import (
    all_relations_option,
    as_typed,
    json_option,
    ontologies_options,
    partial_option,
    reading_options,
)
from ola2.cli.report import (
    check_report,
    report_option,
    results_then_report,
    spelt_options,
    take_warnings,
)
from ola2.cli.scores import (
    COLUMNS,
    decimal,
    evaluation_fields,
    pair_fields,
    score_cells,
    score_fields,
    table,
)
from ola2.cli.terminal import show_json, show_lines
from ola2.cli.values import FILE
from ola2.errors import warn

if TYPE_CHECKING:
    from ola2.alignment import Alignment, ComplexCorrespondence, Correspondence
    from ola2.evaluation import Evaluation, McNemar
    from ola2.ontology import OntologyGraph

_Lists = Mapping[str, list["Correspondence | ComplexCorrespondence"]]
_THRESHOLDS = [step / 20 for step in range(21)]
_HITS_AT = (1, 5, 10)
_OF_USE_WITH_RANKING = ("alignment", "reference", "ranking", "as_json", "raise_limits")


@click.command(cls=Command, notes=[ALIGNMENT_FILES, ONTOLOGY_FILES])
@click.argument("alignment", type=FILE)
@click.argument("reference", type=FILE)
@click.option(
    "--ranking", is_flag=True, help="ALIGNMENT holds ranked candidates: print Hits@k and MRR."
)
@partial_option
@all_relations_option
@ontologies_options
@click.option("--wrong", is_flag=True, help="List the pairs that the reference does not have.")
@click.option("--missed", is_flag=True, help="List the pairs that only the reference has.")
@click.option("--sweep", is_flag=True, help="Score at thresholds from 0 to 1, and find the best.")
@click.option(
    "--against", type=FILE, help="Score this alignment too, and compare by McNemar's test."
)
@json_option
@report_option
@reading_options
def evaluate(
    alignment: str,
    reference: str,
    ranking: bool,
    partial: bool,
    all_relations: bool,
    source: str | None,
    target: str | None,
    wrong: bool,
    missed: bool,
    sweep: bool,
    against: str | None,
    as_json: bool,
    report: str | None,
    fetch: bool | None,
    raise_limits: float,
) -> None:
    """Score an alignment against a reference.

    Compares the equivalences of ALIGNMENT with those of REFERENCE, an alignment known to be right.
    Prints precision, recall and F1, and how many pairs are correct, wrong and missed. Given the two
    ontologies, it adds scores by kind of entity, and recall+: the recall of pairs whose names
    differ.

    With --ranking, scores what 'ola2 candidates' wrote: how often a right partner is among an
    entity's first 1, 5 and 10, and the mean reciprocal rank. REFERENCE may then be a Bio-ML file
    with TgtCandidates.

    Examples:
      ola2 evaluate found.rdf reference.rdf
      ola2 evaluate found.rdf reference.rdf --wrong --missed
    """
    if ranking:
        _score_ranking(alignment, reference, as_json, raise_limits)
        return

    from ola2 import evaluation
    from ola2.evaluation.scores import with_status

    if report is not None:
        refuse_imports([report], [source, target])
        check_report(report, [alignment, reference, source, target, against])
    rules: dict[str, Any] = {"partial": partial, "all_relations": all_relations}
    found, expected = (read_alignment(file, raise_limits) for file in (alignment, reference))
    left, right = (
        None if f is None else read_ontology(f, fetch, raise_limits) for f in (source, target)
    )
    result = evaluation.evaluate(found, expected, source=left, target=right, **rules)
    rival = (
        None
        if against is None
        else _rival(read_alignment(against, raise_limits), against, expected, rules)
    )
    lists = {"wrong": with_status(result, "wrong")} if wrong else {}
    if missed:
        lists["missed"] = with_status(result, "missed")

    def show() -> None:
        if as_json:
            show_json(_fields(result, lists, sweep) | _comparison_fields(result, rival))
        else:
            show_lines([*_lines(result, lists, sweep), *_comparison_lines(result, rival)])

    files = {"Source": source, "Target": target, "Reference": reference}
    results_then_report(
        show, report, lambda: _report(alignment, files, rules, found, result, (left, right))
    )


def _score_ranking(ranking: str, reference: str, as_json: bool, raise_limits: float) -> None:
    from ola2.evaluation.ranking import evaluate_ranking

    options = click.get_current_context().params
    for _, words in as_typed({n: v for n, v in options.items() if n not in _OF_USE_WITH_RANKING}):
        raise click.UsageError(f"{words[0]} has no use with --ranking.")
    result = evaluate_ranking(ranking, reference, raise_limits=raise_limits)
    hits = {k: result.hits(k) for k in _HITS_AT if k <= max(result.depth, 1)}
    if as_json:
        fields = {f"hits_at_{k}": hits.get(k) for k in _HITS_AT}
        show_json({**fields, "mrr": result.mrr, "entities": result.entities})
    else:
        titles = ["", *(f"Hits@{k}" for k in hits), "MRR", "entities"]
        cells = ["all", *map(decimal, [*hits.values(), result.mrr]), str(result.entities)]
        show_lines(table([titles, cells]))


def _report(
    path: str,
    files: Mapping[str, str | None],
    rules: Mapping[str, Any],
    found: "Alignment",
    result: "Evaluation",
    ontologies: tuple["OntologyGraph | None", "OntologyGraph | None"],
) -> bytes:
    from ola2.evaluation.details import details_of
    from ola2.report import alignment_report, file_name

    facts = {heading: file_name(file) for heading, file in files.items()}
    facts["Options"] = spelt_options(rules)
    details = details_of(found, result, *ontologies)
    return alignment_report(file_name(path), facts, details, warnings=take_warnings())


def _rival(
    other: "Alignment", path: str, reference: "Alignment", rules: Mapping[str, Any]
) -> "Evaluation":
    from ola2 import evaluation

    with warnings.catch_warnings(record=True) as signs:
        rival = evaluation.evaluate(other, reference, **rules)
    for sign in signs:  # Or they would seem to be about the first alignment.
        warn(f"--against {path}: {sign.message}")
    return rival


def _tests(result: "Evaluation", rival: "Evaluation") -> dict[str, "McNemar"]:
    from ola2.evaluation import mcnemar

    return {"all": mcnemar(result, rival), "recall": mcnemar(result, rival, count_wrong=False)}


def _comparison_fields(result: "Evaluation", rival: "Evaluation | None") -> dict[str, object]:
    if rival is None:
        return {}
    tests = {n: {**asdict(t), "p_value": t.p_value} for n, t in _tests(result, rival).items()}
    return {"against": score_fields(rival.score), "mcnemar": tests}


def _comparison_lines(result: "Evaluation", rival: "Evaluation | None") -> Iterator[str]:
    if rival is None:
        return
    scores = {"first": result.score, "second": rival.score}
    yield ""
    yield from table([["", *COLUMNS], *([name, *score_cells(s)] for name, s in scores.items())])
    yield ""
    rows = (
        [name, str(test.favour_first), str(test.favour_second), f"{test.p_value:.3g}"]
        for name, test in _tests(result, rival).items()
    )
    yield from table([["McNemar", "favour first", "favour second", "p"], *rows])


def _fields(result: "Evaluation", lists: _Lists, sweep: bool) -> dict[str, object]:
    fields = evaluation_fields(result)
    for title, pairs in lists.items():
        fields[title] = [pair_fields(c) for c in pairs]
    if sweep:
        scores = result.sweep(_THRESHOLDS)
        fields["sweep"] = [{"threshold": t, **score_fields(s)} for t, s in scores.items()]
        threshold, score = result.best_threshold()
        fields["best"] = {"threshold": threshold, **score_fields(score)}
    return fields


def _lines(result: "Evaluation", lists: _Lists, sweep: bool) -> Iterator[str]:
    from ola2.evaluation.scores import scores_by_part, with_status

    scores = {"all": result.score, **scores_by_part(result)}
    yield from table([["", *COLUMNS], *([name, *score_cells(s)] for name, s in scores.items())])
    if result.recall_plus is not None:
        yield f"recall+ {decimal(result.recall_plus)}"
    if ignored := with_status(result, "ignored"):
        yield f"counted neither way: {len(ignored)}"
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

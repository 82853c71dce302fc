"""The work on one case. It writes nothing, so any worker may do it, or die doing it."""

import time
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING

from ola2.alignment import Alignment, formats, loading
from ola2.errors import Ola2Error, warn
from ola2.evaluation.breakdown import as_far_as_known
from ola2.evaluation.comparison import evaluate
from ola2.evaluation.details import Details, details_of
from ola2.evaluation.running.carrying import read_field
from ola2.evaluation.running.case_inputs import plan_for, to_score
from ola2.evaluation.running.journal import Entry, digest
from ola2.evaluation.scores import Evaluation
from ola2.evaluation.tracks.cases import Case, Place
from ola2.files.document import Document
from ola2.ontology import OntologyGraph, ReadOptions, load
from ola2.progress import begin
from ola2.workers.memory import named
from ola2.workers.replies import Reply, portable, without_frames

if TYPE_CHECKING:
    from ola2.evaluation.running.judges import Oracles
    from ola2.judging.consulting import Judging
    from ola2.judging.tally import Tally
    from ola2.matching.plan import Plan
    from ola2.matching.result import Result


@dataclass(frozen=True, slots=True)
class Outcome:
    """What came of one case."""

    case: Case
    size: int
    """The number of correspondences found."""
    evaluation: Evaluation | None
    """None without a usable reference. A failed case has found nothing, so that a failure
    cannot raise the recall or the macro average of its track."""
    error: Exception | None
    seconds: float
    """Without the reading of ontologies, which cases share."""
    resumed: bool = False
    """Whether an earlier run made the alignment."""
    details: Details | None = None
    """None unless they were asked for."""
    tally: "Tally | None" = None
    """None without a judge."""


@dataclass(frozen=True, slots=True)
class Setup:
    """What holds for all cases."""

    reading: ReadOptions
    all_relations: bool
    producer: "Plan | Path"
    """How to align, or the folder of ready-made alignments."""
    options_digest: str | None = None
    """None if no alignment is to be saved."""
    details: bool = False
    """Whether outcomes are to have them."""
    judges: "Judging | Oracles | None" = None


@dataclass(frozen=True, slots=True)
class Saved:
    """The file of an alignment, and what it was made from."""

    content: bytes
    entry: Entry


@dataclass(frozen=True, slots=True)
class Ontology:
    graph: OntologyGraph
    digest: str
    """Of the graph and not of the file, so that it covers imports and downloads."""


def read(setup: Setup, place: Place) -> Ontology:
    begin("read")
    graph = load(place, setup.reading)
    return Ontology(graph, digest(graph) if setup.options_digest else "")


def work(
    setup: Setup, given: tuple[Case, Saved | None], *sides: Reply
) -> tuple[Outcome, Saved | None]:
    """Given a case and what an earlier run saved for it, its outcome and what is now to save."""
    started, (case, earlier) = time.perf_counter(), given
    saved, resumed, tally, result = None, False, None, None
    try:
        if isinstance(setup.producer, Path):
            alignment = loading.load(case.file_in(setup.producer), setup.reading.limits)
        else:
            source, target = (side.result() for side in sides)
            judging, truth = _judging(setup, case, source.graph, target.graph)
            plan = plan_for(case, setup.producer)
            own = () if plan is setup.producer else (plan.settings, plan.anchors)
            ontologies = digest((source.digest, target.digest, truth, *own))
            setup = replace(setup, producer=plan)
            if earlier and (found := _resumed(case, earlier, ontologies, truth is not None)):
                (alignment, tally), resumed = found, True
            else:
                alignment, tally, result = _aligned(source.graph, target.graph, plan, judging)
            if setup.options_digest and not resumed:
                content = formats.write(alignment, case.file_in(""), converted=False)
                entry = Entry(case.name, setup.options_digest, ontologies, digest(content))
                if tally is not None:
                    entry = replace(entry, asked=tally.asked, answered=tally.answered)
                saved = Saved(content, entry)
    except Exception as error:
        outcome = scored(setup, case, Alignment(), sides, error)
    else:
        outcome = scored(setup, case, alignment, sides, result=result)
    seconds = time.perf_counter() - started
    return replace(outcome, seconds=seconds, resumed=resumed, tally=tally), saved


def _judging(
    setup: Setup, case: Case, source: OntologyGraph, target: OntologyGraph
) -> tuple["Judging | None", object]:
    if setup.judges is None:
        return None, None
    from ola2.evaluation.running.judges import judging_of

    return judging_of(case, setup.judges, setup.reading.limits, source, target)


def _aligned(
    source: OntologyGraph, target: OntologyGraph, plan: "Plan", judging: "Judging | None"
) -> tuple[Alignment, "Tally | None", "Result"]:
    # Scoring another system's files needs no matcher.
    from ola2.judging.annotating import annotated_alignment
    from ola2.judging.consulting import consult
    from ola2.pipeline import run_plan

    result, tally = run_plan(source, target, plan), None
    if judging is not None:
        result, _, tally = consult(result, judging)
    begin("write")
    return annotated_alignment(result), tally, result


def _resumed(
    case: Case, earlier: Saved, ontologies: str, has_oracle: bool
) -> tuple[Alignment, "Tally | None"] | None:
    from ola2.judging.tally import Tally

    entry, cause = earlier.entry, f"an ontology{' or the reference' * has_oracle} has changed"
    if case.anchors or case.parameters:
        cause = "one of its files has changed"
    # A server may have been down, while an oracle would be silent again.
    if not has_oracle and entry.asked not in (None, entry.answered):
        cause = "the judge left questions unanswered"
    elif entry.ontologies == ontologies:
        tally = None if entry.asked is None else Tally(asked=entry.asked, answered=entry.answered)
        with suppress(Ola2Error):
            return loading.read(Document(str(case.file_in("")), "", earlier.content)), tally
    warn(f"case {case.name} is aligned again: {cause}.")
    return None


def scored(
    setup: Setup,
    case: Case,
    alignment: Alignment,
    sides: tuple[Reply, ...] = (),
    failure: Exception | None = None,
    result: "Result | None" = None,
) -> Outcome:
    evaluation, details, has_alignment = None, None, failure is None
    unread = next((side.error for side in sides if side.error is not None), None)
    if unread is not None and unread is not failure:
        if case.reference is not None:
            warn(f"case {case.name} has no scores by kind and no recall+: {unread}")
        elif setup.details:
            warn(f"case {case.name} has no list of unmatched entities: {unread}")
    source, target = [s.value.graph for s in sides if unread is None] or (None, None)
    if case.reference is not None:
        try:
            counted, excluded = to_score(case, alignment, setup.reading.limits)
            evaluation = evaluate(
                counted,
                read_field(case, "reference", setup.reading.limits),
                partial=case.partial,
                all_relations=setup.all_relations,
                source=source,
                target=target,
            )
            if source is None and not has_alignment and unread in (None, failure):
                # Or the failure would raise the scores by kind and the recall+ of its track.
                read = [None if s.error else s.value.graph for s in sides] or [None, None]
                evaluation = as_far_as_known(evaluation, *read)
            if excluded:
                evaluation = replace(evaluation, ignored=[*evaluation.ignored, *excluded])
        except Exception as error:
            failure = failure or error
    if setup.details:
        kinds = None if isinstance(setup.producer, Path) else setup.producer.settings.kinds
        details = details_of(alignment, evaluation, source, target, kinds, result)
        if not has_alignment:  # Or every entity would be listed as unmatched.
            details = replace(details, sides=None)
    failure = failure and portable(without_frames(named(failure)))
    return Outcome(
        case, len(alignment) + len(alignment.complex), evaluation, failure, 0.0, details=details
    )

"""The runs of a review: the first, and each Realign with the decisions as anchors."""

import json
import warnings
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

from ola2.alignment import Alignment, Correspondence
from ola2.alignment.relations import EQUIVALENT
from ola2.errors import InputError, Ola2Warning, warn
from ola2.explanation.explainer import Explainer
from ola2.files.writing import write_file
from ola2.judging.annotating import with_answers
from ola2.judging.asking import judged
from ola2.judging.choosing import review_order
from ola2.judging.consulting import Judging, consult
from ola2.judging.question import Answers
from ola2.matching.plan import Plan
from ola2.matching.result import Result
from ola2.ontology import OntologyGraph
from ola2.pipeline import run_plan
from ola2.web.review.decisions import Pair, alignment_of
from ola2.web.review.given import Given, settled_by
from ola2.web.review.queue import Queue
from ola2.web.review.ranking import Ranking
from ola2.web.review.sheet import Statement

Applied = Mapping[Pair, list[Statement]]
"""The decisions that a run took as anchors."""


@dataclass(frozen=True, slots=True)
class Realigned:
    result: Result
    ordered: list[Correspondence]
    applied: Applied


class Proposer:
    def __init__(
        self,
        graphs: tuple[OntologyGraph, OntologyGraph],
        plan: Plan,
        given: Given | None,
        judging: Judging | None,
        tell: Callable[[str], None] | None,
    ) -> None:
        """The first run goes without the decisions, so that the queue is the one that was left."""
        self._graphs, self._plan, self._is_given = graphs, plan, given is not None
        self.given = given or Given()
        self._answers: Answers = {}
        """The judge is asked once; later runs use its answers again."""
        result = run_plan(*graphs, plan)
        if judging is not None:
            result, self._answers, _ = consult(result, judging, tell)
        self.anchors, self.result, self.explainer = result.anchors, result, Explainer(result)
        self.applied: Applied = {}
        self.ranking = Ranking(result)
        if given is None:
            self.first = _own_pairs(result)
        else:
            self.first = review_order(result, Alignment(given.shown), is_its_own=False)
            self.first += _anchored_beside(given.shown, result)
        shown = {(c.source, c.target, c.relation) for c in self.first}
        accepted = (c for c in self.anchors if (c.source, c.target, c.relation) in shown)
        self.settled = settled_by(self.anchors, accepted, *graphs) | self.given.settled
        """What `--anchors` and `--alignment` say, which counts where there is no decision."""

    def run(self, applied: Applied) -> Realigned:
        """Changes nothing here, so that decisions can be made meanwhile."""
        result = run_plan(*self._graphs, replace(self._plan, anchors=self._anchors_with(applied)))
        # That decisions overrule some answers is no news to the one who made them.
        with warnings.catch_warnings(action="ignore", category=Ola2Warning):
            result = judged(result, self._answers, None, None)
        found = with_answers(result.found(warns=not self._is_given), result)
        return Realigned(result, review_order(result, found), applied)

    def adopt(self, run: Realigned, old: Queue) -> list[Correspondence]:
        """Go on from this run, and say what is proposed now."""
        self.result, self.explainer, self.applied = run.result, Explainer(run.result), run.applied
        self.ranking = Ranking(run.result)
        free = [c for c in run.ordered if not _is_forced(c, run.applied)]
        if self._is_given:
            free = self.first + _beside(self.first, free, old)
        # A decided pair keeps its last proposal that no anchor forced, in case it is reopened.
        settled = {*run.applied, *old.decisions} - {(c.source, c.target) for c in free}
        return [c for c in old.proposed if (c.source, c.target) in settled] + free

    def _anchors_with(self, decided: Applied) -> Alignment:
        """The decisions, and what `--anchors` and `--alignment` settle of other pairs."""
        stated: dict[Pair, list[Statement]] = {}
        for negated, some in ((False, self.anchors), (True, self.anchors.rejected)):
            for c in some:
                stated.setdefault((c.source, c.target), []).append(Statement(c, negated))
        stated |= {**self.given.settled, **decided}
        pairs = alignment_of([s for some in stated.values() for s in some])
        return replace(pairs, metadata=self.anchors.metadata)


def _own_pairs(result: Result) -> list[Correspondence]:
    found = with_answers(result.found(), result)
    if found.complex:
        warn(
            f"left out {len(found.complex)} complex correspondence(s): only pairs of entities "
            "are reviewed and exported. Give the decisions to ola2 align as --anchors."
        )
    return review_order(result, found)


def _anchored_beside(given: list[Correspondence], result: Result) -> list[Correspondence]:
    """The pairs of `--anchors` that the given alignment lacks."""
    pairs = {(c.source, c.target) for c in result.anchors} - {(c.source, c.target) for c in given}
    return [c for c in result.found(warns=False) if (c.source, c.target) in pairs] if pairs else []


def _is_forced(c: Correspondence, decided: Applied) -> bool:
    """Whether a run reported `c` only because it was told to."""
    stated = decided.get((c.source, c.target), ())
    return any(not s.negated and s.pair.relation == c.relation for s in stated)


def _beside(
    given: list[Correspondence], found: Iterable[Correspondence], queue: Queue
) -> list[Correspondence]:
    """The run's pairs of entities to which the given alignment leaves no equivalent."""
    pairs = {(c.source, c.target) for c in given}
    kept = (("open", EQUIVALENT), ("accepted", EQUIVALENT))
    taken = {end for pair in pairs if queue.status(pair) in kept for end in enumerate(pair)}
    return [
        c
        for c in found
        if (pair := (c.source, c.target)) not in pairs and taken.isdisjoint(enumerate(pair))
    ]


def remember(applied: Applied, decisions: Path) -> None:
    """Note which decisions were realigned with, so that a restart can show the same pairs."""
    with suppress(InputError):  # Without the note, Realign must be pressed again; no more.
        write_file(_note_beside(decisions), json.dumps(list(applied)).encode())


def remembered(decisions: Path) -> set[Pair]:
    try:
        return {
            (source, target) for source, target in json.loads(_note_beside(decisions).read_bytes())
        }
    except (OSError, ValueError, TypeError):
        return set()


def _note_beside(decisions: Path) -> Path:
    real = decisions.resolve()
    return real.with_name(f".{real.name}.realigned")

"""One review: the two ontologies, the latest run and the decisions, safe to use from threads."""

import warnings
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import asdict, replace
from pathlib import PurePath
from secrets import token_hex
from threading import Lock
from typing import Any

from ola2.alignment import Alignment, Correspondence, formats
from ola2.alignment.formats.format import Part
from ola2.errors import InputError, Ola2Error, Ola2Warning, warn
from ola2.explanation.explainer import Explainer
from ola2.judging.annotating import with_answers
from ola2.judging.asking import Answers, judged
from ola2.judging.choosing import review_order
from ola2.judging.consulting import Judging, consult
from ola2.matching.anchors import usable_anchors
from ola2.matching.plan import Plan
from ola2.pipeline import run_plan
from ola2.rdf.namespaces import SKOS
from ola2.web.review.decisions import Decisions, Pair, alignment_of
from ola2.web.review.entity_index import EntityIndex
from ola2.web.review.exporting import reviewed_alignment
from ola2.web.review.neighbourhood import neighbourhoods
from ola2.web.review.queue import Queue
from ola2.web.review.sheet import MANUAL, Statement

RELATIONS = ("=", "<", ">", f"{SKOS}closeMatch", f"{SKOS}relatedMatch")

Json = dict[str, Any]


class Busy(Ola2Error):
    """A run is under way."""


class Session:
    def __init__(
        self,
        source: EntityIndex,
        target: EntityIndex,
        plan: Plan,
        decisions: Decisions,
        judging: Judging | None = None,
        tell: Callable[[str], None] | None = None,
    ) -> None:
        """The first run goes without the decisions, so that the queue is the one that was left."""
        self._source, self._target, self._plan = source, target, plan
        self._adopt(decisions)
        result = run_plan(source.graph, target.graph, plan)
        self._answers: Answers = {}
        """The judge is asked once; later runs use its answers again."""
        if judging is not None:
            result, self._answers, _ = consult(result, judging, tell)
        self._anchors, self._explainer = result.anchors, Explainer(result)
        found, self._result = with_answers(result.found(), result), result
        self._queue = Queue(review_order(result, found), decisions, source.graph, target.graph)
        if found.complex:
            warn(
                f"left out {len(found.complex)} complex correspondence(s): only pairs of entities "
                "are reviewed and exported. Give the decisions to ola2 align as --anchors."
            )
        self._applied: dict[Pair, list[Statement]] = {}
        """The decisions that the latest run took as anchors."""
        self._pending = set(self._decided())
        self._revision = token_hex(8)
        """Tells a page that the review has gone on without it, in another tab or process."""
        self._state = Lock()
        self._running = Lock()
        self._catching = Lock()
        """Warnings are caught for the whole process, so only one thread may do that."""

    def queue(self) -> Json:
        with self._state:
            return self._summary() | {
                "source": PurePath(self._source.graph.name).name,
                "target": PurePath(self._target.graph.name).name,
                "file": self._queue.decisions.file.path.name,
                "rows": [self._queue.row(pair) for pair in self._queue],
            }

    def pair(self, pair: Pair) -> Json:
        """All that the page shows of any two entities."""
        entities, graphs = self._entities(pair), (self._source.graph, self._target.graph)
        with self._state:
            queue, explanation = self._queue, asdict(self._explainer.pair(*pair))
            for rival in explanation["rivals"]:
                rival["status"], _ = queue.status((rival["source"]["iri"], rival["target"]["iri"]))
            displacer = queue.displacer(pair)
            return {
                "row": queue.row(pair),
                "source": self._source.describe(entities[0]),
                "target": self._target.describe(entities[1]),
                "explanation": explanation,
                "displacer": displacer and queue.row(displacer),
                "neighbourhood": neighbourhoods(graphs, entities, queue.partners),
            }

    def partners(self, side: int, iri: str) -> list[str]:
        with self._state:
            rows = [self._queue.row(pair) for pair in self._queue._by_end[side].get(iri, ())]
        label = ("target_label", "source_label")[side]
        return [row[label] for row in rows if row["status"] in ("open", "accepted")]

    def accept(self, pair: Pair, relation: str | None, instead_of: Pair | None) -> Json:
        """Without a `relation`, the one that the pair has now."""
        if relation is not None and relation not in RELATIONS:
            raise InputError(f"{relation!r} is not one of the relations {', '.join(RELATIONS)}.")
        with self._state:
            stated = [self._rejection(instead_of)] if instead_of and instead_of != pair else []
            stated.append(self._statement(pair, relation or self._queue.status(pair)[1]))
            return self._changed(self._queue.decisions.add(stated))

    def reject(self, pair: Pair) -> Json:
        with self._state:
            return self._changed(self._queue.decisions.add([self._rejection(pair)]))

    def reopen(self, pair: Pair) -> Json:
        self._entities(pair)
        with self._state:
            return self._changed(self._queue.decisions.reopen(pair))

    def undo(self) -> Json:
        with self._state:
            return self._changed(self._queue.decisions.undo())

    def reload(self) -> Json:
        """Go on from what another program has made of the file."""
        with self._warnings() as said, self._state:
            decisions = self._queue.decisions.read_again()
            self._adopt(decisions)
            self._replace_queue(self._queue.proposed, decisions)
        return self.queue() | {"warnings": said}

    def realign(self) -> Json:
        """Run again on the graphs in memory. Decisions may be made meanwhile."""
        if not self._running.acquire(blocking=False):
            raise Busy("the ontologies are being realigned already.")
        try:
            with self._warnings() as said:
                counts = self._realign()
        finally:
            self._running.release()
        return self.queue() | counts | {"warnings": said}

    def export(self, name: str) -> tuple[bytes, list[str]]:
        """The alignment with the decisions applied, and what the format made of it."""
        holds = formats.choose("", name).holds
        with self._warnings() as said:
            with self._state:
                alignment = reviewed_alignment(self._queue, self._anchors, self._result)
            if Part.METADATA not in holds:
                alignment = _without_own_marks(alignment, holds)
            content = formats.write(alignment, "", name, converted=False)
        return content, said

    def _realign(self) -> dict[str, int]:
        with self._state:
            applied = {pair: self._queue.decisions.about(pair) for pair in self._decided()}
        plan = replace(self._plan, anchors=self._anchors_with(applied))
        result = run_plan(self._source.graph, self._target.graph, plan)
        # That decisions overrule some answers is no news to the one who made them.
        with warnings.catch_warnings(action="ignore", category=Ola2Warning):
            result = judged(result, self._answers, None, None)
        explainer = Explainer(result)
        ordered = review_order(result, with_answers(result.found(), result))
        with self._state:
            old = self._queue
            free = [c for c in ordered if not _is_forced(c, applied)]
            # A decided pair keeps its last proposal that no anchor forced, in case it is reopened.
            settled = {*applied, *old.decisions} - {(c.source, c.target) for c in free}
            kept = [c for c in old.proposed if (c.source, c.target) in settled]
            self._explainer, self._applied = explainer, applied
            self._replace_queue([*kept, *free], old.decisions)
            before, after = old.proposals.keys(), self._queue.proposals.keys()
            return {"added": len(after - before), "removed": len(before - after)}

    def _anchors_with(self, decided: dict[Pair, list[Statement]]) -> Alignment:
        """The decisions, and those of `--anchors` that are about other pairs."""
        stated = [
            Statement(c, negated)
            for negated, given in ((False, self._anchors), (True, self._anchors.rejected))
            for c in given
            if (c.source, c.target) not in decided
        ]
        pairs = alignment_of([*stated, *(s for some in decided.values() for s in some)])
        return replace(pairs, metadata=self._anchors.metadata)

    def _adopt(self, decisions: Decisions) -> None:
        """Refuse a file that `--anchors` would refuse, or read otherwise once it had our rows."""
        source, target = self._source.graph, self._target.graph
        pairs = list(decisions)
        forward = any(source.find(a) and target.find(b) for a, b in pairs)
        if not forward and any(source.find(b) and target.find(a) for a, b in pairs):
            raise InputError(
                f"{decisions.file.path} runs from {target.name} to {source.name}. "
                "Give the ontologies in that order, or turn the file round with ola2 invert."
            )
        usable_anchors(decisions.as_anchors(), source, target)
        decisions.file.known = decisions.content

    def _replace_queue(self, proposals: Iterable[Correspondence], decisions: Decisions) -> None:
        self._queue = Queue(proposals, decisions, self._source.graph, self._target.graph)
        self._pending = set(filter(self._is_pending, [*self._decided(), *self._applied]))
        self._revision = token_hex(8)

    def _decided(self) -> list[Pair]:
        return [pair for pair in self._queue if pair in self._queue.decisions]

    def _is_pending(self, pair: Pair) -> bool:
        return self._queue.decisions.about(pair) != self._applied.get(pair, [])

    def _entities(self, pair: Pair) -> tuple[int, int]:
        source, target = self._source.graph, self._target.graph
        for graph, iri in zip((source, target), pair, strict=True):
            if not graph.find(iri):
                raise InputError(f"{graph.name} has no entity {iri}.")
        both = [(a, b) for a in source.find(pair[0]) for b in target.find(pair[1])]
        return min(both, key=lambda ends: source.kind(ends[0]) != target.kind(ends[1]))

    def _statement(self, pair: Pair, relation: str, *, negated: bool = False) -> Statement:
        self._entities(pair)
        c = self._queue.without_answer(pair)
        return Statement(
            replace(c, relation=relation, confidence=1.0, justification=MANUAL), negated
        )

    def _rejection(self, pair: Pair) -> Statement:
        return self._statement(pair, self._queue.proposed_relation(pair), negated=True)

    def _changed(self, pairs: list[Pair]) -> Json:
        """The rows of these pairs, then of those that they may have displaced or set free."""
        queue, before = self._queue, self._revision
        queue.enter(pairs)
        self._pending.difference_update(pairs)
        self._pending.update(filter(self._is_pending, pairs))
        self._revision = token_hex(8)
        touched = [*pairs, *(other for pair in pairs for other in queue.sharing_an_entity(pair))]
        rows = [queue.row(pair) for pair in dict.fromkeys(touched)]
        return self._summary() | {"before": before, "rows": rows}

    def _summary(self) -> Json:
        return {
            "revision": self._revision,
            "can_undo": self._queue.decisions.can_undo,
            "pending": len(self._pending),
        }

    @contextmanager
    def _warnings(self) -> Iterator[list[str]]:
        said: list[str] = []
        with self._catching, warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", Ola2Warning)
            yield said
        said += dict.fromkeys(str(w.message) for w in caught if w.category is Ola2Warning)


def _without_own_marks(alignment: Alignment, holds: Part) -> Alignment:
    """Nobody who picks a format without what a review adds misses it, so it gets no warning."""

    def plain(c: Correspondence) -> Correspondence:
        if c.justification == MANUAL and Part.JUSTIFICATIONS not in holds:
            c = replace(c, justification="")
        if "author_id" not in c.annotations and Part.COLUMNS not in holds:
            c = replace(
                c, annotations={k: v for k, v in c.annotations.items() if k != "mapping_date"}
            )
        return c

    metadata = {k: v for k, v in alignment.metadata.items() if k != "mapping_set_source"}
    return replace(
        alignment, correspondences=tuple(map(plain, alignment)), rejected=(), metadata=metadata
    )


def _is_forced(c: Correspondence, decided: dict[Pair, list[Statement]]) -> bool:
    """Whether a run reported `c` only because it was told to."""
    stated = decided.get((c.source, c.target), ())
    return any(not s.negated and s.pair.relation == c.relation for s in stated)

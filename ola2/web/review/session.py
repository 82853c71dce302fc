"""One review: the two ontologies, the latest run and the decisions, safe to use from threads."""

import warnings
from base64 import b64encode
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import PurePath
from threading import Lock

import numpy as np

from ola2.alignment import Alignment, Correspondence
from ola2.alignment.relations import EQUIVALENT
from ola2.alignment.slots import NO_TERM
from ola2.errors import InputError, Ola2Error, Ola2Warning
from ola2.judging.consulting import Judging
from ola2.matching.anchors import usable_anchors
from ola2.matching.plan import Plan
from ola2.ontology.graph import BoolArray
from ola2.rdf.namespaces import SKOS
from ola2.web.review.decisions import Decisions, Pair, no_match, pair_of
from ola2.web.review.entity_index import EntityIndex, words_of
from ola2.web.review.exporting import content_of, reviewed_alignment
from ola2.web.review.given import read_given
from ola2.web.review.news import news_of
from ola2.web.review.proposing import Proposer, remember, remembered
from ola2.web.review.queue import Queue
from ola2.web.review.revisions import Change, Revisions
from ola2.web.review.sheet import MANUAL, Statement
from ola2.web.review.unmatched import SIDES, Unmatched
from ola2.web.review.views import Json, decisions_on, entities_of, entity_of, pair_view

RELATIONS = ("=", "<", ">", f"{SKOS}closeMatch", f"{SKOS}relatedMatch")


class Busy(Ola2Error):
    """A run is under way."""


@dataclass(frozen=True, slots=True)
class Sender:
    """Who asks, and what they know."""

    tab: str = ""
    seen: str | None = None
    """The revision that the tab shows."""
    author: str | None = None
    comment: str = ""


@dataclass(frozen=True, slots=True)
class Verdict:
    pair: Pair
    accepts: bool
    relation: str | None = None
    """By default, the one that the pair has now."""


class Session:
    def __init__(
        self,
        indexes: tuple[EntityIndex, EntityIndex],
        plan: Plan,
        decisions: Decisions,
        *,
        alignment: Alignment | None = None,
        author: str = "",
        judging: Judging | None = None,
        tell: Callable[[str], None] | None = None,
    ) -> None:
        self.indexes, self._graphs = indexes, (indexes[0].graph, indexes[1].graph)
        self._author, self._revisions = author, Revisions()
        self._state, self._running, self._ranking = Lock(), Lock(), Lock()
        self._catching = Lock()
        """Warnings are caught for the whole process, so only one thread may do that."""
        self._adopt(decisions)
        given = None if alignment is None else read_given(alignment, *self._graphs)
        self._proposer = Proposer(self._graphs, plan, given, judging, tell)
        self._replace_queue(self._proposer.first, decisions)
        if earlier := remembered(decisions.file.path).intersection(decisions):
            self._realign(earlier)

    def queue(self, tab: str = "") -> Json:
        with self._state:
            return self._summary(tab) | {
                "source": PurePath(self._graphs[0].name).name,
                "target": PurePath(self._graphs[1].name).name,
                "file": self._queue.decisions.file.path.name,
                "author": self._author,
                "rows": [self._queue.row(pair) for pair in self._queue],
            }

    def changes(self, sender: Sender) -> Json:
        """What a tab has missed."""
        with self._state:
            return self._since(sender, sender.seen or "")

    def pair(self, pair: Pair) -> Json:
        """All that the page shows of any two entities."""
        with self._state:
            given = self._proposer.given.alignment
            rows = [c for c in (given[pair[0]] if pair in given else ()) if c.target == pair[1]]
            every = tuple(row for c in rows for row in c.rows())
            view = pair_view(pair, self.indexes, self._queue, self._proposer.explainer, every)
            return view | {"revision": self._revisions.current}

    def unmatched(self) -> Json:
        with self._with_candidates() as unmatched:
            return {"rows": unmatched.rows()}

    def entity(self, side: int, iri: str) -> Json:
        """One entity with its candidates, after the pairs that it has."""
        entity = entity_of(self._graphs[side], iri)
        with self._with_candidates() as unmatched:
            queue, ranked = self._queue, dict(unmatched.candidates(side, iri))
            candidates = [
                queue.row(pair)
                | {"chance": ranked.get(pair), "taken_by": self._partners(1 - side, pair, iri)}
                for pair in dict.fromkeys([*queue.standing(side, iri), *ranked])
            ]
            return {
                "row": unmatched.row(side, entity),
                "entity": self.indexes[side].describe(entity),
                "candidates": candidates,
                "revision": self._revisions.current,
                "decisions": decisions_on(no_match(side, iri), queue),
            }

    def partners(self, side: int, iri: str) -> list[str]:
        """The labels of an entity's partners."""
        with self._state:
            pairs = self._queue.standing(side, iri)
        return [self._graphs[1 - side].labels_of(pair[1 - side])[0] for pair in pairs]

    def filter(self, query: str, branch: tuple[int, str] | None) -> Json:
        """For each word, and for the branch, which entities pass: a bit for each."""
        words = [[_bits(index.having(word)) for index in self.indexes] for word in words_of(query)]
        inside = None if branch is None else _bits(self.indexes[branch[0]].branch(branch[1]))
        return {"words": words, "branch": inside}

    def coverage(self, branch: tuple[int, str] | None) -> Json:
        inside = {} if branch is None else {branch[0]: self.indexes[branch[0]].branch(branch[1])}
        with self._state:
            return {
                name: self._unmatched.coverage(n, inside.get(n)) for n, name in enumerate(SIDES)
            }

    def decide(self, verdicts: Sequence[Verdict], sender: Sender) -> Json:
        """One step. An accepted equivalence takes back a "no match" of its entities."""
        with self._state:
            self._revisions.check(sender.seen, [verdict.pair for verdict in verdicts])
            stated = [self._statement(v, sender) for v in {v.pair: v for v in verdicts}.values()]
            equal = (s for s in stated if not s.negated and s.pair.relation == EQUIVALENT)
            closed = {no_match(*end) for s in equal for end in enumerate(pair_of(s))}
            closed -= set(map(pair_of, stated))
            return self._step(stated, sorted(closed.intersection(self._queue.decisions)), sender)

    def reopen(self, pair: Pair, sender: Sender) -> Json:
        self._check_known(pair)
        with self._state:
            self._revisions.check(sender.seen, [pair])
            return self._step([], [pair], sender)

    def undo(self, sender: Sender) -> Json:
        with self._state:
            decisions = self._queue.decisions
            pairs = decisions.last_step(sender.tab)
            return self._changing(pairs, sender, lambda: decisions.undo(sender.tab))

    def reload(self, tab: str = "") -> Json:
        """Go on from what another program has made of the file."""
        with self._warnings() as said, self._state:
            decisions = self._queue.decisions.read_again()
            self._adopt(decisions)
            self._replace_queue(self._queue.proposed, decisions, self._queue.new)
            self._revisions.begin("another tab has read the decisions file again")
        return self.queue(tab) | {"warnings": said}

    def realign(self, tab: str = "") -> Json:
        """Run again on the graphs in memory. Decisions may be made meanwhile."""
        if not self._running.acquire(blocking=False):
            raise Busy("the ontologies are being realigned already.")
        try:
            with self._warnings() as said:
                counts = self._realign(None)
            remember(self._proposer.applied, self._queue.decisions.file.path)
        finally:
            self._running.release()
        return self.queue(tab) | counts | {"warnings": said}

    def export(self, name: str, seen: str | None = None) -> tuple[bytes, list[str]]:
        """The alignment with the decisions applied, and what the format made of it."""
        with self._warnings() as said:
            with self._state:
                self._revisions.check(seen)
                alignment = reviewed_alignment(self._queue, self._proposer)
            content = content_of(alignment, name)
        return content, said

    def _realign(self, only: Collection[Pair] | None) -> dict[str, int]:
        with self._state:
            pairs = [pair for pair in self._queue.decided() if only is None or pair in only]
            applied = {pair: self._queue.decisions.about(pair) for pair in pairs}
        run = self._proposer.run(applied)
        with self._state:
            old = self._queue
            proposals = self._proposer.adopt(run, old)
            before, after = old.proposals.keys(), {(c.source, c.target) for c in proposals}
            self._replace_queue(proposals, old.decisions, after - before)
            if only is None:
                self._revisions.begin("another tab has realigned")
            return {"added": len(after - before), "removed": len(before - after)}

    def _adopt(self, decisions: Decisions) -> None:
        """Refuse a file that `--anchors` would refuse, or read otherwise once it had our rows."""
        (source, target), pairs = self._graphs, list(decisions)
        forward = any(source.find(a) and target.find(b) for a, b in pairs)
        if not forward and any(source.find(b) and target.find(a) for a, b in pairs):
            raise InputError(
                f"{decisions.file.path} runs from {target.name} to {source.name}. "
                "Give the ontologies in that order, or turn the file round with ola2 invert."
            )
        usable_anchors(decisions.as_anchors(), source, target)
        decisions.file.known = decisions.content

    def _replace_queue(
        self, proposals: Iterable[Correspondence], decisions: Decisions, new: Collection[Pair] = ()
    ) -> None:
        self._queue = Queue(proposals, decisions, self._graphs, self._proposer.given.settled, new)
        self._unmatched = Unmatched(self._proposer.result, self._queue)
        pairs = [*self._queue.decided(), *self._proposer.applied]
        self._pending = set(filter(self._is_pending, pairs))

    def _is_pending(self, pair: Pair) -> bool:
        return set(self._queue.decisions.about(pair)) != set(self._proposer.applied.get(pair, ()))

    def _partners(self, side: int, pair: Pair, but: str) -> list[str]:
        others = (other[1 - side] for other in self._queue.equivalents(side, pair[side]))
        return [self._graphs[1 - side].labels_of(iri)[0] for iri in others if iri != but]

    def _check_known(self, pair: Pair) -> None:
        if pair.count(NO_TERM) == 1:
            side = 1 - pair.index(NO_TERM)
            entity_of(self._graphs[side], pair[side])
        else:
            entities_of(self._graphs, pair)

    def _statement(self, verdict: Verdict, sender: Sender) -> Statement:
        queue, pair = self._queue, verdict.pair
        self._check_known(pair)
        now = queue.status(pair)[1] if verdict.accepts else queue.proposed_relation(pair)
        relation = verdict.relation or now
        if relation not in (*RELATIONS, now):
            raise InputError(f"{relation!r} is not one of the relations {', '.join(RELATIONS)}.")
        if NO_TERM in pair:
            equal = (other for end in enumerate(pair) for other in queue.equivalents(*end))
            if not verdict.accepts or relation != EQUIVALENT or any(map(queue.about, equal)):
                raise InputError("an entity with an accepted equivalent cannot have no match.")
        c = Correspondence(*pair, relation, justification=MANUAL)
        shown = queue.labelled(pair)
        c = replace(c, source_label=shown.source_label, target_label=shown.target_label)
        author = self._author if sender.author is None else sender.author
        return Statement(c, not verdict.accepts, author, sender.comment)

    def _step(self, stated: Sequence[Statement], reopened: list[Pair], sender: Sender) -> Json:
        pairs, decisions = [*map(pair_of, stated), *reopened], self._queue.decisions
        return self._changing(pairs, sender, lambda: decisions.add(stated, reopened, sender.tab))

    def _changing(self, pairs: list[Pair], sender: Sender, save: Callable[[], None]) -> Json:
        """Save a step on these pairs, and tell of them and of those that it displaced or freed."""
        queue, revision = self._queue, self._revisions.current
        around = (other for pair in pairs for other in queue.sharing_an_entity(pair))
        before = {pair: queue.status(pair) for pair in (*pairs, *around)}
        save()
        queue.enter(pairs)
        changed = [pair for pair, was in before.items() if queue.status(pair) != was]
        touched, news = list(dict.fromkeys([*pairs, *changed])), news_of(before, queue)
        for side, iri in {end for pair in touched for end in enumerate(pair)}:
            self._unmatched.refresh(side, iri)
        self._pending.difference_update(pairs)
        self._pending.update(filter(self._is_pending, pairs))
        self._revisions.add(Change(sender.tab, touched, news or "commented on a decision"))
        first = {"source": pairs[0][0], "target": pairs[0][1]} if pairs else None
        answer = self._since(sender, sender.seen or revision)
        return answer | {"before": revision, "done": news, "first": first}

    def _since(self, sender: Sender, revision: str) -> Json:
        changes, summary = self._revisions.since(revision), self._summary(sender.tab)
        if changes is None:
            return summary | {"rows": None, "news": self._revisions.cause}
        pairs = dict.fromkeys(pair for change in changes for pair in change.pairs)
        ends = dict.fromkeys(end for pair in pairs for end in enumerate(pair) if end[1] != NO_TERM)
        others = [change.news for change in changes if change.tab != sender.tab]
        return summary | {
            "rows": [self._queue.row(pair) for pair in pairs if NO_TERM not in pair],
            "entities": [self._unmatched.row(s, self._graphs[s].find(iri)[0]) for s, iri in ends],
            "news": f"another tab has {'; '.join(others[-3:])}" if others else "",
        }

    def _summary(self, tab: str) -> Json:
        return {
            "revision": self._revisions.current,
            "can_undo": self._queue.decisions.can_undo(tab),
            "pending": len(self._pending),
        }

    @contextmanager
    def _with_candidates(self) -> Iterator[Unmatched]:
        """The first search takes as long as a run, and must not hold up decisions."""
        with self._ranking:
            self._unmatched.prepare()
        with self._state:
            yield self._unmatched

    @contextmanager
    def _warnings(self) -> Iterator[list[str]]:
        said: list[str] = []
        with self._catching, warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", Ola2Warning)
            yield said
        said += dict.fromkeys(str(w.message) for w in caught if w.category is Ola2Warning)


def _bits(passing: BoolArray) -> str:
    return b64encode(np.packbits(passing, bitorder="little").tobytes()).decode()

"""One review: the two ontologies, the latest run and the decisions, safe to use from threads."""

import warnings
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import PurePath
from threading import Lock

from ola2.alignment import Alignment, Correspondence
from ola2.alignment.slots import NO_TERM
from ola2.errors import Ola2Error, Ola2Warning
from ola2.judging.consulting import Judging
from ola2.matching.plan import Plan
from ola2.web.review.decisions import Decisions, Pair, no_match, pair_of
from ola2.web.review.entity_index import EntityIndex
from ola2.web.review.exporting import content_of, reviewed_alignment
from ola2.web.review.given import read_given
from ola2.web.review.news import news_of
from ola2.web.review.proposing import Proposer, remember, remembered
from ola2.web.review.queue import Queue
from ola2.web.review.revisions import Change, Revisions
from ola2.web.review.sheet import Statement
from ola2.web.review.unmatched import SIDES, Unmatched
from ola2.web.review.verdicts import Sender, Verdict, check_known, step_of
from ola2.web.review.views import Json, decisions_on, entity_of, pair_view


class Busy(Ola2Error):
    """A run is under way."""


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
        self._state, self._running = Lock(), Lock()
        self._catching = Lock()
        """Warnings are caught for the whole process, so only one thread may do that."""
        decisions.adopt(*self._graphs)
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

    def prepare(self) -> None:
        self._proposer.ranking.begin()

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
            author = self._author if sender.author is None else sender.author
            return self._step(*step_of(verdicts, self._queue, author, sender.comment), sender)

    def reopen(self, pair: Pair, sender: Sender) -> Json:
        check_known(pair, self._queue)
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
            decisions.adopt(*self._graphs)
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

    def _replace_queue(
        self, proposals: Iterable[Correspondence], decisions: Decisions, new: Collection[Pair] = ()
    ) -> None:
        self._queue = Queue(proposals, decisions, self._graphs, self._proposer.settled, new)
        self._unmatched = Unmatched(self._proposer.ranking, self._queue)
        pairs = [*self._queue.decided(), *self._proposer.applied]
        self._pending = set(filter(self._is_pending, pairs))

    def _is_pending(self, pair: Pair) -> bool:
        return set(self._queue.decisions.about(pair)) != set(self._proposer.applied.get(pair, ()))

    def _partners(self, side: int, pair: Pair, but: str) -> list[str]:
        others = (other[1 - side] for other in self._queue.equivalents(side, pair[side]))
        return [self._graphs[1 - side].labels_of(iri)[0] for iri in others if iri != but]

    def _step(self, stated: Sequence[Statement], reopened: list[Pair], sender: Sender) -> Json:
        pairs, decisions = [*map(pair_of, stated), *reopened], self._queue.decisions
        return self._changing(pairs, sender, lambda: decisions.add(stated, reopened, sender.tab))

    def _changing(self, pairs: list[Pair], sender: Sender, save: Callable[[], bool]) -> Json:
        """Save a step on these pairs, and tell of them and of those that it displaced or freed."""
        queue, revision = self._queue, self._revisions.current
        around = (other for pair in pairs for other in queue.sharing_an_entity(pair))
        before = {pair: queue.status(pair) for pair in (*pairs, *around)}
        is_written = save()
        queue.enter(pairs)
        changed = [pair for pair, was in before.items() if queue.status(pair) != was]
        touched, news = list(dict.fromkeys([*pairs, *changed])), news_of(before, queue)
        for side, iri in {end for pair in touched for end in enumerate(pair)}:
            self._unmatched.refresh(side, iri)
        self._pending.difference_update(pairs)
        self._pending.update(filter(self._is_pending, pairs))
        if is_written:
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
            "entities": [self._unmatched.change(*end) for end in ends],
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
        while True:
            (ranking := self._proposer.ranking).candidates()
            with self._state:
                if ranking is self._proposer.ranking:  # Else a realignment has ended meanwhile.
                    yield self._unmatched
                    return

    @contextmanager
    def _warnings(self) -> Iterator[list[str]]:
        said: list[str] = []
        with self._catching, warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", Ola2Warning)
            yield said
        said += dict.fromkeys(str(w.message) for w in caught if w.category is Ola2Warning)

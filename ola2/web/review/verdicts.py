"""What a tab asks to decide, checked and turned into statements for the file."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from ola2.alignment import Correspondence
from ola2.alignment.relations import EQUIVALENT
from ola2.alignment.slots import NO_TERM
from ola2.errors import InputError
from ola2.rdf.namespaces import SKOS
from ola2.web.review.decisions import Pair, no_match, pair_of
from ola2.web.review.queue import Queue
from ola2.web.review.sheet import MANUAL, Statement
from ola2.web.review.views import entity_of

RELATIONS = ("=", "<", ">", f"{SKOS}closeMatch", f"{SKOS}relatedMatch")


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


def step_of(
    verdicts: Iterable[Verdict], queue: Queue, author: str, comment: str
) -> tuple[list[Statement], list[Pair]]:
    """The last verdict on each pair, and each "no match" that an accepted equivalence ends."""
    last = {verdict.pair: verdict for verdict in verdicts}
    stated = [Statement(_row(v, queue), not v.accepts, author, comment) for v in last.values()]
    equal = (s for s in stated if not s.negated and s.pair.relation == EQUIVALENT)
    closed = {no_match(*end) for s in equal for end in enumerate(pair_of(s))} - last.keys()
    return stated, sorted(closed.intersection(queue.decisions))


def check_known(pair: Pair, queue: Queue) -> None:
    for graph, iri in zip(queue.graphs, pair, strict=True):
        if iri != NO_TERM or pair[0] == pair[1]:
            entity_of(graph, iri)


def _row(verdict: Verdict, queue: Queue) -> Correspondence:
    pair = verdict.pair
    check_known(pair, queue)
    now = queue.status(pair)[1] if verdict.accepts else queue.proposed_relation(pair)
    relation = verdict.relation or now
    if relation not in (*RELATIONS, now):
        raise InputError(f"{relation!r} is not one of the relations {', '.join(RELATIONS)}.")
    if NO_TERM in pair:
        equal = (other for end in enumerate(pair) for other in queue.equivalents(*end))
        if not verdict.accepts or relation != EQUIVALENT or any(map(queue.about, equal)):
            raise InputError("an entity with an accepted equivalent cannot have no match.")
    c, shown = Correspondence(*pair, relation, justification=MANUAL), queue.labelled(pair)
    return replace(c, source_label=shown.source_label, target_label=shown.target_label)

"""An existing alignment that is reviewed in place of a run's: another tool's, or an update's."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace

from ola2.alignment import Alignment, Correspondence, unpaired
from ola2.alignment.operations import invert
from ola2.alignment.relations import INCOMPATIBLE, UNDECIDED
from ola2.curation.carrying import FOLLOWED
from ola2.curation.proposing import UNREVIEWED
from ola2.errors import InputError, warn
from ola2.evaluation.details import labelled
from ola2.matching.anchors import with_current_spelling
from ola2.ontology import OntologyGraph
from ola2.web.review.decisions import Pair, no_match, pair_of
from ola2.web.review.sheet import MANUAL, Statement


@dataclass(frozen=True, slots=True)
class Given:
    alignment: Alignment = field(default_factory=Alignment)
    """All of it, from source to target."""
    shown: list[Correspondence] = field(default_factory=list)
    settled: dict[Pair, list[Statement]] = field(default_factory=dict)
    """What a curator has said in it: rows of their own making, rejections and "no match"."""
    unshown: list[Correspondence] = field(default_factory=list)
    """Rows that the page has no place for. An export has them as they came."""


def read_given(alignment: Alignment, source: OntologyGraph, target: OntologyGraph) -> Given:
    """Raises InputError if it is about other ontologies."""
    name = alignment.origin or "the alignment"
    alignment = with_current_spelling(name, alignment, source, target)
    every = [*alignment, *alignment.rejected]

    def is_known(c: Correspondence) -> bool:
        return bool(source.find(c.source) and target.find(c.target))

    if every and not any(map(is_known, every)):
        if not any(source.find(c.target) and target.find(c.source) for c in every):
            raise InputError(
                f"{name} has no pair of an entity of {source.name} with one of {target.name}: "
                f"its first joins {every[0].source} and {every[0].target}."
            )
        warn(f"{name} runs from {target.name} to {source.name}, so it is read the other way round.")
        alignment = invert(alignment)
    shown, unshown = list[Correspondence](), list[Correspondence]()
    for c in alignment:
        (shown if is_known(c) and c.relation not in (INCOMPATIBLE, UNDECIDED) else unshown).append(
            c
        )
    if count := len(unshown) + len(alignment.complex):
        warn(
            f"{count} correspondence(s) of {name} are not shown, and are exported as they came: "
            "they are complex, have the relation % or ?, or name an entity that is not in its "
            "ontology."
        )
    made = (row for c in shown for row in c.rows() if _is_a_curators(row))
    settled = settled_by(alignment, made, source, target)
    return Given(alignment, [labelled(c, source, target) for c in shown], settled, unshown)


def settled_by(
    alignment: Alignment,
    accepted: Iterable[Correspondence],
    source: OntologyGraph,
    target: OntologyGraph,
) -> dict[Pair, list[Statement]]:
    """Its rejections, its "no match", and those of its rows that count as accepted."""
    rejected = (c for c in alignment.rejected if source.find(c.source) and target.find(c.target))
    stated = [_statement(c, negated=True) for c in rejected]
    denied = {s.pair for s in stated}
    stated += [s for s in map(_statement, accepted) if s.pair not in denied]
    for side, slot in enumerate(unpaired.SIDES):
        iris = unpaired.without_match(alignment, slot, (target, source)[side].iri)
        stated += [Statement(Correspondence(*no_match(side, iri))) for iri in sorted(iris)]
    settled: dict[Pair, list[Statement]] = {}
    for statement in stated:
        settled.setdefault(pair_of(statement), []).append(statement)
    return settled


def as_reviewed(c: Correspondence) -> Correspondence:
    """A row that has now been accepted, without the mark that `update` gave its proposal."""
    comment = c.annotations.get("comment", "")
    if UNREVIEWED not in comment:
        return c
    return replace(
        c, annotations={**c.annotations, "comment": comment.replace(UNREVIEWED, "").strip()}
    )


def _is_a_curators(c: Correspondence) -> bool:
    """A row that an update has moved to another term wants a second look."""
    is_signed = c.justification == MANUAL or "reviewer_id" in c.annotations
    return is_signed and FOLLOWED not in c.annotations.get("comment", "")


def _statement(c: Correspondence, *, negated: bool = False) -> Statement:
    author = c.annotations.get("author_id") or c.annotations.get("author_label", "")
    pair = Correspondence(c.source, c.target, c.relation, justification=c.justification)
    return Statement(pair, negated, author, c.annotations.get("comment", ""))

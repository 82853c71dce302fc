"""What an explanation holds, and how it prints. Every number is one that the run used."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Literal

from ola2.explanation.roles import role_name

_NEIGHBOURS = 10

Outcome = Literal[
    "reported",
    "second partner",
    "anchor",
    "rejected",
    "never a candidate",
    "too weak",
    "outbid",
    "tied",
    "dropped by repair",
    "not asked for",
]

Directions = tuple[float, float]
"""In the frame of the source entity, and in that of the target entity."""


@dataclass(frozen=True, slots=True)
class Entity:
    iri: str
    label: str
    kind: str


@dataclass(frozen=True, slots=True)
class SourceEvidence:
    """What one source of evidence made of a pair."""

    name: str
    score: float | None
    """None if it is silent on this pair and speaks only of its rivals."""
    on_pair: Directions | None = None
    """Its mass on this pair; None, like the next two, if the pair was not in the last fusion.
    What the three leave is on the whole frame."""
    on_rivals: Directions | None = None
    on_no_partner: Directions | None = None
    source_name: str | None = None
    """The label or synonym that gave the score, as written; None if the source reads no names."""
    target_name: str | None = None
    remark: str | None = field(default=None, kw_only=True)
    """What it found, in words, if it has a weight other than 0."""
    weight: float | None = None
    """What it adds to the pair's log-odds, if it weighs single pairs: above 0 for, below against.
    Such a source puts no mass in the frames, and its score may be an objection's strength."""


@dataclass(frozen=True, slots=True)
class Rival:
    """Another candidate of either entity."""

    source: Entity
    target: Entity
    confidence: float
    reported: bool


@dataclass(frozen=True, slots=True)
class Neighbour:
    """A pair that the last step of propagation selected in support."""

    role: str
    """The link to it, `^link` for the link from it, or `leaves` for all literal evidence."""
    source_label: str
    target_label: str
    value: float
    share: float
    """What it adds to the pair's `structure` or `shape` score."""


@dataclass(frozen=True, slots=True)
class JudgeAnswer:
    """What a judge said of the pair, and what came of it."""

    judge: str
    probability: float
    """The judge's, that the two are equivalent."""
    relation: str | None
    """Another relation that it proposed, from source to target."""
    reason: str
    """In the judge's words, which nothing has checked."""
    reliability: float
    """How far such an answer of this judge is believed, from 0 for a coin to 1."""
    before: float
    """The chance of the pair without the answer."""
    after: float


@dataclass(frozen=True, slots=True)
class Explanation:
    """Why a pair is in the alignment, or is not."""

    source: Entity
    target: Entity
    outcome: Outcome
    reason: str
    confidence: float = 0.0
    support: float = 0.0
    """From fusion, before the discount for coincidence."""
    belief: Directions | None = None
    """None, like `plausibility`, if the pair was not in the last fusion."""
    plausibility: Directions | None = None
    conflict: float = 0.0
    evidence: tuple[SourceEvidence, ...] = ()
    rivals: tuple[Rival, ...] = ()
    neighbours: tuple[Neighbour, ...] = ()
    frame_support: float | None = None
    """What the frames gave, to whose log-odds the weights are added to make `support`; None if the
    pair was not in the last fusion."""
    answer: JudgeAnswer | None = None
    """None unless a judge answered about this pair."""
    in_words: str = ""
    """What speaks for the pair and against it, in one or two sentences."""
    reported_as: str | None = None
    """The relation, such as `<`, if the alignment has the pair under one other than equivalence.
    `outcome` and the numbers are about the equivalence."""

    @property
    def reported(self) -> bool:
        return self.outcome in ("reported", "second partner", "anchor")

    def __str__(self) -> str:
        return "\n".join(lines_of(self))


def lines_of(e: Explanation) -> Iterator[str]:
    yield f"{e.source.label} = {e.target.label}: {e.outcome}" + (
        f"; reported as {e.reported_as.rpartition('#')[2]}" if e.reported_as else ""
    )
    yield f"  {e.source.iri}"
    yield f"  {e.target.iri}"
    yield f"  {e.in_words}"
    yield f"  {e.reason}"
    if e.answer and e.answer.relation:
        yield f"  the judge's relation: {e.answer.relation.rpartition('#')[2]}"
    if e.answer and e.answer.reason:
        yield f"  the judge's reason: {e.answer.reason!r}"
    if e.evidence:
        yield f"  confidence {e.confidence:g}, support {e.support:.3f}, conflict {e.conflict:.3f}"
        named = (t for t in e.evidence if t.source_name is not None)
        if best := max(named, key=lambda t: (t.weight is None, t.score or 0), default=None):
            yield f"  nearest names: {best.source_name!r} and {best.target_name!r}"
        yield ""
    likenesses = [t for t in e.evidence if t.weight is None]
    if e.plausibility:
        yield "  Masses are in the frame of the source entity / of the target entity."
        yield f"  {'source':<13} score  {'on the pair':<11}  {'on rivals':<11}  on no partner"
        for t in likenesses:
            score = "    -" if t.score is None else f"{t.score:.3f}"
            masses = "  ".join(map(_both, (t.on_pair, t.on_rivals, t.on_no_partner)))
            yield f"  {t.name:<13} {score}  {masses}"
        yield f"  {'belief':<20} {_both(e.belief)}"
        yield f"  {'plausibility':<20} {_both(e.plausibility)}"
    elif likenesses:
        yield f"  {'source':<13} score"
        yield from (f"  {t.name:<13} {t.score:.3f}" for t in likenesses)
    yield from _weight_lines(e)
    if e.rivals:
        yield from ("", "  rivals")
        for r in e.rivals:
            mark = "  (reported)" * r.reported
            yield f"    {r.confidence:.3f}  {r.source.label} = {r.target.label}{mark}"
    if e.neighbours:
        yield from ("", "  neighbours, with what each adds")
        for n in e.neighbours[:_NEIGHBOURS]:
            pair = n.source_label
            if n.role != "leaves":
                pair += f" = {n.target_label} ({n.value:.2f})"
            yield f"    {n.share:.3f}  {role_name(n.role)}: {pair}"
        if rest := e.neighbours[_NEIGHBOURS:]:
            yield f"    {sum(n.share for n in rest):.3f}  {len(rest)} more"


def _weight_lines(e: Explanation) -> Iterator[str]:
    if not (weighing := [t for t in e.evidence if t.weight is not None]):
        return
    yield ""
    if e.outcome == "anchor":
        yield "  An anchor has full support, whatever the weights."
    elif e.frame_support is None:
        yield "  Weights are in log-odds. The pair has no support from the frames to add them to."
    else:
        yield f"  The frames give the support {e.frame_support:.3f}. Weights add to its log-odds."
    yield f"  {'source':<13} score  weight"
    for t in weighing:
        weight = t.weight or 0.0
        said = f"{'for' if weight > 0 else 'against'}: {t.remark}" if weight else "no effect"
        yield f"  {t.name:<13} {t.score:.3f}  {weight:+.3f}  {said}"


def _both(values: Directions | None) -> str:
    return "/".join(f"{value:.3f}" for value in values or ())

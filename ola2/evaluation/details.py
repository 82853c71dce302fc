"""An alignment in the words of its ontologies. Unlike them, it is small enough to keep or send."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, NamedTuple

from ola2.alignment import Alignment, ComplexCorrespondence, Correspondence
from ola2.alignment.correspondence import Kind
from ola2.alignment.relations import EQUIVALENT, INCOMPATIBLE
from ola2.evaluation.scores import Evaluation
from ola2.ontology import OntologyGraph
from ola2.rdf.terms import is_blank

if TYPE_CHECKING:
    from ola2.matching.result import Result


class Entity(NamedTuple):
    iri: str
    label: str
    kind: Kind
    deprecated: bool


@dataclass(frozen=True, slots=True)
class Side:
    """One ontology's entities of the kinds that were aligned."""

    size: int
    unmatched: list[Entity]
    suggestions: Mapping[str, list[tuple[str, float]]] = field(default_factory=dict)
    """By IRI, some unmatched entities of the other side with their scores, the best first."""


@dataclass(frozen=True, slots=True)
class Details:
    found: list[Correspondence]
    missed: list[Correspondence]
    evaluation: Evaluation | None
    sides: tuple[Side, Side] | None
    """Source and target; None without the two ontologies."""
    complex: tuple[ComplexCorrespondence, ...] = ()
    """Found; the evaluation has those that were missed."""
    reasons: Mapping[tuple[str, str, str], str] = field(default_factory=dict)
    """In words, by source, target and relation, for the found and the missed pairs."""
    ranked_by_run: bool = False
    """Else the suggestions come from the names alone."""


def details_of(
    alignment: Alignment,
    evaluation: Evaluation | None = None,
    source: OntologyGraph | None = None,
    target: OntologyGraph | None = None,
    kinds: Collection[Kind] | None = None,
    result: "Result | None" = None,
) -> Details:
    """Without the `kinds` that were aligned, individuals count only if some pair has one.

    The `result` of the run that made the alignment gives fuller reasons and better suggestions.
    """
    found, missed = list(alignment), evaluation.missed if evaluation else []
    if source is None or target is None:
        stated = {(c.source, c.target, c.relation): _as_stated(c) for c in found}
        return Details(found, missed, evaluation, None, alignment.complex, stated)
    from ola2.evaluation.suggestions import suggestions  # Brings in scipy.

    found, missed = ([labelled(c, source, target) for c in some] for some in (found, missed))
    if kinds is None:
        kinds = {"class", "property", *(c.kind for c in (*found, *missed) if c.kind)}
    matched = [(c.source, c.target) for c in found if c.relation != INCOMPATIBLE]
    matched += [
        (c.source.value * c.source.is_named, c.target.value * c.target.is_named)
        for c in alignment.complex
        if c.relation != INCOMPATIBLE
    ]
    sides = (
        _side(source, target, kinds, (iri for iri, _ in matched)),
        _side(target, source, kinds, (iri for _, iri in matched)),
    )
    iris = [[entity.iri for entity in side.unmatched] for side in sides]
    ours, theirs = suggestions((source, target), iris, result)
    sides = replace(sides[0], suggestions=ours), replace(sides[1], suggestions=theirs)
    reasons = _reasons(found, missed, (source, target), result)
    return Details(found, missed, evaluation, sides, alignment.complex, reasons, result is not None)


def _as_stated(c: Correspondence) -> str:
    names = c.annotations.get("match_string", "")
    return names and f"Matched on {' and '.join(map(repr, names.split('|')))}."


def _reasons(
    found: Sequence[Correspondence],
    missed: Sequence[Correspondence],
    graphs: tuple[OntologyGraph, OntologyGraph],
    result: "Result | None",
) -> dict[tuple[str, str, str], str]:
    from ola2.explanation.grounds import Grounds, Nodes

    in_words: Callable[[Nodes], str]
    if result is None:
        grounds = Grounds(
            *graphs, ((c.source, c.target) for c in found if c.relation == EQUIVALENT)
        )
        in_words = grounds.in_words
    else:
        from ola2.explanation.in_words import Reasons  # Others' files need no matcher.

        of_run = Reasons(result)
        grounds, in_words = of_run.grounds, of_run.in_words
    reasons = {}
    for c in (*found, *missed):
        ours, theirs = graphs[0].find(c.source), graphs[1].find(c.target)
        if ours and theirs:
            # An IRI may be punned.
            alike = ((a, b) for a in ours for b in theirs if graphs[0].kind(a) == graphs[1].kind(b))
            nodes = next(alike, (ours[0], theirs[0]))
            said = in_words(nodes) if c.relation == EQUIVALENT else grounds.as_related(nodes)
        else:
            said = f"The {'target' if ours else 'source'} ontology has no such entity."
        reasons[c.source, c.target, c.relation] = said
    return reasons


def labelled(c: Correspondence, source: OntologyGraph, target: OntologyGraph) -> Correspondence:
    """With the kind and the labels that it lacks."""
    return replace(
        c,
        kind=c.kind or source.kind_of(c.source) or target.kind_of(c.target),
        source_label=c.source_label or source.labels_of(c.source)[0],
        target_label=c.target_label or target.labels_of(c.target)[0],
    )


def _side(
    graph: OntologyGraph, other: OntologyGraph, kinds: Collection[Kind], matched: Iterable[str]
) -> Side:
    taken, seen, unmatched = set(matched), set(), []
    for entity, iri in enumerate(graph.keys[: graph.entity_count]):
        kind = graph.kind(entity)
        if kind not in kinds or is_blank(iri) or iri in seen:
            continue
        if iri not in taken:
            borrowed = other.find(iri) and not graph.owns(iri) and not other.owns(iri)
            if borrowed and kind != "individual":  # No alignment pairs it with itself.
                continue
            label, deprecated = graph.labels(entity)[0], bool(graph.deprecated[entity])
            unmatched.append(Entity(iri, label, kind, deprecated))
        seen.add(iri)
    return Side(len(seen), unmatched)

"""Correspondences that the user knows to be right, or wrong, and what else closes a candidate."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from itertools import filterfalse

import numpy as np

from ola2.alignment import Alignment, Correspondence, slots, unpaired
from ola2.alignment.formats.prefixes import Prefixes
from ola2.alignment.operations import NO_ENTITY, invert
from ola2.alignment.operations.rows import with_each_row
from ola2.alignment.relations import EQUIVALENT, INCOMPATIBLE, UNDECIDED
from ola2.arrays.pairs import Pairs
from ola2.errors import InputError, warn
from ola2.matching.scope import Scope
from ola2.ontology.codes import with_iris
from ola2.ontology.graph import BoolArray, IndexArray, OntologyGraph
from ola2.rdf.iris import respelt

_TO_UPDATE = " `ola2 update` carries a mapping set over to a new release."


@dataclass(frozen=True, slots=True)
class Anchors:
    accepted: Pairs
    """Known equivalences."""
    refused: Pairs
    """Known not to be equivalent: rejected, or given another relation."""
    below: Pairs
    """The left is known to be narrower."""
    above: Pairs
    """The left is known to be broader."""
    scope: Scope
    denied: Pairs = field(default_factory=lambda: Pairs.of([]))
    """Stated by the files to be two things."""
    overruled: Pairs = field(default_factory=lambda: Pairs.of([]))
    """The rivals of pairs that the files state, and that are fully trusted."""
    unmatched: tuple[IndexArray, IndexArray] = (np.zeros(0, np.intp), np.zeros(0, np.intp))
    """The entities of each side that are known to have no equivalent."""

    def reject(self, candidates: Pairs) -> BoolArray:
        """Whether each candidate is refused, or has an entity that is known to have no match."""
        found = self.refused.holds(candidates)
        for end, closed in zip((candidates.left, candidates.right), self.unmatched, strict=True):
            if len(closed):
                found = found | np.isin(end, closed)
        return found

    def allow(self, candidates: Pairs) -> BoolArray:
        """Whether each candidate is an anchor, or nothing that is known closes it."""
        taken = np.isin(candidates.left, self.accepted.left)
        taken |= np.isin(candidates.right, self.accepted.right)
        taken |= ~self.scope.allow(candidates)
        for closed in (self.denied, self.overruled):
            if len(closed):
                taken |= closed.holds(candidates)
        return self.accepted.holds(candidates) | ~(taken | self.reject(candidates))


def usable_anchors(given: Alignment, source: OntologyGraph, target: OntologyGraph) -> Alignment:
    """Those about these two ontologies, from source to target. The rest get a warning."""
    name = given.origin or "the anchors"

    if count := len(given.complex):
        warn(
            f"{name} has {count} complex correspondence(s) left out: an anchor joins two entities."
        )

    def known(some: Iterable[Correspondence]) -> list[Correspondence]:
        return [c for c in some if source.find(c.source) and target.find(c.target)]

    def no_match(c: Correspondence) -> bool:
        return c.relation == INCOMPATIBLE and (c.source in NO_ENTITY or c.target in NO_ENTITY)

    given = with_current_spelling(name, with_iris(given, source, target), source, target)
    stated = [*given, *given.rejected]
    if not known(stated) and any(source.find(c.target) and target.find(c.source) for c in stated):
        warn(f"{name} runs from {target.name} to {source.name}, so it is read the other way round.")
        given = invert(given)
        stated = [*given, *given.rejected]
    lost = set(filterfalse(no_match, stated)) - set(known(stated))
    if unknown := sorted({(c.source, c.target) for c in lost}):
        warn(
            f"{name} has {len(unknown)} pair{'s' * (len(unknown) > 1)} left out for an entity that "
            f"is not in its ontology, such as {unknown[0][0]} with {unknown[0][1]}."
            + _TO_UPDATE
            * bool(given.metadata)
        )
    ends = [(source, c.source) for c in known(stated)] + [(target, c.target) for c in known(stated)]
    ends += [(source, iri) for iri in unpaired.without_match(given, "subject")]
    ends += [(target, iri) for iri in unpaired.without_match(given, "object")]
    _warn_of_obsolete(name, ends)
    accepted = [c for c in known(given) if c.relation != UNDECIDED]
    accepted += filter(no_match, given)
    rejected = known(given.rejected)
    refuted = {(c.source, c.target, c.relation) for c in rejected}
    refuted |= {(c.source, c.target, EQUIVALENT) for c in accepted if c.relation == INCOMPATIBLE}
    for c in accepted:
        if (c.source, c.target, c.relation) in refuted:
            raise InputError(
                f"{name} both accepts and rejects {c.source} {c.relation} {c.target}. Remove one."
            )
    return Alignment(
        [certain(c, given) for c in accepted],
        rejected=rejected,
        # Only a mapping set speaks of its ontologies as the provenance of its rows.
        source=given.source if given.metadata else "",
        target=given.target if given.metadata else "",
        metadata=given.metadata,
    )


def is_curated(c: Correspondence, alignment: Alignment) -> bool:
    """Whether it is a row with a provenance, and not just a pair."""
    return bool(c.justification or c.annotations or alignment.metadata)


def certain(c: Correspondence, alignment: Alignment) -> Correspondence:
    """At confidence 1. The row of a mapping set remembers its own."""
    if c.confidence != 1 and is_curated(c, alignment):
        c = replace(c, annotations={slots.STATED_CONFIDENCE: repr(c.confidence), **c.annotations})
    return replace(c, confidence=1.0)


def current_spelling(iri: str, *graphs: OntologyGraph) -> str:
    new = respelt(iri)
    if new == iri or any(g.find(iri) for g in graphs) or not any(g.find(new) for g in graphs):
        return iri
    return new


def with_current_spelling(name: str, given: Alignment, *graphs: OntologyGraph) -> Alignment:
    """OBO ids with an underscore, expanded as the ontologies are read."""
    prefixes, changed = Prefixes(slots.curie_map(given.metadata)), dict[str, str]()

    def current(iri: str) -> str:
        if (new := current_spelling(iri, *graphs)) != iri:
            changed[iri] = new
        return new

    def of_cells(row: slots.Cells) -> slots.Cells:
        iris = {end: prefixes.expand(row.get(end, "")) or "" for end in ("subject_id", "object_id")}
        new = {end: spelt for end, iri in iris.items() if (spelt := current(iri)) != iri}
        return row | {end: prefixes.shorten(iri) for end, iri in new.items()}

    result = with_each_row(
        given, lambda c: replace(c, source=current(c.source), target=current(c.target)), of_cells
    )
    if not changed:
        return given
    old, new = min(changed.items())
    warn(f"{name} spells {len(changed)} OBO id(s) the older way: {old} is read as {new}.")
    if unpaired.rows_in(result.metadata):
        return replace(result, metadata={**result.metadata, "curie_map": prefixes.declared})
    return result


def _warn_of_obsolete(name: str, ends: list[tuple[OntologyGraph, str]]) -> None:
    obsolete = {iri: graph for graph, iri in ends if graph.deprecated[graph.find(iri)].any()}
    if not obsolete:
        return
    iri, graph = min(obsolete.items(), key=lambda item: item[0])
    rows = np.flatnonzero(np.isin(graph.replacements.entity, graph.find(iri))).tolist()
    successors = " or ".join(graph.replacements.iri[row] for row in rows)
    warn(
        f"{name} has {len(obsolete)} obsolete term{'s' * (len(obsolete) > 1)}, such as "
        f"{graph.labels_of(iri)[0]!r} ({iri}){f', replaced by {successors}' * bool(rows)}."
        + _TO_UPDATE
    )


def locate_anchors(
    anchors: Alignment, source: OntologyGraph, target: OntologyGraph, swap: bool, scope: Scope
) -> Anchors:
    """The anchors as pairs of nodes. With `swap`, the source is on the right."""

    def pairs(some: Iterable[Correspondence]) -> Pairs:
        found = [
            (b, a) if swap else (a, b)
            for c in some
            for a in source.find(c.source)
            for b in target.find(c.target)
            if source.kind(a) == target.kind(b)
        ]
        return Pairs.listed(found)

    others = [c for c in anchors if c.relation != EQUIVALENT]
    rejected = [c for c in anchors.rejected if c.relation == EQUIVALENT]
    equal, below, above = (
        pairs(c for c in anchors if c.relation == symbol) for symbol in ("=><" if swap else "=<>")
    )

    def unmatched(side: unpaired.Side, graph: OntologyGraph, other: OntologyGraph) -> IndexArray:
        iris = unpaired.without_match(anchors, side, other.iri)
        return np.array(sorted(entity for iri in iris for entity in graph.find(iri)), np.intp)

    ours, theirs = unmatched("subject", source, target), unmatched("object", target, source)
    closed = (theirs, ours) if swap else (ours, theirs)
    return Anchors(equal, pairs(others + rejected), below, above, scope, unmatched=closed)

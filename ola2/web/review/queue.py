"""The pairs under review: what is proposed, with the decisions laid over it."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import replace
from typing import Any, Literal

from ola2.alignment import Correspondence, judged
from ola2.alignment.relations import EQUIVALENT
from ola2.alignment.slots import NO_TERM
from ola2.evaluation.details import labelled
from ola2.ontology import OntologyGraph
from ola2.web.review.decisions import Decisions, Pair, affirms
from ola2.web.review.sheet import Statement

Status = Literal["open", "displaced", "accepted", "rejected", "unproposed"]

_STANDING = ("open", "accepted")


class Queue:
    def __init__(
        self,
        proposals: Iterable[Correspondence],
        decisions: Decisions,
        graphs: tuple[OntologyGraph, OntologyGraph],
        settled: Mapping[Pair, list[Statement]],
        new: Collection[Pair] = (),
    ) -> None:
        """The proposals come most doubtful first. `settled` counts where there is no decision."""
        self.decisions, self.new, self.graphs, self._settled = decisions, new, graphs, settled
        self.proposed = list(proposals)
        self.proposals: dict[Pair, Correspondence] = {}
        """The first of each pair: anchors may give a pair several relations."""
        for c in self.proposed:
            self.proposals.setdefault((c.source, c.target), c)
        self._pairs: dict[Pair, None] = {}
        self._by_end: tuple[dict[str, list[Pair]], ...] = {}, {}
        self.enter([*self.proposals, *decisions, *settled])

    def __iter__(self) -> Iterator[Pair]:
        """The pairs of two entities."""
        listed = (pair for pair in self._pairs if pair in self.proposals or self.about(pair))
        return (pair for pair in listed if NO_TERM not in pair)

    def decided(self) -> list[Pair]:
        """Those with a decision, "no match" among them."""
        return [pair for pair in self.decisions if pair in self._pairs]

    def enter(self, pairs: Iterable[Pair]) -> None:
        """Make room for pairs. The file may have rows on other ontologies, which get none."""
        for pair in pairs:
            ends = zip(self.graphs, pair, strict=True)
            if pair not in self._pairs and all(iri == NO_TERM or g.find(iri) for g, iri in ends):
                self._pairs[pair] = None
                for index, iri in zip(self._by_end, pair, strict=True):
                    if iri != NO_TERM:
                        index.setdefault(iri, []).append(pair)

    def entities(self, side: int) -> Iterable[str]:
        """The IRIs that are in some pair."""
        return self._by_end[side].keys()

    def of_entity(self, side: int, iri: str) -> list[Pair]:
        return self._by_end[side].get(iri, [])

    def sharing_an_entity(self, pair: Pair) -> list[Pair]:
        ends = enumerate(pair)
        return [other for side, iri in ends for other in self.of_entity(side, iri) if other != pair]

    def about(self, pair: Pair) -> list[Statement]:
        return self.decisions.about(pair) or self._settled.get(pair, [])

    def proposed_relation(self, pair: Pair) -> str:
        return self.proposals[pair].relation if pair in self.proposals else EQUIVALENT

    def status(self, pair: Pair) -> tuple[Status, str]:
        """A pair's status and its relation."""
        relation = self.proposed_relation(pair)
        if stated := self.about(pair):
            if accepted := [s.pair.relation for s in stated if affirms(s)]:
                return "accepted", min(accepted, key=lambda symbol: symbol != EQUIVALENT)
            if any(not s.negated or s.pair.relation == relation for s in stated):
                return "rejected", relation
            if pair not in self.proposals:
                return "rejected", stated[0].pair.relation
        if pair not in self.proposals:
            return "unproposed", relation
        return "displaced" if self.displacer(pair) else "open", relation

    def displacer(self, pair: Pair) -> Pair | None:
        """A decision that takes one of its entities, as it would as an anchor.

        That is an accepted equivalence, or "no match".
        """
        if self.proposed_relation(pair) == EQUIVALENT:
            for other in self.sharing_an_entity(pair):
                stated = self.decisions.about(other)
                if any(affirms(s) and s.pair.relation == EQUIVALENT for s in stated):
                    return other
        return None

    def standing(self, side: int, iri: str) -> list[Pair]:
        """An entity's pairs that an export would have."""
        pairs = (pair for pair in self.of_entity(side, iri) if NO_TERM not in pair)
        return [pair for pair in pairs if self.status(pair)[0] in _STANDING]

    def equivalents(self, side: int, iri: str) -> list[Pair]:
        return [pair for pair in self.standing(side, iri) if self.status(pair)[1] == EQUIVALENT]

    def labelled(self, pair: Pair) -> Correspondence:
        if NO_TERM not in pair:
            return self.proposals.get(pair) or labelled(Correspondence(*pair), *self.graphs)
        ends = zip(self.graphs, pair, strict=True)
        one, other = ("" if iri == NO_TERM else graph.labels_of(iri)[0] for graph, iri in ends)
        return Correspondence(*pair, source_label=one, target_label=other)

    def without_answer(self, pair: Pair) -> Correspondence:
        """For a person's decision, which a judge has no part in."""
        c = self.labelled(pair)
        return replace(
            c,
            annotations={k: v for k, v in c.annotations.items() if k not in judged.COLUMNS},
            evidence={k: v for k, v in c.evidence.items() if k != judged.JUDGE},
            other_rows=(),
        )

    def row(self, pair: Pair) -> dict[str, Any]:
        c, (status, relation) = self.labelled(pair), self.status(pair)
        return {
            "source": c.source,
            "target": c.target,
            "source_label": c.source_label,
            "target_label": c.target_label,
            "nodes": [graph.find(iri)[0] for graph, iri in zip(self.graphs, pair, strict=True)],
            "kind": c.kind,
            "confidence": c.confidence if pair in self.proposals else None,
            "status": status,
            "relation": relation,
            "new": pair in self.new,
        }

    def kept(self) -> list[Correspondence]:
        """What is accepted or still stands."""

        def stands(c: Correspondence) -> bool:
            pair = c.source, c.target
            status = self.status(pair)[0]
            return status == "open" or (status == "accepted" and pair not in self.decisions)

        return [*filter(stands, self.proposed)] + [
            replace(self.without_answer(pair), relation=s.pair.relation, confidence=1.0)
            for pair in self
            for s in self.decisions.about(pair)
            if affirms(s)
        ]

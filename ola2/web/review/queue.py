"""The pairs under review: what the matcher proposes, with the decisions laid over it."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any, Literal

from ola2.alignment import Correspondence, judged
from ola2.alignment.relations import EQUIVALENT
from ola2.evaluation.details import labelled
from ola2.ontology import OntologyGraph
from ola2.web.review.decisions import Decisions, Pair, affirms

Status = Literal["open", "displaced", "accepted", "rejected", "unproposed"]


class Queue:
    def __init__(
        self,
        proposals: Iterable[Correspondence],
        decisions: Decisions,
        source: OntologyGraph,
        target: OntologyGraph,
    ) -> None:
        """The proposals come most doubtful first."""
        self.decisions, self._graphs = decisions, (source, target)
        self.proposed = list(proposals)
        self.proposals: dict[Pair, Correspondence] = {}
        """The first of each pair: anchors may give a pair several relations."""
        for c in self.proposed:
            self.proposals.setdefault((c.source, c.target), c)
        self._pairs: dict[Pair, None] = {}
        self._by_end: tuple[dict[str, list[Pair]], ...] = {}, {}
        self.enter([*self.proposals, *decisions])

    def __iter__(self) -> Iterator[Pair]:
        return (pair for pair in self._pairs if pair in self.proposals or pair in self.decisions)

    def enter(self, pairs: Iterable[Pair]) -> None:
        """Make room for pairs. The file may have rows on other ontologies, which get none."""
        source, target = self._graphs
        for pair in pairs:
            if pair not in self._pairs and source.find(pair[0]) and target.find(pair[1]):
                self._pairs[pair] = None
                for index, iri in zip(self._by_end, pair, strict=True):
                    index.setdefault(iri, []).append(pair)

    def sharing_an_entity(self, pair: Pair) -> list[Pair]:
        ends = zip(self._by_end, pair, strict=True)
        return [other for index, iri in ends for other in index.get(iri, ()) if other != pair]

    def proposed_relation(self, pair: Pair) -> str:
        return self.proposals[pair].relation if pair in self.proposals else EQUIVALENT

    def status(self, pair: Pair) -> tuple[Status, str]:
        """A pair's status and its relation."""
        relation = self.proposed_relation(pair)
        if stated := self.decisions.about(pair):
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
        """An accepted equivalence that takes one of its entities, as it would as an anchor."""
        if self.proposed_relation(pair) == EQUIVALENT:
            for other in self.sharing_an_entity(pair):
                if any(
                    affirms(s) and s.pair.relation == EQUIVALENT
                    for s in self.decisions.about(other)
                ):
                    return other
        return None

    def partners(self, source: str) -> list[str]:
        aligned = (("open", EQUIVALENT), ("accepted", EQUIVALENT))
        return [p[1] for p in self._by_end[0].get(source, ()) if self.status(p) in aligned]

    def labelled(self, pair: Pair) -> Correspondence:
        return self.proposals.get(pair) or labelled(Correspondence(*pair), *self._graphs)

    def without_answer(self, pair: Pair) -> Correspondence:
        """For a person's decision, which a judge has no part in."""
        c = self.labelled(pair)
        return replace(
            c,
            annotations={k: v for k, v in c.annotations.items() if k not in judged.COLUMNS},
            evidence={k: v for k, v in c.evidence.items() if k != judged.JUDGE},
        )

    def row(self, pair: Pair) -> dict[str, Any]:
        c, (status, relation) = self.labelled(pair), self.status(pair)
        return {
            "source": c.source,
            "target": c.target,
            "source_label": c.source_label,
            "target_label": c.target_label,
            "kind": c.kind,
            "confidence": c.confidence if pair in self.proposals else None,
            "status": status,
            "relation": relation,
        }

    def kept(self) -> list[Correspondence]:
        """What is accepted or still stands."""
        kept = [c for c in self.proposed if self.status((c.source, c.target))[0] == "open"]
        return kept + [
            replace(self.without_answer(pair), relation=s.pair.relation, confidence=1.0)
            for pair in self
            for s in self.decisions.about(pair)
            if affirms(s)
        ]

"""The entities that have no partner, the most promising first, and their candidates."""

from enum import IntEnum
from typing import Any

import numpy as np

from ola2.arrays.groups import ranks
from ola2.arrays.pairs import Pairs
from ola2.matching.correspondences import first_labels
from ola2.matching.selection.scope import in_scope
from ola2.ontology.graph import BoolArray, FloatArray, IndexArray
from ola2.web.review.decisions import no_match
from ola2.web.review.queue import Queue
from ola2.web.review.ranking import SHOWN, Candidates, Ranking

SIDES = ("source", "target")

_TAKEN = 0.6
"""What is left of a candidate's chance, for its rank, if it has a partner already."""
_REPEATED = 0.25
"""The same for a target entity whose best candidate has been asked about from the other side."""


class State(IntEnum):
    OPEN = 0
    MATCHED = 1
    NO_MATCH = 2


class Unmatched:
    def __init__(self, ranking: Ranking, queue: Queue) -> None:
        result = ranking.result
        self._ranking, self._queue, self._graphs = ranking, queue, (result.source, result.target)
        sides = zip(self._graphs, result.causes, strict=True)
        self._scope = [in_scope(graph, causes, result.settings) for graph, causes in sides]
        self._state = [np.zeros(graph.entity_count, np.int8) for graph in self._graphs]
        for side in (0, 1):
            for iri in queue.entities(side):
                self.refresh(side, iri)

    def refresh(self, side: int, iri: str) -> None:
        """After a decision that may have given the entity a partner, or taken one."""
        state = State.NO_MATCH if self._queue.about(no_match(side, iri)) else State.OPEN
        if self._queue.standing(side, iri):
            state = State.MATCHED
        self._state[side][self._graphs[side].find(iri)] = state

    def coverage(self, side: int, within: BoolArray | None) -> dict[str, int]:
        """How many of the entities in scope are in each state."""
        counted = self._scope[side] if within is None else self._scope[side] & within
        counts = np.bincount(self._state[side][counted], minlength=len(State))
        return {state.name.lower(): int(counts[state]) for state in State}

    def row(self, side: int, entity: int, label: str | None = None) -> dict[str, Any]:
        graph = self._graphs[side]
        return {
            "side": SIDES[side],
            "iri": graph.keys[entity],
            "label": label or graph.labels(entity)[0],
            "node": entity,
            "kind": graph.kind(entity),
            "status": State(self._state[side][entity]).name.lower(),
        }

    def change(self, side: int, iri: str) -> dict[str, Any]:
        """For a tab's list. One with a partner is never added to it, and needs no label."""
        entity = self._graphs[side].find(iri)[0]
        if self._state[side][entity] == State.MATCHED.value:
            return {"side": SIDES[side], "iri": iri, "status": "matched"}
        return self.row(side, entity)

    def rows(self) -> list[dict[str, Any]]:
        """Each with the label and the chance of its best candidate."""
        ends, chance = self._candidates.ends, self._candidates.chance
        allowed = np.flatnonzero(~self._rejected())
        worth = [self._worth(side, allowed) for side in (0, 1)]
        best = [ranks(ends[side][allowed], worth[side]) == 0 for side in (0, 1)]
        # A pair that is the best of both its entities is asked about once, under its source.
        asked = best[0] & (self._state[0][ends[0][allowed]] == State.OPEN)
        promise = [worth[0], worth[1] * np.where(asked, _REPEATED, 1)]
        found = []
        for side, graph in enumerate(self._graphs):
            top, order = np.full(graph.entity_count, -1), np.zeros(graph.entity_count)
            rows = allowed[best[side]]
            top[ends[side][rows]], order[ends[side][rows]] = rows, promise[side][best[side]]
            order[self._state[side] == State.NO_MATCH] = -1
            entities = np.flatnonzero(self._scope[side] & (self._state[side] != State.MATCHED))
            partners = np.append(ends[1 - side], 0)[top[entities]]
            labels = first_labels(graph, entities), first_labels(self._graphs[1 - side], partners)
            for entity, own, other in zip(entities.tolist(), *labels, strict=True):
                row, has_one = self.row(side, entity, own), top[entity] >= 0
                row["candidate"] = other if has_one else None
                row["confidence"] = round(float(chance[top[entity]]), 4) if has_one else None
                found.append((-order[entity], row))
        return [row for _, row in sorted(found, key=lambda item: item[0])]

    def candidates(self, side: int, iri: str) -> list[tuple[tuple[str, str], float]]:
        """The best pairs for an entity that are not rejected, with their chances."""
        ends, found = self._candidates.ends, {}
        rows = np.flatnonzero(np.isin(ends[side], self._graphs[side].find(iri)))
        for row in rows[np.argsort(-self._worth(side, rows), kind="stable")].tolist():
            pair = self._graphs[0].keys[ends[0][row]], self._graphs[1].keys[ends[1][row]]
            if self._queue.status(pair)[0] != "rejected" and pair not in found:
                found[pair] = round(float(self._candidates.chance[row]), 4)
            if len(found) == SHOWN:
                break
        return list(found.items())

    def _worth(self, side: int, rows: IndexArray) -> FloatArray:
        is_free = self._state[1 - side][self._candidates.ends[1 - side][rows]] == State.OPEN
        return self._candidates.chance[rows] * np.where(is_free, 1, _TAKEN)

    def _rejected(self) -> BoolArray:
        source, target = self._graphs
        pairs = (pair for pair in self._queue if self._queue.status(pair)[0] == "rejected")
        nodes = [(a, b) for one, two in pairs for a in source.find(one) for b in target.find(two)]
        return Pairs.listed(nodes).holds(Pairs(*self._candidates.ends))

    @property
    def _candidates(self) -> Candidates:
        return self._ranking.candidates()

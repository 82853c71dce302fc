"""The grounds of a pair, with what only the run knows. A pair costs no pass over all candidates."""

import numpy as np

from ola2.alignment.relations import EQUIVALENT
from ola2.explanation.grounds import Grounds, Nodes
from ola2.explanation.remarks import remark
from ola2.matching.fusion.masses import strength
from ola2.matching.result import Result

_CLAUSES = {
    "code": "the IRIs end in the same code",
    "stated": "the files link the two, or give both the same identifier",
    "background": "background knowledge links the two",
    "abbreviation": "one name abbreviates the other",
    "model": "the language model finds the names close in meaning",
    "comment": "the descriptions are alike",
    "value": "they have values in common",
    "extension": "they have instances in common",
    "structure": "their neighbours are alike",
}
"""The most telling first."""
_MOST = 2
_STRONG = 0.5
"""The least strength of a source, from 0 at its floor to 1, that is worth a clause."""
_WEIGHTY = 0.25
"""The least objection that is worth one, in log-odds."""


class Reasons:
    def __init__(self, result: Result) -> None:
        self._result = result
        (ours, theirs), kept = result.ends, result.selection.kept
        pairs = [
            (result.source.keys[a], result.target.keys[b])
            for a, b in zip(ours[kept].tolist(), theirs[kept].tolist(), strict=True)
        ]
        pairs += [(c.source, c.target) for c in result.anchors if c.relation == EQUIVALENT]
        self.grounds = Grounds(result.source, result.target, pairs)
        keys = ours.astype(np.int64) * len(result.target) + theirs
        self._rows = np.argsort(keys)
        self._keys = keys[self._rows]

    def in_words(self, nodes: Nodes) -> str:
        key = nodes[0] * len(self._result.target) + nodes[1]
        at = int(self._keys.searchsorted(key))
        if at == len(self._keys) or self._keys[at] != key:
            return self.grounds.in_words(nodes)
        row = int(self._rows[at])
        return self.grounds.in_words(nodes, self._more(row), self._objection(row))

    def _more(self, row: int) -> list[str]:
        evidence = self._result.evidence

        def is_strong(name: str) -> bool:
            if name not in evidence.raw or name not in evidence.settings.sources:
                return False
            score = evidence.raw[name].values[row : row + 1]
            return bool(strength(score, evidence.settings.sources[name])[0] >= _STRONG)

        # Equal names are close in meaning too, and need no help from the neighbours.
        idle = ("model", "structure", "abbreviation") if is_strong("name") else ()
        return [said for n, said in _CLAUSES.items() if n not in idle and is_strong(n)][:_MOST]

    def _objection(self, row: int) -> str:
        evidence = self._result.evidence
        if not evidence.settings.sources or not evidence.weights:
            return ""
        name = min(evidence.weights, key=lambda name: evidence.weights[name][row])
        return remark(self._result, name, row) if evidence.weights[name][row] <= -_WEIGHTY else ""

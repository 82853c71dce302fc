"""Lists of symbols against lists of names: `Tue` and `Tuesday`, `Mg` and `magnesium`.

A few letters could stand for almost anything, so they are read only among the children of two
classes that are known to match, and the whole list is assigned at once.
"""

import numpy as np

from ola2.arrays.assignment import extract
from ola2.arrays.groups import Groups
from ola2.arrays.pairs import Pairs
from ola2.matching.parameters import SourceSettings
from ola2.matching.sources.comparison import Comparison
from ola2.matching.sources.source import Scores, Source, Stage
from ola2.matching.texts.lexicon import NameTable
from ola2.ontology.graph import IndexArray, Link, OntologyGraph

_LONGEST = 3
"""Letters in a symbol, as in those of months, elements and currencies."""
_LEAST = 5
"""Fewer short names under one parent are not a list of symbols."""
_MOST_PAIRS = 100_000
"""Each symbol is tried against each name, so longer lists are passed over."""
_SKIPPED, _ONE_LETTER = 0.9, 0.7
"""The factors for each letter skipped, and for a symbol of one letter, which fits many names."""


def score(comparison: Comparison) -> Scores:
    """The best reading of each list of symbols under a sure pair, and how well each fits."""
    texts, sure = comparison.texts, comparison.sure
    left, right, lexicon = texts.left, texts.right, texts.lexicon
    sides = [
        _Children(graph, names, lexicon.texts, taken)
        for graph, names, taken in (
            (left, lexicon.left, sure.left),
            (right, lexicon.right, sure.right),
        )
    ]
    found: dict[tuple[int, int], tuple[float, int, int]] = {}  # The fit, and the two names.
    lists = (sides[0].symbols.size[sure.left] >= _LEAST) | (
        sides[1].symbols.size[sure.right] >= _LEAST
    )
    for parents in zip(sure.left[lists].tolist(), sure.right[lists].tolist(), strict=True):
        for side in (0, 1):
            symbols = sides[side].named(sides[side].symbols, parents[side])
            names = sides[1 - side].named(sides[1 - side].others, parents[1 - side])
            if len(symbols) < _LEAST or len(symbols) * len(names) > _MOST_PAIRS:
                continue
            fits = [
                (a, b, fit, x, y)
                for a, symbol, x in symbols
                for b, name, y in names
                if (fit := _fit(symbol, name))
            ]
            # A few symbols fit any names by chance; a list that is meant fits as a whole.
            if 2 * min(len({fit[end] for fit in fits}) for end in (0, 1)) >= len(symbols):
                for a, b, fit, x, y in fits:
                    pair, reading = ((b, a), (fit, y, x)) if side else ((a, b), (fit, x, y))
                    found[pair] = max(reading, found.get(pair, reading))
    ordered = sorted(found)
    pairs = Pairs.listed(ordered)
    values = np.array([found[pair][0] for pair in ordered])
    matched = np.array([found[pair][1:] for pair in ordered], np.int32).reshape(-1, 2)
    kept = extract(pairs, values)
    return Scores(values[kept], matched[kept], pairs.where(kept))


class _Children:
    """The names of each matched class's unmatched children, the short ones apart."""

    def __init__(
        self, graph: OntologyGraph, names: NameTable, texts: list[str], taken: IndexArray
    ) -> None:
        self._names, self._texts = names, texts
        arcs = graph.links[Link.SUBSUMPTION]
        free = ~np.isin(arcs.tail, taken) & np.isin(arcs.head, taken)
        arc, row = names.by_entity.listed(arcs.tail[free])
        parent = arcs.head[free][arc]
        sizes = map(len, map(texts.__getitem__, names.text[row].tolist()))
        short = np.fromiter(sizes, np.intp, len(row)) <= _LONGEST
        alone = short & ~names.is_symbol[row]  # An entity with a full name is known by that.
        self.symbols = Groups.of(parent[alone], row[alone], len(graph))
        self.others = Groups.of(parent[~short], row[~short], len(graph))

    def named(self, children: Groups, parent: int) -> list[tuple[int, str, int]]:
        """Each name's entity, its text, and its row among the graph's names."""
        names, rows = self._names, children.listed(np.array([parent]))[1]
        return [
            (int(names.entity[k]), self._texts[names.text[k]], int(names.name[k])) for k in rows
        ]


def _fit(symbol: str, name: str) -> float:
    """1 for a prefix or the initials, less for each letter skipped, and 0 if it cannot be."""
    if symbol == "".join(word[0] for word in name.split()):
        return 1.0
    if not symbol.isalpha() or symbol[0] != name[0]:
        return 0.0
    at = 0
    for letter in symbol[1:]:
        if (at := name.find(letter, at + 1)) < 0:
            return 0.0
    return _SKIPPED ** (at + 1 - len(symbol)) * (1.0 if at else _ONE_LETTER)


SOURCE = Source(
    "abbreviation", score, SourceSettings(0.6, doubt=0.5), stage=Stage.SURE_PAIRS, synonyms_from=0
)

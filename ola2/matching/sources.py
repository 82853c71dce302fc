"""What each source of evidence makes of each candidate: a score from 0 to 1, or NaN for silence."""

import numpy as np

from evidence.strings import MEASURES, compare
from evidence.vectors import cosines
from ola2.matching.candidates import mixes_properties
from ola2.matching.groups import greatest, products, ranks
from ola2.matching.identifiers import nameless, same_iri, same_local_name
from ola2.matching.lexicon import Lexicon
from ola2.matching.pairs import Pairs
from ola2.matching.settings import Settings
from ola2.ontology.graph import FloatArray, OntologyGraph

Scores = dict[str, FloatArray]
"""Source of evidence -> a score for each candidate."""


def score_names(
    left: OntologyGraph,
    right: OntologyGraph,
    candidates: Pairs,
    lexicon: Lexicon,
    settings: Settings,
) -> Scores:
    """A pair scores as its best two names do; the edit measures look at the nearest two alone."""
    if not settings.sources:
        return {}
    count = len(candidates)
    scores = {
        name: np.full(count, np.nan) for name in ("name", *MEASURES) if name in settings.sources
    }
    mixed = np.where(mixes_properties(left, right, candidates), settings.mixed_properties, 1.0)
    tables = lexicon.left.by_entity, lexicon.right.by_entity
    for row, x, y in products(*tables, candidates.left, candidates.right):
        a, b = lexicon.left.text[x], lexicon.right.text[y]
        weight = lexicon.left.weight[x] * lexicon.right.weight[y] * mixed[row]
        by_name = {
            "word": cosines(lexicon.words, a, b) * weight,
            "trigram": cosines(lexicon.trigrams, a, b) * weight,
            "name": (a == b) * weight,
        }
        best = np.flatnonzero(ranks(row, by_name["word"] + by_name["trigram"]) == 0)
        rows = row[best]
        for name, values in scores.items():
            if name in by_name:
                values[rows] = greatest(row, by_name[name], count)[rows]
            else:
                values[rows] = compare(name, lexicon.texts, a[best], b[best]) * weight[best]
    if "iri" in settings.sources:
        scores["iri"] = np.where(same_iri(left, right).holds(candidates), 1.0, np.nan)
    if "code" in settings.sources:
        only = nameless(left)[candidates.left] & nameless(right)[candidates.right]
        equal = same_local_name(left, right).holds(candidates)
        scores["code"] = np.where(only & equal, 1.0, np.nan)
    return scores

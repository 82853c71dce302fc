"""Whether two ontologies are in different languages."""

import numpy as np

from ola2.index.tags import tags_of
from ola2.ontology.graph import OntologyGraph, Origin
from ola2.ontology.languages.telling import languages_of, main_languages

_EQUAL_NAMES = 0.2
"""With this share of names in common, the two are in one language, whatever was told."""


def are_foreign(left: OntologyGraph, right: OntologyGraph) -> bool:
    """Whether the languages of both are known, by tag or by telling, and none is shared."""
    if _usual_tags(left) & _usual_tags(right):
        return False
    tags = [set(tags_of(graph).tags) for graph in (left, right)]
    if any("" in own for own in tags):
        ours, theirs = (main_languages(g.names, languages_of(g.names)) for g in (left, right))
    else:
        ours, theirs = tags
    if not ours or not theirs or ours & theirs:
        return False
    if ours <= tags[0] and theirs <= tags[1]:
        return True
    one, other = set(left.names.normalised), set(right.names.normalised)
    return len(one & other) < _EQUAL_NAMES * min(len(one), len(other))


def _usual_tags(graph: OntologyGraph) -> set[str]:
    """Those of so many names that no language need be told to know that they are main ones."""
    own = tags_of(graph)
    counts = np.bincount(own.tag[graph.names.origin != Origin.LOCAL_NAME])
    return {own.tags[k] for k in np.flatnonzero(10 * counts > len(own.tag))} - {""}

"""The steps of an alignment, in order."""

from collections.abc import Iterable

import numpy as np

from ola2.alignment import Alignment, Correspondence
from ola2.errors import warn
from ola2.files.writing import PathLike
from ola2.matching.candidates import find_candidates
from ola2.matching.configuration import configure
from ola2.matching.decision import choose, correspondences
from ola2.matching.diagnosis import check_label_properties, why_empty
from ola2.matching.fusion import Verdict, fuse_scores
from ola2.matching.identifiers import same_identifier
from ola2.matching.lexicon import build_lexicon
from ola2.matching.orientation import must_swap, swapped
from ola2.matching.settings import Settings
from ola2.matching.similarity_graph import build_similarity_graph
from ola2.matching.sources import score_names
from ola2.matching.structure import propagated, score_structure
from ola2.ontology import OntologyGraph, OntologyInput, load
from ola2.ontology.options import read_options


def align(
    source: OntologyInput,
    target: OntologyInput,
    *,
    matcher: str = "default",
    rule: str | None = None,
    threshold: float | None = None,
    entities: Iterable[str] | None = None,
    settings: PathLike | None = None,
    label_properties: Iterable[str] = (),
    fetch: bool = False,
    raise_limits: float = 1,
) -> Alignment:
    """The correspondences between two ontologies.

    Each is a path, a URL, an `rdflib.Graph` or an owlready2 `Ontology`. The options are those of
    `ola2 align`; one that is given overrides the `settings` file, which overrides the matcher.
    """
    chosen = configure(matcher, settings, rule=rule, threshold=threshold, entities=entities)
    reading = read_options(fetch, raise_limits, label_properties)
    one, other = load(source, reading), load(target, reading)
    if must_swap(one, other):
        found = [swapped(c) for c in match(other, one, chosen)]
    else:
        found = match(one, other, chosen)
    return Alignment(
        found,
        source=one.iri,
        target=other.iri,
        source_location=one.location,
        target_location=other.location,
    )


def match(left: OntologyGraph, right: OntologyGraph, settings: Settings) -> list[Correspondence]:
    check_label_properties(left, right)
    lexicon = build_lexicon(left, right, settings)
    candidates = find_candidates(left, right, lexicon, settings)
    twins = same_identifier(left, right).holds(candidates)
    scores = score_names(left, right, candidates, lexicon, settings)
    verdict = fuse_scores(candidates, twins, scores, settings.sources, settings.rule)
    if settings.weights:
        count = len(candidates)
        graph = build_similarity_graph(
            left, right, candidates, settings.weights, settings.leaf_floor
        )
        values = propagated(graph, verdict.confidence, settings)
        if "structure" in settings.sources:
            scores |= {"structure": score_structure(graph, values, count)}
            verdict = fuse_scores(candidates, twins, scores, settings.sources, settings.rule)
        else:
            scores |= {"structure": values[:count]}
            verdict = Verdict(values[:count], np.zeros(count))
    kept = choose(candidates, twins, verdict.confidence, settings)
    found = correspondences(left, right, candidates, kept, scores, verdict, settings)
    if not found:
        cause = why_empty(left, right, verdict.confidence.max(initial=0), settings)
        warn(f"the alignment is empty: {cause}")
    return found

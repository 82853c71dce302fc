"""The best entities of an ontology for each of some texts."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from ola2.alignment import judged
from ola2.alignment.correspondence import Kind
from ola2.arrays.groups import ranks
from ola2.errors import InputError, Ola2Error
from ola2.judging.consulting import take_judging
from ola2.judging.question import Answer
from ola2.matching.correspondences import first_labels
from ola2.matching.fusion.confidence import DIGITS
from ola2.matching.parameters import Settings
from ola2.matching.plan import Plan, make_plan
from ola2.matching.ranking.terms import TermCandidates, term_candidates
from ola2.matching.scope import find_scope
from ola2.matching.selection.scope import in_scope
from ola2.matching.texts import prepare_texts
from ola2.ontology import OntologyGraph, OntologyInput, load
from ola2.ontology.graph import Category, IndexArray
from ola2.ontology.languages.choosing import in_languages
from ola2.ontology.words import normalise
from ola2.progress import begin
from ola2.terms.doubts import needs_a_look
from ola2.terms.graph import graph_of, iri_of
from ola2.terms.judging import judged_confidence


@dataclass(frozen=True, slots=True)
class Hit:
    target: str
    label: str
    kind: Kind
    confidence: float
    safe: bool
    """Whether it can be taken unread. Only the first of a term can be."""
    matched: str
    """The entity's name that fits the term best."""
    judged: Mapping[str, str] = field(default_factory=dict)
    """A judge's answer, as the annotations of a correspondence have it."""


@dataclass(frozen=True, slots=True)
class RankedTerms:
    graph: OntologyGraph
    hits: list[list[Hit]]
    """For each text, the best first."""


def rank_terms(
    texts: Sequence[str],
    ontology: OntologyInput,
    k: int,
    *,
    tell: Callable[[str], None] = lambda _: None,
    **options: Any,
) -> RankedTerms:
    """The `options` are keywords of `ola2.align`. A text without a word gets no hit."""
    judging = take_judging(options, options.get("raise_limits", 1))
    begin("read")
    plan = make_plan(**options)
    graph = load(ontology, plan.reading)
    tidy = [" ".join(text.split()) for text in texts]
    if not (distinct := [text for text in dict.fromkeys(tidy) if normalise(text)]):
        return RankedTerms(graph, [[] for _ in texts])
    terms, target, found = compare(distinct, graph, k, plan, options.get("entities") is None)
    pairs, confidence, answers = found.pairs, found.confidence, dict[int, Answer]()
    vouched = set[int]()
    if judging is not None:
        confidence, answers, vouched = judged_confidence(
            (terms, target), pairs, confidence, judging, tell
        )
    place = ranks(pairs.left, confidence)
    rows = np.flatnonzero(place < k)
    rows = rows[np.argsort(place[rows], kind="stable")]
    hits: dict[str, list[Hit]] = {}
    for row, label in zip(rows.tolist(), first_labels(target, pairs.right[rows]), strict=True):
        term, entity, name = int(pairs.left[row]), int(pairs.right[row]), found.names[row, 1]
        matched, answer = target.names.text[name] if name >= 0 else "", answers.get(row)
        safe = bool(place[row] == 0 and confidence[row] >= plan.settings.safe_confidence)
        if safe and row not in vouched:
            safe = not (found.is_doubted[row] or needs_a_look(terms.labels(term)[0], matched))
        rounded = round(float(confidence[row]), DIGITS)
        hit = Hit(
            target.keys[entity], label, target.kind(entity), rounded, safe, matched, _cells(answer)
        )
        some = hits.setdefault(terms.keys[term], [])
        if all(other.target != hit.target for other in some):  # An IRI may be punned.
            some.append(hit)
    return RankedTerms(target, [hits.get(iri_of(text), []) for text in tidy])


def compare(
    texts: Sequence[str], graph: OntologyGraph, k: int, plan: Plan, any_kind: bool = False
) -> tuple[OntologyGraph, OntologyGraph, TermCandidates]:
    """The distinct texts as an ontology, the other in the chosen languages, and the candidates."""
    settings = plan.settings
    if "wording" not in settings.sources:
        raise Ola2Error("terms are mapped by their words, so the settings need the source wording.")
    terms, (target,) = (
        graph_of(texts),
        in_languages((graph,), settings.languages, settings.show_languages),
    )
    among = _wanted(terms, target, settings, any_kind)
    begin("index")
    joined = prepare_texts(terms, target, plan.knowledge, settings, plan.workers)
    begin("rank")
    return terms, target, term_candidates(joined, among, k, settings)


def _wanted(
    terms: OntologyGraph, target: OntologyGraph, settings: Settings, any_kind: bool
) -> IndexArray:
    """With `any_kind`, individuals too if they are most of the ontology, as in a list of places."""
    if any_kind and 2 * len(target.nodes(Category.OBJECT)) > target.entity_count:
        settings = replace(settings, kinds=(*settings.kinds, "individual"))
    causes = find_scope(terms, target, settings, swap=False).right
    if not len(among := np.flatnonzero(in_scope(target, causes, settings))):
        raise InputError(
            f"{target.name} has no entity to map to: all are obsolete, imported or of another "
            "kind. See --entities and --include."
        )
    return among


def _cells(answer: Answer | None) -> dict[str, str]:
    if answer is None:
        return {}
    return judged.cells(answer.judge, answer.probability, answer.relation, answer.reason)

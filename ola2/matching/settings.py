"""Every number that was chosen, with its reason. A named matcher is one set of these."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from evidence.rules import Rule
from evidence.strings import MEASURES
from ola2.alignment.correspondence import Kind

Weights = Mapping[str, Mapping[str, float]]
"""Category -> role -> weight. A role is a link's label, or `^label` for the link followed back."""


@dataclass(frozen=True, slots=True)
class Source:
    """How the scores that one source of evidence gives an entity's candidates become masses."""

    reliability: float
    """The most mass that the source commits; the rest stays on the whole frame."""
    floor: float = 0.0
    """A best score this low speaks for no candidate: unrelated entities reach it by chance."""
    ceiling: float = 1.0
    """A best score this high commits the whole reliability to the candidates."""
    doubt: float = 1.0
    """How much of the mass that a poor best score leaves goes to "no partner"."""
    temperature: float = 0.05
    """A rival that scores this much less than the best gets 1/e of the best's mass."""


SOURCES = ("iri", "code", "name", *MEASURES, "structure")

_DEFAULT_SOURCES = {
    "iri": Source(1.0, doubt=0.0),
    "code": Source(0.7, doubt=0.0),
    # String measures are far from independent, so each is trusted only in part.
    "name": Source(0.8, floor=0.5, doubt=0.0),
    "word": Source(0.4, floor=0.3),
    "trigram": Source(0.5, floor=0.3),
    "levenshtein": Source(0.15, floor=0.3),
    "jaro": Source(0.1, floor=0.6),
    "hamming": Source(0.05),
    "structure": Source(0.4, floor=0.1, ceiling=0.7),
}

_LINKS: Weights = {
    "class": {
        "comment": 0.2,
        "subsumption": 0.15,
        "^subsumption": 0.15,
        "attribution": 0.15,
        "^domain": 0.1,
        "^range": 0.1,
        "^instantiation": 0.15,
        "^all": 0.05,
        "^some": 0.05,
        "union": 0.05,
        "equivalence": 0.05,
        "disjointness": 0.02,
        "related": 0.05,
    },
    "relation": {
        "comment": 0.2,
        "domain": 0.15,
        "range": 0.15,
        "subsumption": 0.1,
        "^subsumption": 0.1,
        "inverse": 0.1,
        "equivalence": 0.05,
        "card": 0.02,
        "^restriction": 0.15,
        "^instantiation": 0.2,
    },
    "property": {
        "comment": 0.2,
        "domain": 0.15,
        "range": 0.1,
        "subsumption": 0.1,
        "^subsumption": 0.1,
        "equivalence": 0.05,
        "card": 0.02,
        "^restriction": 0.15,
        "^instantiation": 0.2,
    },
    "object": {"comment": 0.1, "instantiation": 0.1, "attribution": 0.5, "^valuation": 0.1},
    "restriction": {
        "restriction": 0.35,
        "^attribution": 0.25,
        "all": 0.2,
        "some": 0.4,
        "card": 0.2,
        "valuation": 0.2,
    },
    "property_instance": {"valuation": 0.6, "instantiation": 0.2, "^attribution": 0.2},
}
_ORIGINS = {"label": 1.0, "local_name": 1.0, "synonym": 0.95, "related": 0.9, "loose": 0.8}
_ENTITY_CATEGORIES = ("class", "relation", "property", "object")


@dataclass(frozen=True, slots=True)
class Settings:
    """The defaults are those of the `default` matcher."""

    kinds: tuple[Kind, ...] = ("class", "property")
    """What to report. Individuals are matched regardless when few, as they vouch for classes."""
    threshold: float = 0.25
    """The least confidence to report."""
    rule: Rule = "dempster"
    sources: Mapping[str, Source] = field(default_factory=lambda: _DEFAULT_SOURCES)
    """With no source, the propagated value is the confidence."""

    origin_weights: Mapping[str, float] = field(default_factory=lambda: _ORIGINS)
    """What a name counts for, by where it comes from. `loose` is a broad or narrow synonym."""
    deprecated_weight: float = 0.8
    """What a deprecated entity's names count for, so that a live namesake wins."""
    mixed_properties: float = 0.9
    """What a name counts for between an object and a data property; 0 never pairs them."""

    all_pairs_limit: int = 1_500_000
    """Every pair is a candidate up to this many nodes and arcs: under a second's work."""
    neighbours: int = 6
    """Past that limit, the nearest names that an index keeps for each. 0 refuses the input."""

    weights: Weights = field(default_factory=lambda: _LINKS)
    """Of the arcs of the similarity graph. Those that enter one pair are scaled to sum to 1."""
    prior_weight: float = 0.4
    """The weight, among them, of what the other sources made of the pair."""
    leaf_floor: float = 0.7
    """Texts less alike than this count as different: short unrelated ones often reach .5."""
    tolerance: float = 1e-2
    """The iteration ends when no value moves by more."""
    max_steps: int = 100

    convexity: float = 3.0
    """Extraction sums confidences to this power, so two fair pairs do not outbid a sure one."""
    keep_guesses: bool = False
    """Whether to report a pair drawn from three or more equal ones; most such draws are wrong."""


FRACTIONS = ("threshold", "deprecated_weight", "mixed_properties", "leaf_floor", "tolerance")
"""The settings that cannot pass 1."""

MATCHERS = {
    "default": Settings(),
    "ola2": Settings(
        threshold=0.0,
        sources={},
        mixed_properties=0.0,
        all_pairs_limit=30_000_000,
        neighbours=0,
        weights={
            category: {**roles, "name": 0.35} if category in _ENTITY_CATEGORIES else roles
            for category, roles in _LINKS.items()
        },
        prior_weight=0.0,
        tolerance=1e-3,
        convexity=2.0,
    ),
    "evidence": Settings(
        threshold=0.95,
        sources={
            measure: Source(1.0, doubt=0.0, temperature=0.0)
            for measure in ("code", "levenshtein", "jaro", "hamming", "substring")
        },
        mixed_properties=0.0,
        weights={},
    ),
}

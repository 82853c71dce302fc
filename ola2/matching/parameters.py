"""The values that a user may change, each with its reason. `settings/` chooses a set of them."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from evidence.rules import Rule
from ola2.alignment.correspondence import Kind

Weights = Mapping[str, Mapping[str, float]]
"""Category -> role -> weight."""


@dataclass(frozen=True, slots=True)
class SourceSettings:
    """How the scores that one source of evidence gives an entity's candidates become masses."""

    reliability: float
    """The most mass that the source gives the candidates."""
    floor: float = 0.0
    """A best score this low speaks for no candidate: unrelated entities reach it by chance."""
    ceiling: float = 1.0
    """A best score this high commits the whole reliability."""
    doubt: float = 0.0
    """The mass on "no partner" when the best score is at the floor."""
    temperature: float = 0.05
    """A rival that scores this much less than the best gets 1/e of the best's mass."""


_RANKING = {
    "confidence": 1.2,
    "nearest_tokens": 0.85,
    "nearest_trigrams": 2.0,
    "all_trigrams": 1.65,
    "names_above": 1.5,
    "names_below": 1.2,
    "names_around": 0.5,
    "matched_ancestors": 0.75,
    "leaf_with_inner": 0.4,
    "taken": 0.3,
}
_TERMS = {
    "frame": 3.5,
    "term_explained": 3.4,
    "rare_words": 1.6,
    "name_in_term": 2.5,
    "nearest_trigrams": 1.85,
    "all_trigrams": 1.75,
    "general": 1.15,
    "same_head": 1.2,
    "loose_synonym": 1.25,
    "label_says_more": 1.05,
    "has_children": 0.45,
}
_ORIGINS = {"label": 1.0, "local_name": 1.0, "synonym": 0.95, "related": 0.9, "loose": 0.8}


@dataclass(frozen=True, slots=True)
class Settings:
    """The defaults are the `default` matcher's, which adds its `sources` and `weights`."""

    kinds: tuple[Kind, ...] = ("class", "property")
    """What to report. Individuals are matched regardless when few, as they vouch for classes."""
    threshold: float = 0.38
    """The least confidence to report. The one that maximises F1 is about half of that F1."""
    rule: Rule = "dempster"
    """How the masses of the sources are combined."""
    one_to_one: bool = False
    """Give no entity a second partner."""
    many_to_many: bool = False
    """Unless `one_to_one`, report every pair that passes the threshold, whatever its rivals."""
    repair: bool = True
    """Drop the pairs that make a class or a property unsatisfiable."""
    subsumptions: bool = False
    """Also report near misses, as `<`, `>` or a close match."""
    implied_subsumptions: bool = False
    """With those, put every unmatched branch below the partner of its matched ancestor. That adds
    nothing for a reasoner, and can outnumber the equivalences."""
    sources: Mapping[str, SourceSettings] = field(default_factory=dict)
    """With no source, the propagated value is the confidence."""
    plugin: str = ""
    """The matcher plugin, if any, whose values take the place of the fused support."""
    extender: str = ""
    """The matcher plugin, if any, that adds complex correspondences to the result."""
    options: Mapping[str, bool | int | float | str] = field(default_factory=dict)
    """That plugin's own."""
    stated: bool = True
    """Use the mappings and cross-references that the files state."""

    # Scope.
    include: tuple[str, ...] = ()
    """Which of `obsolete` and `imported` terms to report too. Otherwise they only give context."""
    source_prefix: tuple[str, ...] = ()
    """If any, only the source's entities with one of these prefixes are reported."""
    target_prefix: tuple[str, ...] = ()
    """The same for the target."""
    source_branch: tuple[str, ...] = ()
    """If any, only the source's entities at or below one of these are reported."""
    target_branch: tuple[str, ...] = ()
    """The same for the target."""

    # Languages.
    languages: tuple[str, ...] = ()
    """Names in other languages are not compared. With none given, all are."""
    show_languages: tuple[str, ...] = ()
    """Labels are shown in the first of these that an entity has. With none given, `languages`."""

    # What a name counts for.
    origin_weights: Mapping[str, float] = field(default_factory=lambda: _ORIGINS)
    """By where it comes from. `loose` is a broad or narrow synonym."""
    deprecated_weight: float = 0.8
    """So that a current entity wins over an obsolete one with the same label."""
    property_weight: float = 0.95
    """Properties share names such as `name` and `date` more often than meanings."""
    mixed_properties: float = 0.9
    """Between an object and a data property; 0 never pairs them."""
    foreign_weight: float = 0.9
    """Between two languages, where equal words may be false friends."""
    contrast_weight: float = 0.8
    """Against a name that negates or inverts it, or has another number: such names are near."""
    acronym_weight: float = 0.95
    """With an acronym spelt out; 0 spells none out."""
    trimmed_weight: float = 0.95
    """Without its note in brackets; without a code or "NOS" it loses half that. 0 trims none."""
    shortened_weight: float = 0.97
    """A property's name without the words that only repeat its domain or range; 0 tries none."""

    # What a token counts for in a name.
    rarity_power: float = 0.6
    """The power of its inverse frequency; at 1, a rare modifier outweighs all the rest."""
    head_weight: float = 1.5
    """The factor for the head noun, which says what kind of thing is named."""
    slip_weight: float = 0.9
    """In place of a token one letter away."""
    derived_weight: float = 0.75
    """In place of one with the same stem: "presenter" is near "presentation", but not it."""
    synonym_weight: float = 0.9
    """At most, in place of a synonym learnt from the inputs."""
    dictionary_weight: float = 0.88
    """At most, in place of an English synonym from WordNet."""
    model_term_weight: float = 0.8
    """At most, in place of its nearest token in a model."""
    thesaurus_caution: float = 2.0
    """Pseudo-count that smooths learnt synonyms, so that one case proves little."""

    # How much is forgiven of a token that the other name lacks.
    context_weight: float = 0.6
    """If the other entity's parent, whole, domain or range has it."""
    optional_weight: float = 2.0
    """Times the share of the entities with that token that have a synonym without it."""
    modifier_weight: float = 0.2
    """If it only narrows the other name, whose head noun is the same."""
    family_weight: float = 0.7
    """If, besides, its ontology has no other family of classes with that head noun."""

    # Candidates.
    all_pairs_limit: int = 1_500_000
    """Every pair is a candidate up to this many nodes and arcs: under a second's work."""
    neighbours: int = 6
    """Past that limit, the nearest names that an index keeps for each. 0 refuses the input."""
    sure: float = 0.8
    """A pair with more support closes the other candidates of its entities, and seeds growth."""
    refusal: float = 4.0
    """Objections that take this much from a pair's log-odds put it out of the frames."""
    tie_ratio: float = 0.7
    """A candidate with this share of a sure rival's support stays open."""
    foreign_doubt: float = 0.3
    """The share of their doubt that measures on names keep when no language is shared."""
    foreign_ceiling: float = 0.85
    """The share of its range, from floor to ceiling, that a model's scores then span."""
    foreign_context: float = 0.15
    """How far the likeness of the neighbours' names then moves a model's score."""
    foreign_partners: float = 0.15
    """How far it then moves if the parents are likely partners, and again if the children are."""
    doubt_beside_model: float = 0.95
    """The share of their doubt that measures on names keep beside a model."""
    doubt_beside_spelling: float = 0.1
    """The share of its doubt that a model keeps in one language, where it repeats theirs."""
    reliability_beside_spelling: float = 0.6
    """The share of its reliability that it then keeps, as it too is swayed by shared words."""

    # Propagation.
    weights: Weights = field(default_factory=dict)
    """Of the arcs of the similarity graph. Those that enter one pair are scaled to sum to 1."""
    prior_weight: float = 0.4
    """The weight, among them, of what the other sources made of the pair."""
    leaf_floor: float = 0.7
    """Texts less alike than this count as different: short unrelated ones often reach .5."""
    tolerance: float = 1e-2
    """The iteration ends when no value moves by more."""
    max_steps: int = 100
    """It ends here at the latest. Values only rise, so those reached are lower bounds."""

    # Ontologies of one shape: versions, translations and other altered copies.
    fit_floor: float = 0.42
    """Unrelated ontologies can be laid over each other with about this share of links agreeing."""
    fit_ceiling: float = 0.6
    """From this share on, shape is fully trusted."""
    shape_rounds: int = 4
    """Each round settles some pairs, which tell their neighbours apart in the next."""
    shape_relief: float = 0.7
    """The share of their doubt that the other sources then lose: names may have been changed."""
    shape_boost: float = 3.0
    """Each then counts this many times, as between copies hardly any likeness is chance."""

    # The decision.
    coincidence: float = 0.15
    """The share of sure pairs that are wrong when the ontologies have next to nothing in common."""
    ample_overlap: float = 0.4
    """With this share of the entities surely matched, coincidences are too few to count."""
    convexity: float = 3.0
    """Extraction sums confidences to this power, so two fair pairs do not outbid a sure one."""
    second_floor: float = 0.94
    """The least wording of a second partner: a label equal to an exact synonym passes."""
    second_weight: float = 0.85
    """Its confidence, as a share of the first partner's."""

    # Candidates that are not reported.
    ranking_weights: Mapping[str, float] = field(default_factory=lambda: _RANKING)
    """What each sign, at its strongest, adds to a pair's log-odds; the last two subtract."""
    ranking_prior: float = 0.004
    """The probability of a pair for which no sign speaks."""
    unreported_ceiling: float = 0.38
    """Their confidence stays under this, the default threshold, and under any reported rival's."""

    # Mapping free-text terms.
    term_weights: Mapping[str, float] = field(default_factory=lambda: _TERMS)
    """What each sign, at its strongest, adds to a candidate's log-odds; the last four subtract."""
    term_prior: float = 0.002
    """The odds against "none of these" of a candidate for which no sign speaks."""
    safe_confidence: float = 0.93
    """From this on a term's best candidate is marked safe, unless a source objects to it."""

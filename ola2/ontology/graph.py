"""The ontology graph of the OLA2 paper (section 4.1), as arrays."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from enum import IntEnum, StrEnum
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from ola2.alignment.correspondence import PLURALS, Kind
from ola2.ontology.logic import Logic
from ola2.rdf.iris import local_name, namespace
from ola2.rdf.terms import is_blank

if TYPE_CHECKING:
    from scipy.sparse import csr_array

IndexArray = NDArray[np.intp]
FloatArray = NDArray[np.float64]
BoolArray = NDArray[np.bool_]


class Category(IntEnum):
    """What a node is, in the paper's words.

    Entities come first, then the nodes that qualify them, then the leaves.
    """

    CLASS = 0
    RELATION = 1
    """An object property."""
    PROPERTY = 2
    """A data property."""
    OBJECT = 3
    """An individual."""
    RESTRICTION = 4
    """All that one class says of one property."""
    PROPERTY_INSTANCE = 5
    """All the values that one individual has for one property."""
    DATATYPE = 6
    VALUE = 7
    CARDINALITY = 8
    """The least and the most values, as in `0:1` or `1:*`."""
    TERM = 9
    """One word of a name."""
    COMMENT = 10
    """A comment or a definition in words."""


FIRST_LEAF = Category.DATATYPE

KINDS: dict[Kind, tuple[Category, ...]] = {
    "class": (Category.CLASS,),
    "property": (Category.RELATION, Category.PROPERTY),
    "individual": (Category.OBJECT,),
}
KIND_OF_CATEGORY = {category: kind for kind, some in KINDS.items() for category in some}


class Link(StrEnum):
    """The label of an arc. The first ten are the paper's."""

    NAME = "name"
    """From an entity to each word of its labels and local name."""
    SUBSUMPTION = "subsumption"
    """From a class or property to its parent."""
    ATTRIBUTION = "attribution"
    """From a class to its restrictions, and from an individual to its property instances."""
    DOMAIN = "domain"
    RANGE = "range"
    RESTRICTION = "restriction"
    """From a restriction to its property."""
    ALL = "all"
    """From a restriction to the class or datatype that holds all its values."""
    CARD = "card"
    """From a restriction or a functional property to its cardinality."""
    INSTANTIATION = "instantiation"
    """From an individual to its class, and from a property instance to its property."""
    VALUATION = "valuation"
    """From a property instance or a restriction to a value or an individual."""
    SOME = "some"
    """From a restriction to the class or datatype that holds some of its values."""
    UNION = "union"
    """From a class to each member of a union that it is, or lies in."""
    EQUIVALENCE = "equivalence"
    """This one and the next three run both ways."""
    INVERSE = "inverse"
    DISJOINTNESS = "disjointness"
    RELATED = "related"
    """By `skos:related` or `rdfs:seeAlso`."""
    COMMENT = "comment"


SYMMETRIC = frozenset({Link.EQUIVALENCE, Link.INVERSE, Link.DISJOINTNESS, Link.RELATED})
"""Links that are stored in both directions."""

ROLES = (*Link, *(f"^{link}" for link in Link if link not in SYMMETRIC))
"""A role is a link's label, or `^label` for the link followed back."""


class Origin(IntEnum):
    """Where a name comes from, the most telling first."""

    LABEL = 0
    LOCAL_NAME = 1
    SYNONYM = 2
    RELATED = 3
    LOOSE = 4


@dataclass(frozen=True, slots=True)
class Arcs:
    """Arcs of one label, sorted; row k runs from tail[k] to head[k]."""

    tail: IndexArray
    head: IndexArray


@dataclass(frozen=True, slots=True)
class Names:
    """Row k is one name of entity[k]; rows are sorted by entity, then by origin."""

    entity: IndexArray
    origin: NDArray[np.int8]
    text: list[str]
    normalised: list[str]
    """The words of the text, in lower case and without accents, joined by spaces."""
    language: list[str]
    """Such as `en`, without a region; or empty."""
    field: list[str]
    """The property that holds it; empty for a local name."""


class Match(IntEnum):
    """What a file states of an entity and an identifier, the firmest match first."""

    ALIAS = 0
    """It is the entity's own: an OBO `id` that the IRI does not show, or an `alt_id`."""
    EQUIVALENT = 1
    """By `owl:equivalentClass`, `owl:equivalentProperty` or `owl:sameAs`."""
    EXACT = 2
    XREF = 3
    CLOSE = 4
    INEXACT = 5
    """A broad, narrow or related match."""
    DIFFERENT = 6
    """By `owl:differentFrom` or disjointness."""


@dataclass(frozen=True, slots=True)
class Mappings:
    """Row k ties entity[k] to a term of another vocabulary; rows are sorted by entity and match."""

    entity: IndexArray
    match: NDArray[np.int8]
    identifier: list[str]
    """As `registries.identifier_of` spells it."""
    written: list[str]
    field: list[str]
    """The property that states it."""


@dataclass(frozen=True, slots=True)
class Bounds:
    """Row k says that text[k] stands for something broader or narrower than entity[k]."""

    entity: IndexArray
    is_broader: BoolArray
    text: list[str]


@dataclass(frozen=True, slots=True)
class Replacements:
    """Row k says that iri[k] replaces the obsolete entity[k]; rows are sorted by entity."""

    entity: IndexArray
    iri: list[str]
    """It may be another ontology's."""


@dataclass(frozen=True, eq=False)
class OntologyGraph:
    """An ontology with its imports. A node is a number; `len` counts them. Change no array.

    Nodes are numbered by category, then by key, so the order of statements leaves no trace.
    """

    name: str
    """What messages call the input."""
    iri: str
    """The ontology's own, or empty."""
    location: str
    """The URL of its file, or empty."""
    keys: list[str]
    """Per node: an entity's IRI, a leaf's text, or a made-up key that starts with `_:`."""
    category: NDArray[np.int8]
    """Per node: its `Category`."""
    links: Mapping[Link, Arcs]
    """The arcs of every `Link`, be there none."""
    names: Names
    """Every label, synonym and telling local name of the entities."""
    deprecated: BoolArray
    """Per node: whether the file says that it is obsolete."""
    imported: BoolArray
    """Per node: whether it is another ontology's term, which this one reuses or only mentions."""
    mappings: Mappings
    loose_synonyms: Bounds
    """The broad and narrow synonyms, which `names` does not tell apart."""
    loose_matches: Bounds
    """The identifiers of broad and narrow matches, which `mappings` does not tell apart."""
    replacements: Replacements
    suggestions: Replacements
    """The terms that the file asks to `consider` in place of an obsolete one."""
    version: str
    """The version IRI, else the version in words, else the date of an OBO file, else empty."""
    untyped: BoolArray
    """Properties of which the file does not tell whether they hold objects or data."""
    concepts: BoolArray
    """Classes that are SKOS concepts, and are not declared as OWL classes."""
    rdfs_classes: BoolArray
    """Classes that are declared in RDFS alone."""
    prefixes: Mapping[str, str]
    """Prefix -> namespace, as its files declare them."""
    logic: Logic
    """What the file entails. The links are for similarity, and not all of them are entailed."""
    unused_label_properties: frozenset[str] = frozenset()
    all_names: Names | None = None
    """Once languages were chosen: the names in all of them, with a language where it was told."""
    shown_languages: tuple[str, ...] = ()
    """Those whose labels come first, in this order."""
    cache_key: str = field(default="", init=False)
    """Set if the cache holds this very graph. A changed copy has none."""

    def __len__(self) -> int:
        return len(self.keys)

    def __repr__(self) -> str:
        counts = (f"{len(self.nodes(*some)):,} {PLURALS[kind]}" for kind, some in KINDS.items())
        return f"<Ontology {self.name}: {', '.join(counts)}>"

    def __getstate__(self) -> dict[str, object]:
        """What is cached is quicker to make again than to send."""
        return {each.name: getattr(self, each.name) for each in fields(self)}

    def nodes(self, *categories: Category) -> IndexArray:
        """The nodes of these categories, in rising order."""
        return np.flatnonzero(np.isin(self.category, categories))

    def adjacency(self, *links: Link) -> "csr_array":
        """Node by node: how many arcs with one of these labels run from one to the other."""
        from scipy.sparse import csr_array  # Reading and scoring do without scipy.

        tails = np.concatenate([self.links[link].tail for link in links])
        heads = np.concatenate([self.links[link].head for link in links])
        return csr_array((np.ones(len(tails)), (tails, heads)), shape=(len(self), len(self)))

    @cached_property
    def entity_count(self) -> int:
        """Entities are the nodes numbered below this."""
        return int(np.searchsorted(self.category, Category.OBJECT, side="right"))

    @cached_property
    def _entities(self) -> dict[str, list[int]]:
        found: dict[str, list[int]] = {}
        for node, key in enumerate(self.keys[: self.entity_count]):
            if not is_blank(key):
                found.setdefault(key, []).append(node)
        return found

    def find(self, iri: str) -> list[int]:
        """The entities with this IRI: more than one if it is punned."""
        return list(self._entities.get(iri, ()))

    def kind(self, entity: int) -> Kind:
        """`class`, `property` or `individual`."""
        return KIND_OF_CATEGORY[Category(self.category[entity])]

    def kind_of(self, iri: str) -> Kind | None:
        return next((self.kind(entity) for entity in self.find(iri)), None)

    @property
    def shown_names(self) -> Names:
        """The names, with those in the languages that are not compared."""
        return self.all_names or self.names

    def language_rank(self, language: str) -> int:
        """Labels are shown in this order: the chosen languages, English or none, the others."""
        shown = self.shown_languages
        if language in shown:
            return shown.index(language)
        return len(shown) + (language not in ("", "en"))

    def labels(self, entity: int) -> list[str]:
        """The labels of an entity, by `language_rank`; else its local name."""
        names = self.shown_names
        start, stop = names.entity.searchsorted([entity, entity + 1])
        rows = [row for row in range(start, stop) if names.origin[row] == Origin.LABEL]
        rows.sort(key=lambda row: self.language_rank(names.language[row]))
        return [names.text[row] for row in rows] or [local_name(self.keys[entity])]

    def labels_of(self, iri: str) -> list[str]:
        return next((self.labels(entity) for entity in self.find(iri)), [local_name(iri)])

    @cached_property
    def _main_namespace(self) -> str:
        schema = self.nodes(Category.CLASS, Category.RELATION, Category.PROPERTY)
        own = schema[~self.imported[schema]]
        counts = Counter(namespace(self.keys[node]) for node in own.tolist())
        return max(counts, key=counts.__getitem__, default="")

    def owns(self, iri: str) -> bool:
        """Whether an IRI lies under the ontology's own, or in the namespace of most terms."""
        stem = self.iri.rstrip("#/")
        under = bool(stem) and iri.startswith((stem + "#", stem + "/"))
        return under or namespace(iri) == self._main_namespace

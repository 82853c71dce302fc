"""What is worked out from one ontology alone, for any other ontology and any settings."""

from dataclasses import dataclass
from weakref import WeakKeyDictionary

from ola2.index.names import NameForms, name_forms
from ola2.index.words import Words, split_words
from ola2.ontology.caching import cached_with
from ola2.ontology.graph import Category, OntologyGraph
from ola2.ontology.words import normalise_all
from ola2.rdf.iris import local_name
from ola2.rdf.terms import is_blank


@dataclass(frozen=True, slots=True)
class Index:
    """Arrays and lists of strings only, with no reference to the graph."""

    names: NameForms
    words: Words
    """Those of `names.texts`."""
    local_names: list[str]
    """For each entity; an anonymous one has its key."""
    leaves: dict[Category, list[str]]
    """The normalised comments, and values, in the order of their nodes. See `leaf_texts`."""


_INDEXES: WeakKeyDictionary[OntologyGraph, Index] = WeakKeyDictionary()


def index_of(graph: OntologyGraph) -> Index:
    """Made on first use, and kept for as long as the graph is."""
    if (index := _INDEXES.get(graph)) is None:
        index = _INDEXES[graph] = cached_with(graph, "index", lambda: _index(graph))
    return index


def _index(graph: OntologyGraph) -> Index:
    names = name_forms(graph)
    keys = graph.keys[: graph.entity_count]
    local_names = [key if is_blank(key) else local_name(key) for key in keys]
    return Index(names, split_words(names.texts), local_names, {})


def keep_index(graph: OntologyGraph, index: Index) -> None:
    """For an index that was made elsewhere."""
    _INDEXES[graph] = index


def leaf_texts(graph: OntologyGraph, category: Category) -> list[str]:
    """Normalised on first use: they are long, and of no use unless both ontologies have some."""
    leaves = index_of(graph).leaves
    if category not in leaves:
        leaves[category] = normalise_all([graph.keys[n] for n in graph.nodes(category).tolist()])
    return leaves[category]

"""The names of both ontologies, in one table of texts that is indexed once."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from ola2.arrays.groups import Groups, distinct, first_best, greatest, in_order, numbered
from ola2.arrays.pairs import decode, encode
from ola2.arrays.sorted_texts import joined
from ola2.index import index_of
from ola2.index.names import Form
from ola2.index.tags import tags_of
from ola2.index.words import split_words
from ola2.knowledge.calibration import embed_calibrated
from ola2.matching.parameters import Settings
from ola2.matching.texts.foreign import are_foreign
from ola2.matching.texts.names import WeightedNames, weigh_names
from ola2.matching.texts.token_relations import TokenRelations, learn_relations, with_model
from ola2.matching.texts.tokens import Tokens, find_tokens
from ola2.matching.texts.usage import Named
from ola2.ontology.graph import BoolArray, FloatArray, IndexArray, OntologyGraph, Origin

if TYPE_CHECKING:
    from ola2.knowledge.embeddings import Model

_EXACT_SHARE = 0.2
"""An ontology with fewer exact synonyms than this, for each related one, calls them all related."""


@dataclass(frozen=True, slots=True)
class NameTable:
    """Row k says that entity[k] goes by text[k] of the lexicon, which counts for weight[k]."""

    entity: IndexArray
    text: IndexArray
    weight: FloatArray
    name: IndexArray
    """The row of the graph's names that the text is a form of."""
    origin: NDArray[np.int8]
    form: NDArray[np.int8]
    is_symbol: BoolArray
    """These three are as in the index."""
    languages: IndexArray
    """A bit for each language that the name is given in; all bits if it has no tag."""
    by_entity: Groups
    main: IndexArray
    """For each entity, the row of the name that counts most, without any code; -1 if none."""
    label: IndexArray
    """For each entity, the text of that name; -1 if none."""
    repeats: BoolArray
    """For each entity, whether another has the same label."""

    @property
    def only_related(self) -> BoolArray:
        """Whether each name is a related synonym, in an ontology that does not call all so."""
        related: BoolArray = self.origin == Origin.RELATED
        return related & bool((self.origin == Origin.SYNONYM).sum() > _EXACT_SHARE * related.sum())


@dataclass(frozen=True, slots=True)
class Lexicon:
    texts: list[str]
    left: NameTable
    right: NameTable
    tokens: Tokens
    relations: TokenRelations
    weights: csr_array
    """Text by token: what the token counts for there. Rare tokens and head nouns count more."""
    foreign: bool
    """Whether the two ontologies are known to share no language."""


def build_lexicon(
    left: OntologyGraph, right: OntologyGraph, settings: Settings, model: "Model | None" = None
) -> Lexicon:
    names = weigh_names(left, right, settings), weigh_names(right, left, settings)
    graphs = left, right
    texts, given, tokens = _texts(graphs, names)
    own = [tags_of(graph) for graph in graphs]
    spoken = [own[s].tag[index_of(graphs[s]).names.name[names[s].form]] for s in (0, 1)]
    tags = sorted({own[s].tags[k] for s in (0, 1) for k in distinct(spoken[s]).tolist()})
    bit = {tag: 1 << (k % 63) if tag else -1 for k, tag in enumerate(tags)}
    bits = [np.array([bit.get(tag, 0) for tag in some.tags], np.intp) for some in own]
    ours, theirs = (_table(graphs[s], names[s], given[s], bits[s][spoken[s]]) for s in (0, 1))
    entity = np.append(ours.entity, theirs.entity + left.entity_count)
    text, is_left = np.append(ours.text, theirs.text), entity < left.entity_count
    foreign = are_foreign(left, right)
    is_main = np.concatenate([t.main[t.entity] == np.arange(len(t.text)) for t in (ours, theirs)])
    # A broad or narrow synonym means something else, and teaches nothing.
    # Nor does a related one of one word, which would then only confirm itself.
    exact = np.append(ours.origin, theirs.origin) != Origin.LOOSE
    exact &= ~np.append(ours.only_related, theirs.only_related) | (
        np.bincount(tokens.text, minlength=len(texts))[text] > 1
    )
    named = Named(entity[exact], text[exact], is_left[exact], is_main[exact])
    relations = learn_relations(tokens, named, settings)
    if model is not None and settings.model_term_weight:
        a, b = (np.unique(tokens.token[np.isin(tokens.text, side.text)]) for side in (ours, theirs))
        vectors = embed_calibrated(model, tokens.words, [a, b] if foreign else None)
        relations = with_model(relations, vectors, a, b, settings)
    weights = _weights(tokens, settings)
    return Lexicon(texts, ours, theirs, tokens, relations, weights, foreign)


def _table(
    graph: OntologyGraph, names: WeightedNames, given: IndexArray, bits: IndexArray
) -> NameTable:
    forms = index_of(graph).names
    codes, place = numbered(encode(graph.names.entity[forms.name[names.form]], given))
    entity, text = decode(codes)
    languages = np.zeros(len(codes), dtype=np.intp)
    np.bitwise_or.at(languages, place, bits)
    weight = greatest(place, names.weight, len(codes))
    order = in_order(place)
    row = names.form[order[first_best(place[order], names.weight[order])]]
    by_entity = Groups.of(entity, np.arange(len(text)), graph.entity_count)
    origin, form = forms.origin[row], forms.form[row]
    merit = weight + 0.1 * (form == Form.WITHOUT_CODE) - 0.01 * origin - forms.is_symbol[row]
    main, first = np.full(graph.entity_count, -1), first_best(entity, merit)
    main[entity[first]] = first
    label = np.append(text, -1)[main]
    repeats = (np.bincount(label + 1)[label + 1] > 1) & (label >= 0)
    return NameTable(
        entity,
        text,
        weight,
        forms.name[row],
        origin,
        form,
        forms.is_symbol[row],
        languages,
        by_entity,
        main,
        label,
        repeats,
    )


def _texts(
    graphs: tuple[OntologyGraph, OntologyGraph], names: tuple[WeightedNames, WeightedNames]
) -> tuple[list[str], list[IndexArray], Tokens]:
    """All the texts, the text of each of the names, and their tokens, from the two indexes."""
    indexes = [index_of(graph) for graph in graphs]
    held = [
        index.names.text[some.form[: len(some.form) - len(some.spelt)]]
        for index, some in zip(indexes, names, strict=True)
    ]
    spelt = sorted({*names[0].spelt, *names[1].spelt})
    lists = [
        (index.names.texts, np.bincount(text, minlength=len(index.names.texts)) > 0)
        for index, text in zip(indexes, held, strict=True)
    ]
    texts, places = joined([(spelt, np.ones(len(spelt), np.bool_)), *lists])
    number = dict(zip(spelt, places[0].tolist(), strict=True))
    given = [
        np.append(place[text], np.array([number[text] for text in some.spelt], np.intp))
        for place, text, some in zip(places[1:], held, names, strict=True)
    ]
    parts, wanted = [], np.append(np.ones(len(texts), np.bool_), False)
    for words, place in zip((split_words(spelt), *(i.words for i in indexes)), places, strict=True):
        parts.append((words, np.where(wanted[place], place, -1)))
        wanted[place] = False
    return texts, given, find_tokens(parts, len(texts))


def _weights(tokens: Tokens, settings: Settings) -> csr_array:
    frequency = np.bincount(tokens.token)[tokens.token]
    rarity = np.log1p(len(tokens.head) / frequency) ** settings.rarity_power
    weight = rarity * np.where(tokens.token == tokens.head[tokens.text], settings.head_weight, 1.0)
    return csr_array(
        (weight, (tokens.text, tokens.token)), (len(tokens.head), len(tokens.spellings))
    )

"""The names of both ontologies, in one table of texts that is indexed once."""

from dataclasses import dataclass
from itertools import repeat
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from ola2.arrays.groups import Groups, first_best, greatest, numbered, ranks
from ola2.arrays.pairs import decode, encode
from ola2.index import index_of
from ola2.index.names import Form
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
    texts = sorted({*names[0].text, *names[1].text})
    number = {text: k for k, text in enumerate(texts)}
    spoken = [
        list(map(graph.names.language.__getitem__, index_of(graph).names.name[some.form].tolist()))
        for graph, some in zip((left, right), names, strict=True)
    ]
    tags = sorted({*spoken[0], *spoken[1]})
    bits = {tag: 1 << (k % 63) if tag else -1 for k, tag in enumerate(tags)}
    ours = _table(left, names[0], number, list(map(bits.__getitem__, spoken[0])))
    theirs = _table(right, names[1], number, list(map(bits.__getitem__, spoken[1])))
    tokens = _tokens(left, right, texts, number)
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
    graph: OntologyGraph, names: WeightedNames, number: dict[str, int], bits: list[int]
) -> NameTable:
    given = np.fromiter(map(number.__getitem__, names.text), np.intp)
    forms = index_of(graph).names
    codes, place = numbered(encode(graph.names.entity[forms.name[names.form]], given))
    entity, text = decode(codes)
    languages = np.zeros(len(codes), dtype=np.intp)
    np.bitwise_or.at(languages, place, np.array(bits, np.intp))
    weight = greatest(place, names.weight, len(codes))
    row, best = np.zeros(len(codes), np.intp), ranks(place, names.weight) == 0
    row[place[best]] = names.form[best]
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


def _tokens(
    left: OntologyGraph, right: OntologyGraph, texts: list[str], number: dict[str, int]
) -> Tokens:
    """From the words in the two indexes. Only the texts that neither has are split here."""
    parts, wanted = [], np.append(np.ones(len(texts), np.bool_), False)
    for index in map(index_of, (left, right)):
        place = np.fromiter(map(number.get, index.names.texts, repeat(-1)), np.intp)
        parts.append((index.words, np.where(wanted[place], place, -1)))
        wanted[place] = False
    rest = np.flatnonzero(wanted)
    parts.append((split_words([texts[k] for k in rest.tolist()]), rest))
    return find_tokens(parts, len(texts))


def _weights(tokens: Tokens, settings: Settings) -> csr_array:
    frequency = np.bincount(tokens.token)[tokens.token]
    rarity = np.log1p(len(tokens.head) / frequency) ** settings.rarity_power
    weight = rarity * np.where(tokens.token == tokens.head[tokens.text], settings.head_weight, 1.0)
    return csr_array(
        (weight, (tokens.text, tokens.token)), (len(tokens.head), len(tokens.spellings))
    )

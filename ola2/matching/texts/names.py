"""Which names of an entity are of use against the other ontology, and what each counts for."""

from collections import defaultdict
from dataclasses import dataclass
from string import ascii_lowercase

import numpy as np

from ola2.arrays.groups import is_among, positions
from ola2.arrays.sorted_texts import marked, places_in, starting_with
from ola2.index import index_of
from ola2.index.names import Form
from ola2.index.tags import tags_of
from ola2.matching.parameters import Settings
from ola2.ontology.graph import KINDS, BoolArray, FloatArray, IndexArray, OntologyGraph, Origin

_MEANINGS = 8
"""At most this many readings of an acronym are tried."""

_LETTERS, _BASE = 5, 127
"""An acronym has at most this many letters, which are read as the digits of a number."""


@dataclass(frozen=True, slots=True)
class WeightedNames:
    """Row k says that row form[k] of the index's names is compared at weight[k]."""

    form: IndexArray
    weight: FloatArray
    spelt: list[str]
    """The texts of the last rows, in which an acronym is spelt out. The others have their own."""


def weigh_names(graph: OntologyGraph, other: OntologyGraph, settings: Settings) -> WeightedNames:
    """The names of `graph` that are of use against `other`."""
    forms = index_of(graph).names
    entity = graph.names.entity[forms.name]
    by_origin = np.array([settings.origin_weights[origin.name.lower()] for origin in Origin])
    weight = by_origin[forms.origin]
    is_outdated = graph.deprecated[entity]
    if "obsolete" in settings.include:  # Asked for, it yields only a name that is still in use.
        is_outdated &= np.isin(forms.text, forms.text[~is_outdated])
    weight[is_outdated] *= settings.deprecated_weight
    weight[np.isin(graph.category[entity], KINDS["property"])] *= settings.property_weight
    by_form = {
        Form.WHOLE: 1.0,
        Form.WITHOUT_CODE: settings.trimmed_weight**0.5,
        Form.WITHOUT_NOTE: settings.trimmed_weight,
        Form.NOTE: settings.trimmed_weight,
        Form.SHORTENED: settings.shortened_weight,
    }
    factor = np.array([by_form[form] for form in Form])[forms.form]
    weight *= factor
    useful = _in_a_useful_language(graph, other)[forms.name]
    rows = np.flatnonzero(useful & (factor > 0))
    spelt = _spelt_out(graph, other, useful) if settings.acronym_weight else []
    longer = np.array([row for row, _ in spelt], np.intp)
    return WeightedNames(
        np.append(rows, longer),
        np.append(weight[rows], weight[longer] * settings.acronym_weight),
        [text for _, text in spelt],
    )


def _in_a_useful_language(graph: OntologyGraph, other: OntologyGraph) -> BoolArray:
    """Beside a shared language, one that the other ontology lacks adds only false friends."""
    names, own, theirs = graph.names, tags_of(graph), set(tags_of(other).tags) - {""}
    if not theirs:
        return np.ones(len(names.entity), dtype=np.bool_)
    shared = np.array([tag in theirs for tag in own.tags], np.bool_)[own.tag]
    tagged = np.array([bool(tag) for tag in own.tags], np.bool_)[own.tag]
    return shared | ~tagged | ~np.isin(names.entity, names.entity[shared])


def _spelt_out(
    graph: OntologyGraph, other: OntologyGraph, useful: BoolArray
) -> list[tuple[int, str]]:
    """(row, longer name) where an acronym that `other` does not use has the initials of a name of
    `other`: if the longer name, but for at most one word, is a name there too."""
    forms = index_of(graph).names
    acronyms = {row: some for row, some in forms.acronyms.items() if useful[row]}
    if not acronyms:
        return []
    theirs = index_of(other)
    vocabulary, names = theirs.words.vocabulary, theirs.names
    is_whole = np.bincount(names.text[names.form == Form.WHOLE], minlength=len(names.texts)) > 0
    rows = is_whole[theirs.words.text]
    owner, written = theirs.words.text[rows], theirs.words.written[rows]
    uses = np.bincount(written, minlength=len(vocabulary))
    wanted = set().union(*acronyms.values())
    wanted -= {word for word, k in places_in(vocabulary, wanted).items() if uses[k]}
    meanings: defaultdict[str, list[list[str]]] = defaultdict(list)
    for k in _with_initials(vocabulary, owner, written, wanted).tolist():
        words = names.texts[k].split()
        if (initials := "".join([word[0] for word in words])) in wanted:
            meanings[initials].append(words)
    readings, present = [], set(vocabulary if meanings else ())
    for row, some in acronyms.items():
        text = forms.texts[forms.text[row]].split() if meanings.keys() & some else []
        # Any other word that `other` lacks rules the row out. The index respells some short ones.
        lacking = {word for word in text if word not in present and len(word) > 2}
        for acronym in sorted(one for one in some if one in meanings and lacking <= {one}):
            for meaning in meanings[acronym][:_MEANINGS]:
                words = [w for word in text for w in (meaning if word == acronym else [word])]
                readings.append((row, words, meaning))
    used = marked(vocabulary, {word for _, words, _ in readings for word in words})
    is_whole[owner[~used[written]]] = False
    known = {frozenset(names.texts[k].split()) for k in np.flatnonzero(is_whole).tolist()}
    return [
        (row, " ".join(words))
        for row, words, meaning in readings
        if any(set(words) - {spare} in known for spare in ("", *meaning[1:]))
    ]


def _with_initials(
    vocabulary: list[str], text: IndexArray, word: IndexArray, acronyms: set[str]
) -> IndexArray:
    """The texts whose words begin with the letters of an acronym. Text[k] has word[k], in order."""
    letter = np.full(len(vocabulary), _BASE - 1)
    for initial in ascii_lowercase:
        some = starting_with(vocabulary, initial)
        letter[some.start : some.stop] = ord(initial)
    sizes = np.bincount(text)
    places = _BASE ** np.arange(_LETTERS + 1)
    codes = np.bincount(text, letter[word] * places[np.minimum(positions(sizes), _LETTERS)])
    wanted = [sum(ord(c) * _BASE**k for k, c in enumerate(acronym)) for acronym in acronyms]
    return np.flatnonzero(is_among(codes.astype(np.intp), np.array(wanted, np.intp)))

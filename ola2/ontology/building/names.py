"""The names of entities, gathered and sorted as columns."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from itertools import compress, repeat
from string import digits

import numpy as np

from ola2.ontology import vocabulary as v
from ola2.ontology.building.annotations import TextProperties, text_columns, texts
from ola2.ontology.columns import lengths, taken
from ola2.ontology.graph import BoolArray, IndexArray, Names, Origin
from ola2.ontology.numbering import numbered_texts, ranked_texts
from ola2.ontology.words import normalise_all
from ola2.rdf.codes import TABLES
from ola2.rdf.iris import is_code, local_name
from ola2.rdf.statements import Statements
from ola2.rdf.terms import is_blank

_SERIES = 5
"""This many local names that differ in their last number alone are a counter at work."""

_CODE = re.compile(r"[A-Z]{1,5}|[A-Za-z]{1,2}|[A-Z]{0,4}[\W_]?\d[\dA-Z.:_-]*")
_NAME = re.compile(r"(?!(?i:an?|the|this|see|used?) )(?:\S+ ){0,9}\S*[^\s.]")
"""A comment that is no sentence."""
_SHORTEST_LIST = 3


def find_names(
    statements: Statements, iris: list[str], properties: TextProperties, longest: int
) -> Names:
    """Every name of each entity, where entity k has iris[k]. A local name counts unless it is a
    code. Only the first `longest` characters of a name are normalised."""
    entities = dict(zip(iris, range(len(iris)), strict=True))
    found = _Found(entities)
    for predicate, origin in properties.names.items():
        found.add(origin, predicate, *text_columns(statements, predicate))
    unlabelled = {iris[entity]: entity for entity in np.flatnonzero(~found.has_name()).tolist()}
    for predicate in v.FALLBACK_LABELS:
        found.add(Origin.LABEL, predicate, *text_columns(statements, predicate), among=unlabelled)
    found.add(Origin.LOCAL_NAME, "", *_telling_local_names(entities, found.has_name().tolist()))
    for predicate, iri, text, language in _names_in_comments(statements, found, properties):
        found.add(Origin.SYNONYM, predicate, [iri], [text], [language])
    return found.sorted(np.fromiter(map(entities.__getitem__, iris), np.intp, len(iris)), longest)


class _Found:
    """Row k is a name, in no order yet. A punned IRI has its names at its last entity."""

    def __init__(self, entities: dict[str, int]) -> None:
        self.entities = entities
        self.count = max(entities.values(), default=-1) + 1
        self.entity: list[IndexArray] = [np.zeros(0, np.intp)]
        self.text: list[str] = []
        self.language: list[str] = []
        self.origins, self.fields = [Origin.LABEL], [""]
        """One for each array of `entity`."""

    def add(
        self,
        origin: Origin,
        field: str,
        iris: Sequence[str],
        spellings: Iterable[str],
        languages: Iterable[str],
        among: Mapping[str, int] | None = None,
    ) -> None:
        entities = self.entities if among is None else among
        entity = np.fromiter(map(entities.get, iris, repeat(-1)), np.intp, len(iris))
        is_kept = (entity >= 0).tolist()
        self.entity.append(entity[entity >= 0])
        self.text += compress(spellings, is_kept)
        self.language += compress(languages, is_kept)
        self.origins.append(origin)
        self.fields.append(field)

    def has_name(self) -> BoolArray:
        return np.bincount(np.concatenate(self.entity), minlength=self.count) > 0

    def coded(self, iris: Iterable[str]) -> set[int]:
        """Those of these entities whose names are all codes."""
        entity = np.concatenate(self.entity)
        asked = np.fromiter(map(self.entities.get, iris, repeat(-1)), np.intp)
        rows = np.flatnonzero(np.isin(entity, asked))
        are_codes = np.fromiter(map(bool, map(_CODE.fullmatch, taken(self.text, rows))), np.bool_)
        return set(entity[rows].tolist()) - set(entity[rows[~are_codes]].tolist())

    def sorted(self, bearer: IndexArray, longest: int) -> Names:
        """Entity k gets the names of bearer[k]."""
        sizes = list(map(len, self.entity))
        entity = np.concatenate(self.entity)
        origin = np.repeat(np.array(self.origins, np.int8), sizes)
        example, text = ranked_texts(self.text)
        languages = sorted(set(self.language))
        number = {tag: k for k, tag in enumerate(languages)}
        language = np.fromiter(map(number.__getitem__, self.language), np.intp, len(text))
        fields, field = numbered_texts(self.fields)
        field = np.repeat(field, sizes)
        # Strings are quickest to read in the order in which they were made, not in sorted order.
        is_example = example[text] == np.arange(len(text))
        spellings = list(compress(self.text, is_example.tolist()))
        spelling = (np.cumsum(is_example) - 1)[example[text]]
        normalised = normalise_all(spellings, longest)
        # Of the properties that hold one name, the last by IRI stays: the W3C's, if any.
        group, name = entity * len(Origin) + origin, text * len(languages) + language
        rows = np.lexsort((name * len(fields) + field, group))
        rows = rows[(np.diff(group[rows], append=-1) != 0) | (np.diff(name[rows], append=-1) != 0)]
        rows = rows[lengths(normalised)[spelling[rows]] > 0]
        start, stop = (entity[rows].searchsorted(bearer, side) for side in ("left", "right"))
        size = stop - start
        rows = rows[np.arange(size.sum()) + np.repeat(stop - np.cumsum(size), size)]
        return Names(
            entity=np.repeat(np.arange(len(bearer)), size),
            origin=origin[rows],
            text=taken(spellings, spelling[rows]),
            normalised=taken(normalised, spelling[rows]),
            language=taken(languages, language[rows]),
            field=taken(fields, field[rows]),
        )


def _names_in_comments(
    statements: Statements, names: _Found, properties: TextProperties
) -> list[tuple[str, str, str, str]]:
    """Code lists keep the code in the label and the name in a comment."""
    comments = sorted(properties.comments)
    stated = (
        table.get(p, ()) for p in comments for table in (statements.literals, statements.links)
    )
    coded = names.coded(row[0] for rows in stated for row in rows)
    found = [
        (predicate, iri, text, language)
        for predicate, iri, text, language in texts(statements, comments if coded else ())
        if names.entities.get(iri) in coded and _NAME.fullmatch(text)
    ]
    uses = Counter(row[1:] for row in {row[1:] for row in found})
    found = [row for row in found if uses[row[2:]] == 1]
    is_list = len(found) >= _SHORTEST_LIST and len(names.coded(names.entities)) >= _SHORTEST_LIST
    return found if is_list else []


def _telling_local_names(
    entities: dict[str, int], is_labelled: list[bool]
) -> tuple[list[str], list[str], Iterable[str]]:
    """Leaves out codes, and one word with a counter (`concept17`), which only a series reveals."""
    local = [(n, name) for n in entities if not is_blank(n) and not is_code(name := local_name(n))]
    local = [(iri, name) for iri, name in local if not iri.startswith(TABLES)]
    stems = [name.rstrip(digits) if name[-1:].isdigit() else "" for _, name in local]
    series = Counter(filter(None, stems))
    # Without a label the local name is all there is, so the series must be a good part of the file.
    least = {True: _SERIES, False: max(4 * _SERIES, len(entities) / 10)}
    telling = [
        (iri, name)
        for (iri, name), stem in zip(local, stems, strict=True)
        if not stem or series[stem] < least[is_labelled[entities[iri]]]
    ]
    return [iri for iri, _ in telling], [name for _, name in telling], repeat("")

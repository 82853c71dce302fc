"""The forms in which an ontology's names are compared."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from enum import IntEnum
from operator import itemgetter

import numpy as np
from numpy.typing import NDArray

from ola2.arrays.groups import Groups
from ola2.index.notes import (
    NOTE_HINTS,
    may_have_leading_codes,
    synonym_in,
    without_codes,
    without_leading_codes,
    without_notes,
)
from ola2.ontology.columns import Lines, taken
from ola2.ontology.graph import KINDS, BoolArray, IndexArray, Link, OntologyGraph, Origin
from ola2.ontology.numbering import numbered_texts, ranked_texts
from ola2.ontology.words import normalise_all

_AUXILIARY = re.compile(r"^(has|have|is|are|was|were)( been)?( an?| the)? ")
_ACRONYM = re.compile(r"(?<![A-Z])[A-Z]{2,5}(?![a-z])")
_CAPITALS = re.compile("[A-Z][A-Z].*")
_SYMBOL = re.compile(
    r"[^\W_]{1,2}|(?=.*[A-Z].*[A-Z\d]|[a-zμµ]+[A-Z]$|[a-zμµ][A-Z][a-z]$)[\w./+-]{3,6}"
)
"""Such as `h`, `Pa`, `mPa`, `ASD` and `HbA1c`."""


class Form(IntEnum):
    """How a name was changed for comparison."""

    WHOLE = 0
    WITHOUT_CODE = 1
    """Without a code in front or in brackets, or "NOS"."""
    WITHOUT_NOTE = 2
    """Without any note in brackets."""
    NOTE = 3
    """The synonym in square brackets at its end."""
    SHORTENED = 4
    """A property's name without the words that repeat its domain or range."""


@dataclass(frozen=True, slots=True)
class NameForms:
    """Row k says that row name[k] of the graph's names is compared as texts[text[k]]."""

    texts: list[str]
    """Distinct and sorted."""
    name: IndexArray
    text: IndexArray
    origin: NDArray[np.int8]
    """As in the graph, except that a spare label counts as a synonym."""
    form: NDArray[np.int8]
    is_symbol: BoolArray
    """An abbreviation or a symbol of an entity that has a full name too."""
    acronyms: dict[int, set[str]]
    """By row: the acronyms in a name of several words, in lower case."""


def name_forms(graph: OntologyGraph) -> NameForms:
    """The first rows are the graph's names in their order, and further forms of them follow."""
    names, lines = graph.names, Lines(graph.names.text)
    origin = np.where(_spare_labels(graph), np.int8(Origin.SYNONYM), names.origin)
    forms = list(names.normalised)
    properties = np.flatnonzero(np.isin(graph.category[names.entity], KINDS["property"])).tolist()
    for row in properties:
        forms[row] = _AUXILIARY.sub("", forms[row])
    acronyms = _acronyms(names.text, lines, forms)
    more = [(row, text, Form.SHORTENED) for row, text in _shortened(graph, properties, forms)]
    more += _trimmed(graph, lines, forms)
    name = np.append(np.arange(len(forms)), np.array([row for row, _, _ in more], np.intp))
    form = np.append(np.zeros(len(forms), np.int8), np.array([f for _, _, f in more], np.int8))
    forms += [text for _, text, _ in more]
    texts, text = numbered_texts(forms)
    is_symbol = _symbols(graph, lines)[name] & (form == Form.WHOLE)
    return NameForms(texts, name, text, origin[name], form, is_symbol, acronyms)


def _trimmed(graph: OntologyGraph, lines: Lines, forms: list[str]) -> list[tuple[int, str, Form]]:
    written, found = graph.names.text, []
    rows = lines.having(*NOTE_HINTS)
    plain = [without_codes(written[row]) for row in rows]
    bare = list(map(without_notes, plain))
    last = {row: forms[row] for row in rows}
    for texts, form in ((plain, Form.WITHOUT_CODE), (bare, Form.WITHOUT_NOTE)):
        for row, text in _changed(written, rows, texts):
            if text not in ("", last[row]):
                found.append((row, text, form))
                last[row] = text
    found.sort(key=itemgetter(0))
    labels = np.flatnonzero(graph.names.origin == int(Origin.LABEL))
    may_be_coded = may_have_leading_codes(lines, len(labels))
    if may_be_coded and (uncoded := without_leading_codes(taken(written, labels))):
        changed = _changed(written, labels.tolist(), uncoded)
        found += [(row, text, Form.WITHOUT_CODE) for row, text in changed]
    notes = normalise_all(list(map(synonym_in, plain)))
    # A note that recurs, or that names another entity, is a category and no synonym.
    uses = Counter(filter(None, notes))
    uses.update(uses.keys() & forms if uses else ())
    return found + [
        (row, note, Form.NOTE) for row, note in zip(rows, notes, strict=True) if uses[note] == 1
    ]


def _changed(written: list[str], rows: list[int], texts: list[str]) -> Iterator[tuple[int, str]]:
    """(rows[k], texts[k] normalised) where that text is not the written one."""
    changed = {row: text for row, text in zip(rows, texts, strict=True) if text != written[row]}
    return zip(changed, normalise_all(list(changed.values())), strict=True)


def _symbols(graph: OntologyGraph, lines: Lines) -> BoolArray:
    names = graph.names
    short: BoolArray = lines.lengths <= 6
    rows = np.flatnonzero(short)
    short[rows] = [
        bool(_SYMBOL.fullmatch(text)) and (text.lower() != text.upper())
        for text in taken(names.text, rows)
    ]
    # `HEART` beside `heart` is the name itself, in capitals.
    rows = np.flatnonzero(np.isin(names.entity, names.entity[short]))
    words, word = ranked_texts(taken(names.normalised, rows))
    entity, is_full = names.entity[rows], ~short[rows]
    name = entity * len(words) + word
    short[rows] = np.isin(entity, entity[is_full]) & ~np.isin(name, name[is_full])
    return short


def _spare_labels(graph: OntologyGraph) -> BoolArray:
    """Of several labels, the one that the IRI repeats is the name, and the others are synonyms."""
    names = graph.names
    is_local = names.origin == int(Origin.LOCAL_NAME)
    if not is_local.any():
        return np.zeros(len(is_local), np.bool_)
    text = np.array(names.normalised, dtype=object)
    local = np.full(graph.entity_count, None, dtype=object)
    local[names.entity[is_local]] = text[is_local]
    is_label = names.origin == int(Origin.LABEL)
    repeats = is_label & (local[names.entity] == text)
    spare: BoolArray = is_label & ~repeats & np.isin(names.entity, names.entity[repeats])
    return spare


def _acronyms(written: list[str], lines: Lines, forms: list[str]) -> dict[int, set[str]]:
    return {
        row: found
        for row in lines.having(_CAPITALS)
        if " " in forms[row]
        and not written[row].isupper()
        and (found := {acronym.lower() for acronym in _ACRONYM.findall(written[row])})
    }


def _shortened(graph: OntologyGraph, rows: list[int], text: list[str]) -> list[tuple[int, str]]:
    """(row, shorter name) where a property's name repeats that of its domain or range:
    `bookTitle` and `titleOfBook` of a book are its `title`."""
    names, found = graph.names, []
    for link in (Link.DOMAIN, Link.RANGE) if rows else ():
        arcs = graph.links[link]
        name, end = Groups.of(arcs.tail, arcs.head, len(graph)).listed(names.entity[rows])
        k, repeated = Groups.of(names.entity, np.arange(len(text)), len(graph)).listed(end)
        for at, other in zip(name[k].tolist(), repeated.tolist(), strict=True):
            whole, part = text[rows[at]], text[other]
            endings = (f" of {part}", f" {part}") if link == Link.DOMAIN else (f" {part}",)
            rests = [whole.removeprefix(f"{part} "), *map(whole.removesuffix, endings)]
            if (rest := min(rests, key=len)) != whole:
                found.append((rows[at], rest))
    return found

"""The names and comments of entities."""

import re
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from string import digits
from sys import intern

from ola2.ontology import vocabulary as v
from ola2.ontology.graph import Origin
from ola2.ontology.words import normalise
from ola2.rdf.codes import TABLES
from ola2.rdf.iris import is_code, local_name
from ola2.rdf.namespaces import OWL, RDFS, TYPE
from ola2.rdf.statements import Statements
from ola2.rdf.terms import is_blank

Name = tuple[Origin, str, str, str]
"""Origin, text, language, and the property that holds it."""

_SERIES = 5
"""This many local names that differ in their last number alone are a counter at work."""

_CODE = re.compile(r"[A-Z]{1,5}|[A-Za-z]{1,2}|[A-Z]{0,4}[\W_]?\d[\dA-Z.:_-]*")
_NAME = re.compile(r"(?!(?i:an?|the|this|see|used?) )(?:\S+ ){0,9}\S*[^\s.]")
"""A comment that is no sentence."""
_SHORTEST_LIST = 3

# Many ontologies coin annotation properties of their own for these jobs, and name them plainly.
_COINED_NAMES = {
    Origin.LABEL: re.compile(r"(has )?(pref|preferred) (name|label|term)|label"),
    Origin.SYNONYM: re.compile(
        r"(has )?((exact |full )?syn(onym)?s?|(alt|alternate|alternative) (name|label|term))"
    ),
    Origin.RELATED: re.compile(r"(has )?(related synonym|abbreviation|acronym)"),
}
_COINED_COMMENT = re.compile(r"(has |alt |textual )?(definition|description|comment)")


@dataclass(frozen=True, slots=True)
class TextProperties:
    """The predicates that give one ontology's entities their names and comments."""

    names: dict[str, Origin]
    comments: set[str]
    unused: frozenset[str]
    """The label properties that the user asked for and the ontology does not use."""


def find_text_properties(statements: Statements, asked: Iterable[str]) -> TextProperties:
    """The usual vocabularies, the ontology's own, and those `asked` for by IRI or local name."""
    names, comments = dict(v.NAME_PROPERTIES), set(v.COMMENT_PROPERTIES)
    for child, parent in sorted(statements.links.get(RDFS + "subPropertyOf", ())):
        if parent in v.NAME_PROPERTIES:
            names.setdefault(child, max(v.NAME_PROPERTIES[parent], Origin.SYNONYM))
        elif parent in v.COMMENT_PROPERTIES:
            comments.add(child)
    for predicate, title in sorted(_coined(statements)):
        for origin, pattern in _COINED_NAMES.items():
            if pattern.fullmatch(title):
                names.setdefault(predicate, origin)
        if _COINED_COMMENT.fullmatch(title):
            comments.add(predicate)
    unused = set(asked)
    for wanted in sorted(unused):
        for predicate in (*statements.literals, *statements.links):
            if _stands_for(wanted, predicate):
                names[predicate] = Origin.LABEL
                unused.discard(wanted)
    return TextProperties(names, comments - set(names), frozenset(unused))


def find_names(
    statements: Statements, entities: Collection[str], origins: dict[str, Origin]
) -> dict[str, list[Name]]:
    """Every name of each entity, sorted. A local name counts unless it is a code."""
    names: defaultdict[str, list[Name]] = defaultdict(list)
    for predicate, node, text, language in texts(statements, origins):
        if node in entities:
            names[node].append((origins[predicate], text, language, predicate))
    labelled = set(names)
    for predicate, node, text, language in texts(statements, v.FALLBACK_LABELS):
        if node in entities and node not in labelled:
            names[node].append((Origin.LABEL, text, language, predicate))
    local = Origin.LOCAL_NAME
    for node, name in _telling_local_names(entities, labelled=set(names)):
        names[node].append((local, name, "", ""))
    return {node: _distinct(found) if found[1:] else found for node, found in names.items()}


def _distinct(names: list[Name]) -> list[Name]:
    """Sorted. Of the properties that hold one name, the last by IRI stays: the W3C's, if any."""
    return list({name[:3]: name for name in sorted(names)}.values())


def name_coded_entities(
    statements: Statements, names: dict[str, list[Name]], comments: Iterable[str]
) -> None:
    """Code lists keep the code in the label and the name in a comment. Add it as a synonym."""
    coded = {node for node, own in names.items() if all(_CODE.fullmatch(n[1]) for n in own)}
    if len(coded) < _SHORTEST_LIST:
        return
    found = [
        (node, (Origin.SYNONYM, text, language, predicate))
        for predicate, node, text, language in texts(statements, sorted(comments))
        if node in coded and _NAME.fullmatch(text)
    ]
    uses = Counter(name for _, name in {(node, name[:3]) for node, name in found})
    found = [(node, name) for node, name in found if uses[name[:3]] == 1]
    for node, name in found if len(found) >= _SHORTEST_LIST else ():
        names[node] = _distinct([*names[node], name])


def _telling_local_names(entities: Collection[str], labelled: set[str]) -> list[tuple[str, str]]:
    """Leaves out codes, and one word with a counter (`concept17`), which only a series reveals."""
    local = [(n, name) for n in entities if not is_blank(n) and not is_code(name := local_name(n))]
    local = [(node, name) for node, name in local if not node.startswith(TABLES)]
    stems = [name.rstrip(digits) if name[-1:].isdigit() else "" for _, name in local]
    series = Counter(filter(None, stems))
    # Without a label the local name is all there is, so the series must be a good part of the file.
    least = {True: _SERIES, False: max(4 * _SERIES, len(entities) / 10)}
    return [
        (node, name)
        for (node, name), stem in zip(local, stems, strict=True)
        if not stem or series[stem] < least[node in labelled]
    ]


def texts(statements: Statements, predicates: Iterable[str]) -> Iterator[tuple[str, str, str, str]]:
    """(predicate, subject, text, language), whether the text is a literal or sits on a node."""
    holders: defaultdict[str, list[tuple[str, str]]] = defaultdict(list)
    for predicate in predicates:
        for node, text, language in statements.literals.get(predicate, ()):
            if tidy := " ".join(text.split()):
                # The statement's own strings serve where they can, as copies would double memory.
                language = intern(language.partition("-")[0]) if "-" in language else language
                yield predicate, node, text if tidy == text else tidy, language
        for node, holder in statements.links.get(predicate, ()):
            holders[holder].append((predicate, node))
    for carrier in v.TEXT_OF_NODE if holders else ():
        for holder, text, language in statements.literals.get(carrier, ()):
            if holder in holders and (text := " ".join(text.split())):
                for predicate, node in holders[holder]:
                    yield predicate, node, text, language.partition("-")[0]


def _coined(statements: Statements) -> Iterator[tuple[str, str]]:
    """(predicate, its local name or a label) for each annotation property with literal values."""
    own = {
        node
        for node, kind in statements.links.get(TYPE, ())
        if kind == OWL + "AnnotationProperty" and node in statements.literals
    }
    yield from ((predicate, normalise(local_name(predicate))) for predicate in own)
    for node, text, _ in statements.literals.get(RDFS + "label", ()) if own else ():
        if node in own:
            yield node, normalise(text)


def _stands_for(wanted: str, predicate: str) -> bool:
    """Prefixes are gone by now, so `ex:title` stands for any property called `title`."""
    wanted = wanted.strip("<>")
    if wanted == predicate or "/" in wanted:
        return wanted == predicate
    return local_name(predicate) in (wanted.rpartition(":")[2], wanted.replace(":", "_"))

"""The names and comments of entities."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import compress, repeat
from operator import itemgetter

from ola2.ontology import vocabulary as v
from ola2.ontology.graph import Origin
from ola2.ontology.words import normalise
from ola2.rdf.iris import local_name
from ola2.rdf.namespaces import OWL, RDFS, TYPE
from ola2.rdf.statements import Statements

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


def texts(statements: Statements, predicates: Iterable[str]) -> Iterator[tuple[str, str, str, str]]:
    """(predicate, subject, text, language), whether the text is a literal or sits on a node."""
    for predicate in predicates:
        yield from zip(repeat(predicate), *text_columns(statements, predicate))


def text_columns(statements: Statements, predicate: str) -> tuple[list[str], list[str], list[str]]:
    """The subjects, texts and languages of one predicate, without spare spaces and regions."""
    rows = statements.literals.get(predicate, [])
    if held := _held_texts(statements, predicate):
        rows = rows + held
    subjects, written, tags = (list(map(itemgetter(column), rows)) for column in range(3))
    # The statement's own strings serve where they can, as copies would double memory.
    tidy = [text if (new := " ".join(text.split())) == text else new for text in written]
    if regional := {tag: tag.partition("-")[0] for tag in set(tags) if "-" in tag}:
        tags = [regional.get(tag, tag) for tag in tags]
    if all(tidy):
        return subjects, tidy, tags
    return list(compress(subjects, tidy)), list(filter(None, tidy)), list(compress(tags, tidy))


def _held_texts(statements: Statements, predicate: str) -> list[tuple[str, str, str]]:
    subjects: defaultdict[str, list[str]] = defaultdict(list)
    for subject, holder in statements.links.get(predicate, ()):
        subjects[holder].append(subject)
    return [
        (subject, text, language)
        for carrier in (v.TEXT_OF_NODE if subjects else ())
        for holder, text, language in statements.literals.get(carrier, ())
        for subject in subjects.get(holder, ())
    ]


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

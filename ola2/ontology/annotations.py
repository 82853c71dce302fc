"""The names and comments of entities."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator

from ola2.ontology import vocabulary as v
from ola2.ontology.graph import Origin
from ola2.ontology.iris import is_code, local_name
from ola2.ontology.statements import Statements, is_blank

Name = tuple[Origin, str, str]
"""Origin, text, language."""


def find_names(statements: Statements, entities: Collection[str]) -> dict[str, list[Name]]:
    """Every name of each entity, sorted. A local name counts unless it is a code."""
    names: defaultdict[str, set[Name]] = defaultdict(set)
    origins = dict(v.NAME_PROPERTIES)
    for child, parent in sorted(statements.links.get(v.RDFS + "subPropertyOf", ())):
        if parent in v.NAME_PROPERTIES:
            origins.setdefault(child, max(v.NAME_PROPERTIES[parent], Origin.SYNONYM))
    for predicate, node, text, language in _texts(statements, origins):
        if node in entities:
            names[node].add((origins[predicate], text, language))
    labelled = set(names)
    for _, node, text, language in _texts(statements, v.FALLBACK_LABELS):
        if node in entities and node not in labelled:
            names[node].add((Origin.LABEL, text, language))
    for node in entities:
        if not is_blank(node) and not is_code(name := local_name(node)):
            names[node].add((Origin.LOCAL_NAME, name, ""))
    return {node: sorted(found) for node, found in names.items()}


def find_comments(statements: Statements) -> Iterator[tuple[str, str]]:
    """(resource, text) for each definition or comment."""
    for _, node, text, _ in _texts(statements, v.COMMENT_PROPERTIES):
        yield node, text


def _texts(
    statements: Statements, predicates: Iterable[str]
) -> Iterator[tuple[str, str, str, str]]:
    """(predicate, subject, text, language), whether the text is a literal or sits on a node."""
    holders: defaultdict[str, list[tuple[str, str]]] = defaultdict(list)
    for predicate in predicates:
        for node, text, language in statements.literals.get(predicate, ()):
            if text := " ".join(text.split()):
                yield predicate, node, text, language.partition("-")[0]
        for node, holder in statements.links.get(predicate, ()):
            holders[holder].append((predicate, node))
    for carrier in v.TEXT_OF_NODE if holders else ():
        for holder, text, language in statements.literals.get(carrier, ()):
            if holder in holders and (text := " ".join(text.split())):
                for predicate, node in holders[holder]:
                    yield predicate, node, text, language.partition("-")[0]

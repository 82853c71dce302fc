"""What a file states, whatever its syntax: the one thing that every reader produces."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import KW_ONLY, dataclass, field
from itertools import chain


@dataclass(slots=True)
class Statements:
    """RDF triples, grouped by predicate. They come in any order and may repeat.

    An IRI is a plain string, exactly as the file gave it; a blank node starts with `_:`.

    >>> statements = Statements("shed.txt")
    >>> label = "http://www.w3.org/2000/01/rdf-schema#label"
    >>> statements.literals[label].append(("urn:shed:saw", "scie", "fr"))
    """

    name: str
    """What messages call the input: the path as the user gave it."""
    location: str = ""
    """The URL of the file, if it has one."""
    _: KW_ONLY
    links: defaultdict[str, list[tuple[str, str]]] = field(
        default_factory=lambda: defaultdict(list)
    )
    """Predicate -> (subject, object)."""
    literals: defaultdict[str, list[tuple[str, str, str]]] = field(
        default_factory=lambda: defaultdict(list)
    )
    """Predicate -> (subject, text, language); the language is in lower case, or empty."""
    declared_in: dict[str, str] = field(default_factory=dict)
    """A term that only an import declares -> the IRI of that ontology, or empty."""
    prefixes: dict[str, str] = field(default_factory=dict)
    """Prefix -> namespace, as the file declares them."""


def pairs(statements: Statements, *predicates: str) -> Iterator[tuple[str, str]]:
    """The subject and object of each link that has one of these predicates."""
    return chain.from_iterable(statements.links.get(each, ()) for each in predicates)

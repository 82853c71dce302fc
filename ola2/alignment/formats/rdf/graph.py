"""Triples, looked up by predicate and subject."""

from collections import defaultdict
from collections.abc import Iterable

from ola2.rdf.namespaces import TYPE
from ola2.rdf.terms import Literal, Term, Triple, is_blank


class Graph:
    def __init__(self, triples: Iterable[Triple]) -> None:
        self._values: dict[str, dict[str, list[Term]]] = defaultdict(lambda: defaultdict(list))
        self._about: dict[str, list[tuple[str, Term]]] = defaultdict(list)
        for subject, predicate, value in triples:
            self._values[predicate][subject].append(value)
            self._about[subject].append((predicate, value))

    def about(self, subject: str) -> list[tuple[str, Term]]:
        """Each predicate with its value, in the order of the file."""
        return self._about.get(subject, [])

    def predicates(self) -> list[str]:
        return sorted(self._values)

    def pairs(self, predicate: str) -> list[tuple[str, Term]]:
        return [(s, value) for s, values in self._values[predicate].items() for value in values]

    def of_type(self, iri: str) -> list[str]:
        return [subject for subject, value in self.pairs(TYPE) if value == iri]

    def values(self, subject: str, predicate: str) -> set[Term]:
        return set(self._values[predicate].get(subject, ()))

    def value(self, subject: str, predicate: str) -> Term | None:
        """Of several values, the same one in whatever order the file has them."""
        return min(self._values[predicate].get(subject, ()), key=_blanks_first, default=None)

    def text(self, subject: str, predicate: str) -> str:
        """A literal's text or an IRI; empty if there is neither."""
        value = self.value(subject, predicate)
        if isinstance(value, Literal):
            return value.text
        return "" if value is None or is_blank(value) else value


def datatype_and_language(literal: Literal) -> tuple[str, str]:
    """As an expression holds them: one of the two is empty, and a language has no direction."""
    return ("", literal.language.partition("--")[0]) if literal.language else (literal.datatype, "")


def _blanks_first(term: Term) -> tuple[bool, str]:
    return isinstance(term, Literal) or not is_blank(term), str(term)

"""What an expression means: the triples that it entails, and the pattern that finds its members."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Generic, TypeVar

from pyoxigraph import Literal, NamedNode

from ola2.alignment.expression import THING, Expression
from ola2.rdf.iris import local_name
from ola2.rdf.namespaces import TYPE

_Node = TypeVar("_Node")

_TYPE = Expression("relation", value=TYPE)
_ANYTHING = Expression("class", value=THING)
_CONDITIONS = ("domain", "data-domain", "range", "data-range", "data-value")
"""They narrow a property down, and have no pairs of their own."""
_COMPARATORS = {
    "equals": "=",
    "lower-than": "<",
    "greater-than": ">",
    "numeric-less-than": "<",
    "numeric-greater-than": ">",
}


def is_assertable(e: Expression) -> bool:
    """Whether triples can say all that it says. A union does not tell which part holds."""
    match e.operator:
        case "value":
            path, filler = e.operands
            return not e.value and filler.sort in ("instance", "literal") and is_assertable(path)
        case "some" if e.operands[0].sort == "property":
            return False  # The literal is unknown, and a blank node cannot stand for it.
        case "and" | "some" | "inverse" | "compose" | "domain" | "data-domain" | "range":
            return all(map(is_assertable, e.operands))
    return e.is_named


def is_matchable(e: Expression) -> bool:
    """Whether a pattern finds its members. `not`, `only` and counts need complete data."""
    match e.operator:
        case "and" if e.sort != "class":
            parts = [part for part in e.operands if part.operator not in _CONDITIONS]
            conditions = [part for part in e.operands if part.operator in _CONDITIONS]
            return bool(parts) and all([*map(is_matchable, parts), *map(_is_testable, conditions)])
        case "value":
            return is_matchable(e.operands[0]) and _is_testable(e)
        case "transitive":
            return is_path(e)
        case "or" if _ANYTHING in e.operands:
            return False
        case "and" | "or" | "some" | "inverse" | "compose" | "symmetric":
            return all(map(is_matchable, e.operands))
    return e.is_named


def _is_testable(e: Expression) -> bool:
    last = e.operands[-1]
    if e.operator in ("value", "data-value"):
        is_known = not e.value or local_name(e.value) in _COMPARATORS
        return is_known and last.sort in ("instance", "literal")
    return last.sort == "datatype" or is_matchable(last)


def is_path(e: Expression) -> bool:
    """Whether a property path of SPARQL says the same."""
    if e.operator in ("inverse", "compose", "or", "symmetric", "transitive"):
        return all(map(is_path, e.operands))
    return e.is_named and e.sort != "class"


def may_repeat(e: Expression) -> bool:
    """Whether its pattern can match one member in several ways."""
    ways = ("or", "compose", "some", "symmetric")
    is_compared = e.operator == "value" and bool(e.value)
    return e.operator in ways or is_compared or any(map(may_repeat, e.operands))


def constant(e: Expression) -> NamedNode | Literal:
    """The RDF term of a leaf. Raises ValueError for an IRI or a language tag that is not legal."""
    if e.sort != "literal":
        return NamedNode(e.value)
    marks = {mark.sort: mark.value for mark in e.operands}
    if "datatype" in marks:
        return Literal(e.value, datatype=NamedNode(marks["datatype"]))
    return Literal(e.value, language=marks.get("language"))


def leaves(e: Expression) -> Iterator[Expression]:
    if e.sort == "literal" or not e.operands:
        yield e
    else:
        for operand in e.operands:
            yield from leaves(operand)


@dataclass(frozen=True, slots=True)
class Assertion(Generic[_Node]):
    """Spells out expressions for which `is_assertable` holds. A class ignores the object `o`."""

    term: Callable[[Expression], _Node]
    fresh: Callable[[], _Node]

    def triples(self, e: Expression, s: _Node, o: _Node) -> Iterator[tuple[_Node, _Node, _Node]]:
        match e.operator:
            case "class":
                yield s, self.term(_TYPE), self.term(e)
            case "and":
                for part in e.operands:
                    yield from self.triples(part, s, o)
            case "inverse" | "range":
                yield from self.triples(e.operands[0], o, s)
            case "domain" | "data-domain":
                yield from self.triples(e.operands[0], s, o)
            case "value":
                yield from self.triples(e.operands[0], s, self.term(e.operands[1]))
            case "some":
                node = self.fresh()
                yield from self.triples(e.operands[0], s, node)
                if e.operands[1] != _ANYTHING:
                    yield from self.triples(e.operands[1], node, node)
            case "compose":
                nodes = [s, *(self.fresh() for _ in e.operands[1:]), o]
                for step, start, end in zip(e.operands, nodes, nodes[1:], strict=False):
                    yield from self.triples(step, start, end)
            case _:
                yield s, self.term(e), o


@dataclass(frozen=True, slots=True)
class Patterns:
    """Writes SPARQL for expressions for which `is_matchable` holds."""

    term: Callable[[Expression], str]
    fresh: Callable[[], str]

    def path(self, e: Expression) -> str:
        parts = [self.step(operand) for operand in e.operands]
        match e.operator:
            case "inverse":
                return f"^{parts[0]}"
            case "transitive":
                return f"{parts[0]}+"
            case "symmetric":
                return f"{parts[0]}|^{parts[0]}"
            case "compose" | "or":
                return ("|" if e.operator == "or" else "/").join(parts)
        return self.term(e)

    def step(self, e: Expression) -> str:
        """The path, fit to stand inside another."""
        return self.term(e) if e.is_named else f"({self.path(e)})"

    def pattern(self, e: Expression, s: str, o: str) -> str:
        return " . ".join(self._parts(e, s, o))

    def _parts(self, e: Expression, s: str, o: str) -> Iterator[str]:
        if e.operator == "class":
            yield f"{s} a {self.term(e)}"
            return
        if is_path(e):
            yield f"{s} {self.path(e)} {o}"
            return
        first, last = e.operands[0], e.operands[-1]
        match e.operator:
            case "and":
                for part in e.operands:
                    yield from self._parts(part, s, o)
            case "or":
                yield " UNION ".join(f"{{ {self.pattern(part, s, o)} }}" for part in e.operands)
            case "symmetric":
                yield f"{{ {self.pattern(first, s, o)} }} UNION {{ {self.pattern(first, o, s)} }}"
            case "inverse":
                yield from self._parts(first, o, s)
            case "domain" | "data-domain" | "range" if first != _ANYTHING:
                yield from self._parts(first, o if e.operator == "range" else s, o)
            case "data-range":
                yield f"FILTER(DATATYPE({o}) = {self.term(first)})"
            case "data-value":
                yield self._comparison(e, o)
            case "value" if not e.value:
                yield from self._parts(first, s, self.term(last))
            case "value" | "some":
                yield from self._parts(first, s, node := self.fresh())
                if e.operator == "value":
                    yield self._comparison(e, node)
                elif last != _ANYTHING:
                    yield from self._parts(last, node, node)
            case "compose":
                nodes = [s, *(self.fresh() for _ in e.operands[1:]), o]
                for step, start, end in zip(e.operands, nodes, nodes[1:], strict=False):
                    yield from self._parts(step, start, end)

    def _comparison(self, e: Expression, node: str) -> str:
        sign = _COMPARATORS[local_name(e.value)] if e.value else "="
        return f"FILTER({node} {sign} {self.term(e.operands[-1])})"

"""OWL's anonymous class expressions, read from their triples."""

from collections import defaultdict
from collections.abc import Iterator

from ola2.rdf.namespaces import OWL, RDF
from ola2.rdf.statements import Statements
from ola2.rdf.terms import is_blank

_CONSTRUCTORS = (
    "unionOf intersectionOf complementOf oneOf onProperty someValuesFrom allValuesFrom hasValue "
    "onClass onDataRange onDatatype inverseOf members distinctMembers"
)
_SIMPLE = ("onProperty", "someValuesFrom", "allValuesFrom")
_COUNTS = ("cardinality", "minCardinality", "maxCardinality")


class Expressions:
    """Looks up the parts of an expression. No walk recurses or loops, however deep or cyclic."""

    def __init__(self, statements: Statements) -> None:
        links = statements.links
        self._parts = {name: _Objects(links.get(OWL + name, [])) for name in _CONSTRUCTORS.split()}
        self.boolean = {
            node
            for name in ("unionOf", "intersectionOf", "complementOf")
            for node in self._parts[name].last
        }
        """The nodes that are a union, an intersection or a complement."""
        self._first = _Objects(links.get(RDF + "first", []))
        self._rest = _Objects(links.get(RDF + "rest", []))
        self._values = _Objects([row[:2] for row in statements.literals.get(OWL + "hasValue", [])])
        self._counts: defaultdict[str, list[tuple[str, int]]] = defaultdict(list)
        for name in _COUNTS:
            qualified = name.replace("Card", "QualifiedCard").replace("card", "qualifiedCard")
            for predicate in (name, qualified):
                for node, text, _ in statements.literals.get(OWL + predicate, []):
                    if text.strip().isdecimal() and len(text) < 20:
                        self._counts[node].append((name, int(text)))
        self._on, self._some, self._all = (self._parts[name].last for name in _SIMPLE)
        self._intricate = {*self._counts, *self._values.last, *(self._some.keys() & self._all)}
        for name, objects in self._parts.items():
            self._intricate.update(objects.several if name in _SIMPLE else objects.last)

    def parts(self, node: str, constructor: str) -> list[str]:
        objects = self._parts[constructor]
        return objects.of(node) if node in objects.last else []

    def simple(self, node: str) -> tuple[str, str, bool] | None:
        """For a restriction to some or to all values from one filler, and nothing else: its
        property, its filler, and whether it is to some.

        Most expressions of large ontologies are such, and need no search for other parts.
        """
        if (on := self._on.get(node)) is None or node in self._intricate:
            return None
        if node in self._some:
            return on, self._some[node], True
        return (on, self._all[node], False) if node in self._all else None

    def values(self, restriction: str) -> list[str]:
        """The literals of `owl:hasValue`."""
        return self._values.of(restriction)

    def bounds(self, restriction: str) -> tuple[int | None, int | None]:
        """The least and the greatest cardinality that a restriction states."""
        if not (counts := self._counts.get(restriction)):
            return None, None
        return (
            max((count for name, count in counts if name != "maxCardinality"), default=None),
            min((count for name, count in counts if name != "minCardinality"), default=None),
        )

    def items(self, head: str) -> list[str]:
        """The members of an RDF list."""
        found: list[str] = []
        seen, pending = {head}, [head]
        while pending:
            cell = pending.pop()
            found += self._first.of(cell)
            for rest in self._rest.of(cell):
                if rest not in seen:
                    seen.add(rest)
                    pending.append(rest)
        return found

    def members(self, node: str, constructor: str) -> list[str]:
        """The operands of a constructor that takes a list."""
        return [item for head in self.parts(node, constructor) for item in self.items(head)]

    def flatten(self, node: str, *constructors: str) -> Iterator[str]:
        """What is left of an expression once its unions, intersections or both are taken apart."""
        if node not in self.boolean:
            yield node
            return
        seen, pending = {node}, [node]
        while pending:
            part = pending.pop()
            inner = (
                [item for name in constructors for item in self.members(part, name)]
                if is_blank(part)
                else []
            )
            if not inner:
                yield part
            pending += set(inner) - seen
            seen.update(inner)

    def named(self, node: str) -> list[str]:
        """The classes or datatypes that an expression is a union or an intersection of."""
        if not is_blank(node):
            return [node]
        parts = self.flatten(node, "unionOf", "intersectionOf")
        bases = (base for part in parts for base in self.parts(part, "onDatatype") or [part])
        return [base for base in bases if not is_blank(base)]


class _Objects:
    """The objects of one predicate by subject. Few have several, so the others get no list."""

    def __init__(self, pairs: list[tuple[str, str]]) -> None:
        self.last = dict(pairs)
        found: dict[str, list[str]] = {}
        for subject, value in pairs if len(self.last) < len(pairs) else ():
            found.setdefault(subject, []).append(value)
        self.several = {subject: values for subject, values in found.items() if values[1:]}

    def of(self, subject: str) -> list[str]:
        if subject in self.several:
            return self.several[subject]
        return [self.last[subject]] if subject in self.last else []

"""Finding the members of expressions, which takes several triples at once."""

from collections.abc import Iterator
from itertools import count
from tempfile import TemporaryDirectory
from typing import Any, cast

from pyoxigraph import DefaultGraph, NamedNode, Quad, QuerySolutions, Store

from ola2.alignment.expression import Expression
from ola2.applying.translating.expressions import Patterns, constant, leaves
from ola2.rdf.namespaces import TYPE

_IN_MEMORY = 50_000


class Members:
    """Holds the triples that the expressions mention: in memory if they are few, else on disk."""

    def __init__(self, expressions: list[Expression]) -> None:
        named = [leaf for e in expressions for leaf in leaves(e) if leaf.is_named]
        self._classes = {leaf.value for leaf in named if leaf.sort == "class"}
        self._properties = {leaf.value for leaf in named} - self._classes
        self._waiting: list[Quad] = []
        self._store = Store()
        self._folder: TemporaryDirectory[str] | None = None

    def close(self) -> None:
        self._store = Store()  # Lets go of the files.
        if self._folder:
            self._folder.cleanup()

    def offer(self, quad: Quad, predicate: str, value: object) -> None:
        is_typed = (
            predicate == TYPE and isinstance(value, NamedNode) and value.value in self._classes
        )
        if is_typed or predicate in self._properties:
            self._waiting.append(quad)
            if len(self._waiting) >= _IN_MEMORY:
                if self._folder is None:
                    self._folder = TemporaryDirectory(prefix="ola2-", ignore_cleanup_errors=True)
                    self._store = Store(self._folder.name)
                self._flush()

    def of(self, e: Expression) -> Iterator[tuple[Any, Any, Any]]:
        """Subject, object and graph, in a fixed order. A match lies within one graph."""
        self._flush()
        numbers = count()
        patterns = Patterns(lambda leaf: str(constant(leaf)), lambda: f"?via{next(numbers)}")
        pattern = patterns.pattern(e, "?s", "?o")
        query = (
            f"SELECT DISTINCT ?s ?o ?g {{ {{ {pattern} }} UNION {{ GRAPH ?g {{ {pattern} }} }} }}"
        )
        rows = map(tuple, cast("QuerySolutions", self._store.query(query)))
        for s, o, graph in sorted(rows, key=lambda row: " ".join(map(str, row))):
            yield s, s if o is None else o, DefaultGraph() if graph is None else graph

    def _flush(self) -> None:
        self._store.extend(self._waiting)
        self._waiting.clear()

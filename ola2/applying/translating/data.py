"""Data, translated a triple at a time. Nothing is written that the input does not entail."""

from collections.abc import Iterable, Iterator
from contextlib import closing
from functools import lru_cache
from hashlib import blake2b
from itertools import count
from typing import Any, NamedTuple

from pyoxigraph import BlankNode, DefaultGraph, NamedNode, Quad, Triple

from ola2.alignment.expression import Expression
from ola2.applying.translating.blanks import STEM, Blanks
from ola2.applying.translating.choosing import why_not_in_data
from ola2.applying.translating.deriving import Members
from ola2.applying.translating.expressions import Assertion, constant
from ola2.applying.translating.rules import Role, Rules
from ola2.applying.translating.tally import Tally
from ola2.rdf.namespaces import TYPE


class _Plan(NamedTuple):
    """What becomes of a class or property that has no equivalent name."""

    entailed: list[Expression]
    is_exact: bool
    reason: str


class DataTranslator:
    def __init__(self, rules: Rules, tally: Tally, blanks: Blanks, *, drop: bool) -> None:
        self._rules, self._tally, self._blanks, self._drop = rules, tally, blanks, drop
        self._renamed = {old: NamedNode(new) for old, new in rules.renamed.items()}
        self._plans: dict[tuple[str, Role], _Plan] = {}
        self.read = self.written = self.dropped = 0

    def quads(self, quads: Iterable[Quad]) -> Iterator[Quad]:
        derivations = self._rules.derivations
        with closing(Members([own for own, _ in derivations])) as members:
            for quad in quads:
                self.read += 1
                s, p, o, graph = quad.subject, quad.predicate, quad.object, quad.graph_name
                if BlankNode in (type(s), type(o), type(graph)) or type(o) is Triple:
                    s, o, graph = map(self._stable, (s, o, graph))
                    quad = _quad(s, p, o, graph)
                if derivations:
                    members.offer(quad, p.value, o)
                translated = self._translated(quad, s, p, o, graph)
                self.written += len(translated)
                yield from translated
            for own, other in derivations:
                for s, o, graph in members.of(own):
                    ends = self._equivalent(s), self._equivalent(o)
                    derived = _asserted(other, *ends, graph)
                    self.written += len(derived)
                    yield from derived

    def _translated(self, quad: Quad, s: Any, p: NamedNode, o: Any, graph: Any) -> list[Quad]:
        role: Role = "class" if p.value == TYPE and type(o) is NamedNode else "property"
        term = (o if role == "class" else p).value
        subject, value = self._node(s), o if role == "class" else self._node(o)
        if (new := self._renamed.get(term)) is not None:
            self._tally.replaced[term] += 1
            p, value = (p, new) if role == "class" else (new, value)
            return [_quad(subject, p, value, graph)]
        plan = self._plans.get((term, role)) or self._plan(term, role)
        made = [_asserted(e, subject, value, graph) for e in plan.entailed]
        if any(made):
            self._tally.replaced[term] += 1
            self._tally.approximated += not plan.is_exact
            return [quad for quads in made for quad in quads]
        if self._tally.leave(term, role, plan.reason) and self._drop:
            self.dropped += 1
            return []
        return [quad if subject is s and value is o else _quad(subject, p, value, graph)]

    def _plan(self, term: str, role: Role) -> _Plan:
        rules = self._rules
        if entailed := rules.entailed(term, role):
            is_exact = entailed[0] in rules.equivalents(term, role)
            plan = _Plan(entailed, is_exact, "a literal would become a subject")
        else:
            plan = _Plan([], False, why_not_in_data(rules, term, role))
        self._plans[term, role] = plan
        return plan

    def _node(self, node: Any) -> Any:
        if type(node) is NamedNode and (iri := node.value) in self._rules.own:
            if iri in self._renamed:
                self._tally.replaced[iri] += 1
                return self._renamed[iri]
            self._tally.leave(iri, "other")
        elif type(node) is Triple:  # It is quoted, not asserted, so nothing follows from it.
            return Triple(*map(self._node, node))
        return node

    def _equivalent(self, node: Any) -> Any:
        return self._renamed.get(node.value, node) if type(node) is NamedNode else node

    def _stable(self, node: Any) -> Any:
        if type(node) is BlankNode:
            return self._blanks.stable(node)
        return Triple(*map(self._stable, node)) if type(node) is Triple else node


def _quad(s: Any, p: Any, o: Any, graph: Any) -> Quad:
    # Naming the default graph takes pyoxigraph far longer than leaving it out.
    return Quad(s, p, o) if type(graph) is DefaultGraph else Quad(s, p, o, graph)


def _asserted(e: Expression, s: Any, o: Any, graph: Any) -> list[Quad]:
    """Nothing, if a literal would have to be a subject."""
    numbers = count()

    def fresh() -> Any:
        # Named after what it stands for, so that a repeated triple adds no second node.
        seed = f"{e} {s} {'' if e.sort == 'class' else o} {graph} {next(numbers)}"
        return BlankNode(f"{STEM}-{blake2b(seed.encode(), digest_size=12).hexdigest()}")

    triples = list(Assertion(_term, fresh).triples(e, s, o))
    if all(type(triple[0]) in (NamedNode, BlankNode) for triple in triples):
        return [_quad(*triple, graph) for triple in triples]
    return []


@lru_cache(maxsize=4096)
def _term(e: Expression) -> Any:
    return constant(e)

"""An alignment, read in one direction: what each term may be replaced with."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property
from typing import Literal

from ola2.alignment import Alignment
from ola2.alignment.complex_correspondence import AnyCorrespondence
from ola2.alignment.correspondence import NO_ENTITY, Correspondence
from ola2.alignment.expression import Expression
from ola2.applying.translating.expressions import constant, is_assertable, is_matchable, leaves
from ola2.rdf.namespaces import TYPE

Role = Literal["class", "property", "other"]
"""Where a term stands: as the object of rdf:type, as a predicate, or anywhere else."""

_CONVERSE = {"=": "=", "<": ">", ">": "<"}
_SORTS: dict[str, Role] = {"class": "class", "relation": "property", "property": "property"}
_ROLES: dict[str | None, tuple[Role, ...]] = {
    None: ("class", "property"),
    "class": ("class",),
    "property": ("property",),
    "individual": (),
}


class Rules:
    """Pairs are not chained: a term is replaced once."""

    def __init__(self, alignment: Alignment, *, reverse: bool, threshold: float) -> None:
        self.renamed: dict[str, str] = {}
        """The surest equivalent name, which is right wherever the term stands."""
        self.derivations: list[tuple[Expression, Expression]] = []
        """What fits the first expression, which is complex, is a member of the second."""
        self.own: set[str] = set()
        self.other: set[str] = set()
        """The terms that the alignment names on the side translated from, and into."""
        self.unused_in_data: list[str] = []
        self.unused_in_queries: list[str] = []
        """The complex correspondences that cannot be applied, or only in part."""
        self._related: dict[tuple[str, Role, str], list[Expression]] = defaultdict(list)
        self._excuses: dict[str, str] = {}
        self._reverse = reverse

        rejected = {(c.source, c.target, c.relation) for c in alignment.rejected}
        # What is not narrower, or not broader, is not equivalent either.
        rejected |= {(s, t, "=") for s, t, relation in rejected if relation in _CONVERSE}
        everything: list[AnyCorrespondence] = [*alignment, *alignment.complex]
        for c in sorted(everything, key=lambda c: -c.confidence):
            own, other = self._ends(c)
            self.own.update(own.names())
            self.other.update(other.names())
            if (c.source, c.target, c.relation) in rejected:
                self._excuse(own, "its correspondence is rejected")
            elif c.relation not in _CONVERSE:
                self._excuse(own, "its relation is not =, < or >")
            elif c.confidence < threshold or c.confidence <= 0:
                self._excuse(own, "its correspondence is below the threshold")
            elif not _is_legal(own) or not _is_legal(other):
                self._excuse(own, "its correspondence has an IRI that is not legal")
            elif own.value != TYPE:
                self._take(c, own, other)
        for c in alignment.rejected:
            self._excuse(self._ends(c)[0], "its correspondence is rejected")

    @cached_property
    def only_renames(self) -> bool:
        return not self.derivations and all(iri in self.renamed for iri, _, _ in self._related)

    def targets(self) -> set[str]:
        """The terms that a translation may bring in."""
        built = [e for found in self._related.values() for e in found]
        built += [other for _, other in self.derivations]
        return {*self.renamed.values(), *(iri for e in built for iri in e.names())}

    def equivalents(self, iri: str, role: Role) -> list[Expression]:
        """The best first: a name, then what serves both data and queries, then the surest."""
        if iri in self.renamed:
            return [_name(self.renamed[iri], role)]
        found = self._related.get((iri, role, "="), [])
        return sorted(found, key=lambda e: not (is_assertable(e) and is_matchable(e)))

    def broader(self, iri: str, role: Role) -> list[Expression]:
        return self._related.get((iri, role, "<"), [])

    def narrower(self, iri: str, role: Role) -> list[Expression]:
        return self._related.get((iri, role, ">"), [])

    def entailed(self, iri: str, role: Role) -> list[Expression]:
        """What data says in the place of the term: one equivalent, or else all that is broader."""
        exact = list(filter(is_assertable, self.equivalents(iri, role)))
        return exact[:1] or list(filter(is_assertable, self.broader(iri, role)))

    def is_reshaped(self, iri: str) -> bool:
        """Whether the term has a use that is more than a change of name."""
        keys = ((iri, role, sign) for role in _ROLES[None] for sign in _CONVERSE)
        return iri not in self.renamed and any(key in self._related for key in keys)

    def why_not(self, iri: str, role: Role) -> str:
        """Why a term stays, if its place in the file does not explain it."""
        if self.equivalents(iri, role):
            return "its equivalent is an expression that cannot be applied"
        if self.broader(iri, role) or self.narrower(iri, role):
            return "its correspondence is with an expression that cannot be applied"
        if self.is_reshaped(iri):
            return "only an equivalent name can stand in this place"
        if iri in self._excuses:
            return self._excuses[iri]
        if iri in self.other:
            return "it is in the other vocabulary already"
        return "it has no correspondence"

    def _ends(self, c: AnyCorrespondence) -> tuple[Expression, Expression]:
        source, target = (
            _name(end or NO_ENTITY[0], "other") if isinstance(end, str) else end
            for end in (c.source, c.target)
        )
        return (target, source) if self._reverse else (source, target)

    def _excuse(self, own: Expression, reason: str) -> None:
        for iri in own.names():
            self._excuses.setdefault(iri, reason)

    def _take(self, c: AnyCorrespondence, own: Expression, other: Expression) -> None:
        relation = _CONVERSE[c.relation] if self._reverse else c.relation
        if isinstance(c, Correspondence):
            if relation == "=":
                self.renamed.setdefault(own.value, other.value)
                return
            self._excuse(own, "only = applies to an individual")
            for role in _ROLES[c.kind]:
                self._relate(_name(own.value, role), relation, _name(other.value, role))
            return
        if own.operator == "inverse" and other.sort == "relation":
            own, other = own.operands[0], Expression("inverse", other)
        fits = own.sort in _SORTS and _SORTS[own.sort] == _SORTS.get(other.sort)
        self._excuse(own, "it is only a part of a complex correspondence")
        if not (fits and relation != ">" and is_matchable(own) and is_assertable(other)):
            self.unused_in_data.append(str(c))
        if not (fits and own.is_named and is_matchable(other)):
            self.unused_in_queries.append(str(c))
        if fits:
            for consequence in _consequences(own, relation, other):
                self._relate(*consequence)

    def _relate(self, own: Expression, relation: str, other: Expression) -> None:
        if own.is_named:
            self._related[own.value, _SORTS[own.sort], relation].append(other)
        elif relation != ">" and is_matchable(own) and is_assertable(other):
            self.derivations.append((own, other))


def _consequences(
    own: Expression, relation: str, other: Expression
) -> Iterator[tuple[Expression, str, Expression]]:
    """The statement, and those about its parts: if A or B = C, then A < C and B < C."""
    if own.operator == "or" and relation != ">":
        for part in own.operands:
            yield from _consequences(part, "<", other)
        return
    yield own, relation, other
    if own.operator == "and" and relation != "<":
        yield from ((part, ">", other) for part in own.operands if part.is_named)
    if other.operator == "and" and relation != ">" and not is_assertable(other):
        yield from ((own, "<", part) for part in other.operands)
    if other.operator == "or" and relation != "<" and not is_matchable(other):
        yield from ((own, ">", part) for part in other.operands)


def _name(iri: str, role: Role) -> Expression:
    sort = {"class": "class", "property": "relation", "other": "instance"}[role]
    return Expression(sort, value=iri)


def _is_legal(e: Expression) -> bool:
    try:
        for leaf in leaves(e):
            constant(leaf)
    except ValueError:
        return False
    return True

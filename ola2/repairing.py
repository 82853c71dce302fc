"""Repair of any tool's alignment."""

from dataclasses import dataclass

import numpy as np

from ola2.alignment import Alignment, Correspondence
from ola2.alignment.complex_correspondence import statement_of
from ola2.alignment.operations import loaded
from ola2.alignment.operations.results import part_of
from ola2.errors import warn
from ola2.files.paths import PathLike
from ola2.matching.selection.repair import Bridges, repair_bridges
from ola2.matching.selection.repair.hermit import Coherence, coherence
from ola2.ontology import OntologyGraph, OntologyInput, load
from ola2.ontology.codes import with_iris
from ola2.ontology.graph import Category
from ola2.ontology.options import read_options
from ola2.rdf.namespaces import RDFS
from ola2.rdf.statements import Statements

_LOGICAL = ("=", "<", ">")
_BUDGET = 5_000_000
"""Who asks for a repair can wait longer than who asks for an alignment."""


@dataclass(frozen=True, slots=True)
class Dropped:
    """A correspondence that had to go, and why."""

    correspondence: Correspondence
    unsatisfiable: str
    """The IRI of the class or property that could have no member."""
    label: str
    """Its label."""
    others: tuple[Correspondence, ...]
    """The rest of the conflict, all kept."""
    axioms: tuple[str, ...]
    """The axioms that clashed, in words."""


@dataclass(frozen=True, slots=True)
class Repaired:
    alignment: Alignment
    dropped: tuple[Dropped, ...]


def repair(
    source: OntologyInput,
    target: OntologyInput,
    alignment: Alignment | PathLike,
    *,
    fetch: bool = False,
    raise_limits: float = 1,
) -> Repaired:
    """The alignment less what makes a class or a property unsatisfiable, and what was dropped.

    The ontologies are given as to `align`. Only `=`, `<` and `>` between two classes or two
    properties are judged; the rest is kept, with a warning.
    """
    reading = read_options(fetch, raise_limits)
    alignment = loaded(alignment, raise_limits)
    left, right = load(source, reading), load(target, reading)
    alignment = with_iris(alignment, left, right)
    rows = locate(left, right, alignment)
    _warn_of_unjudged(left, right, alignment, {id(c) for c, _, _ in rows})
    judged = [c for c, _, _ in rows]
    bridges = Bridges(
        np.array([a for _, a, _ in rows], dtype=np.intp),
        np.array([b for _, _, b in rows], dtype=np.intp),
        np.array([c.relation != ">" for c in judged], dtype=np.bool_),
        np.array([c.relation != "<" for c in judged], dtype=np.bool_),
    )
    confidence = np.array([c.confidence for c in judged], dtype=np.float64)
    fixed = np.zeros(len(rows), dtype=np.bool_)
    result = repair_bridges(left, right, bridges, confidence, fixed, _BUDGET)
    dropped = tuple(
        Dropped(judged[row], c.iri, c.label, tuple(judged[k] for k in c.others), c.axioms)
        for row, c in result.clashes.items()
    )
    gone = {statement_of(one.correspondence) for one in dropped}
    return Repaired(
        part_of(alignment, lambda c: statement_of(c) not in gone, lambda _: True), dropped
    )


def check(
    source: tuple[Statements, OntologyGraph],
    target: tuple[Statements, OntologyGraph],
    alignment: Alignment,
    seconds: float,
) -> Coherence:
    """HermiT's verdict on two ontologies and the correspondences that `repair` judges."""
    bridges = []
    for c, entity, _ in locate(source[1], target[1], alignment):
        under = RDFS + ("subClassOf" if source[1].kind(entity) == "class" else "subPropertyOf")
        if c.relation != ">":
            bridges.append((c.source, under, c.target))
        if c.relation != "<":
            bridges.append((c.target, under, c.source))
    return coherence([source, target], bridges, seconds)


def locate(
    left: OntologyGraph, right: OntologyGraph, alignment: Alignment
) -> list[tuple[Correspondence, int, int]]:
    """The correspondences that are axioms, with their entities. A pun counts as its first kind."""
    rows = []
    for c in alignment:
        ends = [
            (a, b)
            for a in left.find(c.source)
            for b in right.find(c.target)
            if left.category[a] == right.category[b] != Category.OBJECT
        ]
        if ends and c.relation in _LOGICAL:
            rows.append((c, *ends[0]))
    return rows


def _warn_of_unjudged(
    left: OntologyGraph, right: OntologyGraph, alignment: Alignment, judged: set[int]
) -> None:
    causes: dict[str, list[Correspondence]] = {}
    for c in alignment:
        if id(c) in judged:
            continue
        if left.find(c.source) and right.find(c.target):
            cause = (
                "not between two classes, two object properties or two data properties"
                if c.relation in _LOGICAL
                else "with a relation other than =, < and >"
            )
        elif left.find(c.target) and right.find(c.source):
            cause = f"running from {right.name} to {left.name} (swap the ontologies)"
        else:
            lacking = right if left.find(c.source) else left
            cause = f"with an entity that is not in {lacking.name}"
        causes.setdefault(cause, []).append(c)
    if count := len(alignment.complex):
        warn(f"kept without a check: {count} complex correspondence{'s' * (count > 1)}")
    for cause, (first, *more) in causes.items():
        warn(
            f"kept without a check: {1 + len(more)} correspondence{'s' * bool(more)} {cause}, "
            f"such as {first.source} {first.relation} {first.target}"
        )

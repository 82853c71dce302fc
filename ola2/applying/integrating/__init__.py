"""One ontology from two and their alignment."""

from collections.abc import Sequence
from typing import Literal

from ola2.alignment import Alignment
from ola2.alignment.operations import loaded
from ola2.applying.integrating import merging, union
from ola2.applying.integrating.bridges import BELOW_THRESHOLD, REJECTED, Bridge, axioms, sort_out
from ola2.applying.integrating.inputs import read_input
from ola2.applying.integrating.integrated import Integrated
from ola2.errors import Ola2Error, warn
from ola2.files.paths import PathLike
from ola2.ontology import OntologyGraph
from ola2.ontology.codes import with_iris
from ola2.ontology.collector import collector_paused
from ola2.ontology.options import read_options
from ola2.ontology.reading import Readable
from ola2.rdf.iris import is_legal_iri
from ola2.rdf.namespaces import RDFS, SKOS, SSSOM
from ola2.repairing import locate, repair

__all__ = ["Integrated", "integrate"]

_MOST_NAMED = 5


def integrate(
    source: Readable,
    target: Readable,
    alignment: Alignment | PathLike,
    *,
    merge: bool = False,
    keep: Literal["source", "target"] = "source",
    threshold: float | None = None,
    iri: str | None = None,
    fetch: bool = False,
    raise_limits: float = 1,
) -> Integrated:
    """One ontology with all axioms of two, their imports, and an axiom for each correspondence.

    The ontologies are files, URLs, rdflib graphs or owlready2 ontologies. With `merge`,
    equivalent terms become one, under the IRI of the side that `keep` names. Correspondences with
    a confidence below `threshold` are left out. `iri` names the result.

    Warns of what is left out, and if the alignment makes a class unsatisfiable. Raises InputError
    for a file that cannot be read, and for an alignment of other ontologies.

    >>> files = "library.owl", "bookshop.ttl", "library-bookshop.rdf"
    >>> one = integrate(*(f"ontologies/{file}" for file in files), merge=True)
    >>> one.renamed["http://example.org/bookshop/Publishing_house"]
    'http://example.org/library#Publisher'
    """
    _check(merge, keep, threshold, iri)
    options = read_options(fetch, raise_limits)
    alignment = loaded(alignment, raise_limits)
    with collector_paused():
        inputs = read_input(source, options), read_input(target, options)
    left, right = (one.graph for one in inputs)
    alignment = with_iris(alignment, left, right)
    found = sort_out(left, right, alignment, threshold or 0)
    iri = str(iri or union.default_iri(inputs))
    triples, annotating = union.united(inputs, iri)
    names = {}
    if merge:
        names = merging.new_names(found.bridges, (left, right), triples, keep == "target")

    def is_merged(bridge: Bridge) -> bool:
        c = bridge.correspondence
        return merge and names.get(c.source, c.source) == names.get(c.target, c.target)

    bridges = [bridge for bridge in found.bridges if not is_merged(bridge)]
    added = list(axioms(bridges, found.complex, set(triples)))
    annotating |= {p for _, p, _ in added if p.startswith((SKOS, SSSOM, RDFS))}
    triples = list(dict.fromkeys(triples + added))
    if names:
        triples = [*merging.made_one(triples, names), *merging.traces(triples, names)]
        annotating |= merging.ADDED
    for cause, (first, *more) in found.left_out.items():
        if cause not in (BELOW_THRESHOLD, REJECTED):
            warn(
                f"left out {1 + len(more)} correspondence{'s' * bool(more)} {cause}: "
                f"{first.source} {first.relation} {first.target}{' and others' * bool(more)}"
            )
    return Integrated(
        iri=iri,
        bridged=(*(bridge.correspondence for bridge in bridges), *found.complex),
        merged=tuple(bridge.correspondence for bridge in found.bridges if is_merged(bridge)),
        left_out={cause: tuple(some) for cause, some in found.left_out.items()},
        renamed=names,
        unsatisfiable=_unsatisfiable(left, right, found.bridges),
        _triples=tuple(dict.fromkeys(triples + union.declarations(triples, annotating))),
        _prefixes=union.prefixes_of(inputs),
    )


def _check(merge: bool, keep: str, threshold: float | None, iri: str | None) -> None:
    if keep not in ("source", "target"):
        raise Ola2Error(f"keep is 'source' or 'target', not {keep!r}.")
    if keep == "target" and not merge:
        raise Ola2Error("keep goes with merge: bridged terms keep their own IRIs.")
    if threshold is not None and not 0 <= threshold <= 1:
        raise Ola2Error(f"the threshold is a number from 0 to 1, not {threshold}.")
    if iri is not None and not is_legal_iri(iri):
        raise Ola2Error(f"{iri!r} is not an IRI. Give one like https://example.org/both.")


def _unsatisfiable(
    left: OntologyGraph, right: OntologyGraph, bridges: Sequence[Bridge]
) -> tuple[str, ...]:
    logical = Alignment(bridge.correspondence for bridge in bridges if bridge.is_logical)
    judged = Alignment(c for c, _, _ in locate(left, right, logical))
    dropped = repair(left, right, judged).dropped if len(judged) else ()
    iris = tuple(sorted({one.unsatisfiable for one in dropped}))
    if iris:
        more = f" and {len(iris) - _MOST_NAMED} more" * (len(iris) > _MOST_NAMED)
        warn(
            f"the integrated ontology is incoherent: the alignment makes "
            f"{', '.join(iris[:_MOST_NAMED])}{more} unsatisfiable. `ola2 repair` says why and "
            f"drops {len(dropped)} correspondence{'s' * (len(dropped) > 1)}; integrate its result."
        )
    return iris

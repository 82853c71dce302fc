"""Two alignments, chained through the ontology that they share."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator

from ola2.alignment import slots, unpaired
from ola2.alignment.alignment import Alignment
from ola2.alignment.correspondence import NO_ENTITY, Correspondence
from ola2.alignment.operations.operands import AlignmentInput, loaded
from ola2.alignment.operations.results import derived, origins, tally, without_rejected
from ola2.alignment.relations import EQUIVALENT, INCOMPATIBLE
from ola2.errors import warn

# What follows for a and c from `a first b` and `b second c`, when neither is an equivalence.
_CHAINS = {
    ("<", "<"): "<",
    (">", ">"): ">",
    ("<", INCOMPATIBLE): INCOMPATIBLE,
    (INCOMPATIBLE, ">"): INCOMPATIBLE,
    ("InstanceOf", "<"): "InstanceOf",
    (">", "HasInstance"): "HasInstance",
}


def compose(first: AlignmentInput, second: AlignmentInput) -> Alignment:
    """What follows for A and C from an alignment of A with B and one of B with C.

    Confidences multiply, and the surest chain counts. A chain that entails no relation, as
    `a < b` with `b > c`, is left out and counted in a warning. A rejection passes through `=`.
    Complex correspondences are left out too, and counted.

    >>> ab = Alignment([Correspondence("a:Poster", "b:Paper", "<", 0.5)])
    >>> [c] = compose(ab, Alignment([Correspondence("b:Paper", "c:Article", "=", 0.8)]))
    >>> c.source, c.relation, c.target, c.confidence
    ('a:Poster', '<', 'c:Article', 0.4)
    """
    ab, bc = loaded(first), loaded(second)
    if count := len(ab.complex) + len(bc.complex):
        warn(f"left out {count} complex correspondence(s): only pairs of entities are chained.")
    if count := len(unpaired.rows_in(ab.metadata)) + len(unpaired.rows_in(bc.metadata)):
        warn(f"left out {count} row(s) with a literal or NoTermFound: only pairs are chained.")
    chains = list(_chains(ab, bc))
    if not chains and len(ab) and len(bc):
        warn(f"no target of the first alignment is a source of the second. {_way_out(ab, bc)}")
    if lost := Counter(f"{x.relation} then {y.relation}" for x, y in chains if not _entailed(x, y)):
        warn(f"left out {lost.total()} chain(s) from which no relation follows: {tally(lost)}")
    denials = [(x, y) for x, y in _chains(ab, bc.rejected) if x.relation == EQUIVALENT]
    denials += [(x, y) for x, y in _chains(ab.rejected, bc) if y.relation == EQUIVALENT]
    return without_rejected(
        Alignment(
            _joined(chains),
            source=ab.source,
            target=bc.target,
            source_location=ab.source_location,
            target_location=bc.target_location,
            rejected=_joined(denials),
            origin=origins([ab, bc]),
            metadata=_shared_metadata(ab, bc),
        )
    )


def _shared_metadata(ab: Alignment, bc: Alignment) -> dict[str, object]:
    """The chained rows are new ones, so little that the sets say of theirs holds."""
    slot, license = "mapping_set_source", ab.metadata.get("license")
    sources = (slots.values_of(slot, derived(part.metadata).get(slot, "")) for part in (ab, bc))
    metadata = {
        "curie_map": slots.curie_map(bc.metadata) | slots.curie_map(ab.metadata),
        "license": license if license == bc.metadata.get("license") else None,
        slot: list(dict.fromkeys(name for some in sources for name in some)),
    }
    return {key: value for key, value in metadata.items() if value}


def _chains(
    first: Iterable[Correspondence], second: Iterable[Correspondence]
) -> Iterator[tuple[Correspondence, Correspondence]]:
    onward = defaultdict(list)
    for y in second:
        onward[y.source].append(y)
    return ((x, y) for x in first if x.target not in NO_ENTITY for y in onward.get(x.target, ()))


def _entailed(x: Correspondence, y: Correspondence) -> str | None:
    if x.relation == EQUIVALENT:
        return y.relation
    if y.relation == EQUIVALENT:
        return x.relation
    if x.source in NO_ENTITY or y.target in NO_ENTITY:
        return None  # That b has no match says nothing of its subclasses.
    return _CHAINS.get((x.relation, y.relation))


def _joined(chains: Iterable[tuple[Correspondence, Correspondence]]) -> Iterator[Correspondence]:
    for x, y in chains:
        if relation := _entailed(x, y):
            kinds = {x.kind, y.kind} - {None}
            yield Correspondence(
                x.source,
                y.target,
                relation,
                # Rounded, or 0.7 times 0.8 would fall short of a threshold of 0.56.
                round(x.confidence * y.confidence, 12),
                kind=kinds.pop() if len(kinds) == 1 else None,
                source_label=x.source_label,
                target_label=y.target_label,
                justification="semapv:MappingChaining",
            )


def _way_out(ab: Alignment, bc: Alignment) -> str:
    if {c.target for c in ab} & {c.target for c in bc}:
        return "They share targets: invert the second."
    if {c.source for c in ab} & {c.source for c in bc}:
        return "They share sources: invert the first."
    if {c.source for c in ab} & {c.target for c in bc}:
        return "They chain the other way: swap them."
    return f"Compare {ab.correspondences[0].target} with {bc.correspondences[0].source}."

"""Rows that stay in the set, but that a curator should check."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from ola2.alignment import Alignment, ComplexCorrespondence
from ola2.curation.changes import Change, change_of
from ola2.curation.contradictions import Statements
from ola2.curation.fitting import Releases, homes
from ola2.curation.proposing import is_unreviewed
from ola2.curation.releases import Release
from ola2.curation.rows import Row
from ola2.ontology.words import normalise
from ola2.repairing import locate, repair

Shorten = Callable[[str], str]


def flag_terms(row: Row, releases: Releases, shorten: Shorten) -> Iterator[Change]:
    """What has happened to the live terms of a row."""
    found: dict[str, list[str]] = {"relabelled": [], "moved": [], "unchecked": []}
    for iri, label, release in zip(row.ends, row.labels, homes(row, releases), strict=True):
        if release is not None:
            found["relabelled"] += _relabelling(iri, label, release, shorten)
            found["moved"] += _move(iri, release, shorten)
        elif iri:
            found["unchecked"].append(f"{shorten(iri)} is in neither ontology")
    yield from (change_of(kind, row, "; ".join(some)) for kind, some in found.items() if some)


def flag_complex(
    c: ComplexCorrespondence, releases: Releases, shorten: Shorten
) -> Iterator[Change]:
    causes = [
        f"{release.named(iri, shorten)} {release.fate(iri, shorten).cause}"
        for end, release in zip((c.source, c.target), releases, strict=True)
        for iri in sorted(set(end.names()))
        if release.claim(iri) and not release.is_live(iri)
    ]
    if causes:
        source, target = str(c.source), str(c.target)
        yield Change("outdated", "complex", source, "", c.relation, target, "", "; ".join(causes))


def flag_incoherent(
    kept: Sequence[Row], arrived: Sequence[Row], releases: Releases, shorten: Shorten
) -> Iterator[Change]:
    """The mappings that another row denies, and those that repair would drop."""
    rows = [*kept, *arrived]
    stated, sound = Statements(rows), []
    for number, row in enumerate(rows):
        if row.role != "mapping":
            continue
        if opposite := stated.against(row):
            yield change_of("incoherent", row, f"it contradicts {opposite}")
            continue
        # Repair blames the least sure row of a conflict: a proposal, else one that was followed.
        rank = 0 if is_unreviewed(row) else 1 if number >= len(kept) else 2
        sound.append(replace(row.pair, confidence=(rank + row.pair.confidence) / 3))
    graphs = releases[0].graph, releases[1].graph
    axioms = Alignment(c for c, _, _ in locate(*graphs, Alignment(sound)))
    for dropped in repair(*graphs, axioms).dropped:
        others = " and ".join(
            f"{releases[0].named(c.source, shorten)} {c.relation} "
            f"{releases[1].named(c.target, shorten)}"
            for c in dropped.others
        )
        cause = f"it makes {dropped.label} unsatisfiable" + f", with {others}" * bool(others)
        row = Row("mapping", dropped.correspondence)
        yield change_of("incoherent", row, f"{cause}: {'; '.join(dropped.axioms)}")


def _relabelling(iri: str, label: str, release: Release, shorten: Shorten) -> Iterator[str]:
    before = label or (release.old.label(iri) if release.old else "")
    labels = release.labels(iri)
    if before and labels and normalise(before) not in map(normalise, labels):
        names, node = release.graph.shown_names, release.graph.find(iri)[0]
        start, stop = names.entity.searchsorted([node, node + 1])
        remark = ", which is still a synonym" * (normalise(before) in names.normalised[start:stop])
        yield f'{shorten(iri)} is now "{labels[0]}", not "{before}"{remark}'


def _move(iri: str, release: Release, shorten: Shorten) -> Iterator[str]:
    if lost := release.lost_parents(iri):
        before, now = (
            ", ".join(release.named(parent, shorten) for parent in some)
            for some in (lost, release.parents(iri))
        )
        yield f"{shorten(iri)} was under {before}, and is now under {now or 'no term'}"

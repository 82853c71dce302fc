"""Which release each term of a mapping set belongs to."""

from collections.abc import Sequence

from ola2.curation.releases import Release
from ola2.curation.rows import SIDES, Row
from ola2.errors import InputError, warn

Releases = tuple[Release, Release]
"""That of the subjects, and that of the objects."""

_TOO_MANY_GONE = 5
"""If a file has none of this many terms, it is likelier the wrong file than a new release."""


def oriented(name: str, rows: Sequence[Row], source: Release, target: Release) -> Releases:
    """The releases in the order of the set. Raises InputError if one of them does not fit it."""
    releases = source, target
    if sum(_fit(row, (target, source)) - _fit(row, releases) for row in rows) > 0:
        warn(f"{name} runs from {target.graph.name} to {source.graph.name}, and stays that way.")
        releases = target, source
    terms = [sorted({row.ends[side] for row in rows} - {""}) for side in (0, 1)]
    known = [sum(map(r.knows, some)) for r, some in zip(releases, terms, strict=True)]
    for side, release, some, count in zip(SIDES, releases, terms, known, strict=True):
        claimed = sum(release.claim(iri) > 0 for iri in some)
        if some and not count and not (any(known) and 0 < claimed < _TOO_MANY_GONE):
            raise InputError(
                f"{name} does not fit {release.graph.name}, which has none of its {side}s, such "
                f"as {some[0]}. Give the two ontologies that it maps."
            )
        if claimed - count >= max(count, _TOO_MANY_GONE):
            warn(
                f"{release.graph.name} lacks {claimed - count} of the {claimed} {side}s of {name}. "
                "Is it the whole ontology?"
            )
    return releases


def homes(row: Row, releases: Releases) -> tuple[Release | None, Release | None]:
    """The release of each end, if it has one. A single row may run the other way."""
    turned = releases[1], releases[0]
    first, second = turned if _fit(row, turned) > _fit(row, releases) else releases
    return _home(row.ends[0], first), _home(row.ends[1], second)


def _home(iri: str, release: Release) -> Release | None:
    return release if iri and release.claim(iri) else None


def _fit(row: Row, releases: Releases) -> int:
    return sum(release.claim(iri) for iri, release in zip(row.ends, releases, strict=True) if iri)

"""A mapping set, carried over to new releases of its two ontologies."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import Any

from ola2.alignment import Alignment
from ola2.alignment.operations import AlignmentInput, loaded
from ola2.alignment.operations.cardinality import with_true_cardinalities
from ola2.alignment.operations.combining import extended
from ola2.curation.carrying import carry, follow
from ola2.curation.changes import MEANINGS, Change, Updated, change_of
from ola2.curation.fitting import Releases, oriented
from ola2.curation.flags import flag_complex, flag_incoherent, flag_terms
from ola2.curation.proposing import is_unreviewed
from ola2.curation.proposing import propose as find_proposals
from ola2.curation.releases import Release
from ola2.curation.rows import SIDES, Row, prefixes_of, rows_of, with_rows
from ola2.errors import InputError
from ola2.ontology import OntologyInput, ReadOptions, load
from ola2.ontology.codes import with_iris
from ola2.ontology.options import read_options
from ola2.progress import begin


def update(
    mappings: AlignmentInput,
    source: OntologyInput,
    target: OntologyInput,
    *,
    old_source: OntologyInput | None = None,
    old_target: OntologyInput | None = None,
    propose: bool = True,
    set_aside: AlignmentInput | None = None,
    label_properties: Iterable[str] = (),
    fetch: bool = False,
    raise_limits: float = 1,
    **options: Any,
) -> Updated:
    """Carry `mappings` over to the releases `source` and `target`. No file is written.

    A row whose terms live on stays as it is. One whose term has a single replacement follows it,
    and one whose term has none is set aside. With `propose`, pairs for new terms are added and
    marked as unreviewed; the further `options` are those of `align`.

    `old_source` and `old_target` are the releases that the set was made for: they tell which terms
    are new, and which have moved. `set_aside` is what earlier updates set aside. Its pairs are not
    proposed, and the result's `set_aside` holds its rows too.

    Raises InputError for an unusable file, and for a set that does not fit the ontologies.

    >>> folder = "ontologies/releases"
    >>> update(f"{folder}/tools.sssom.tsv", f"{folder}/shed-2.obo", f"{folder}/store.obo")
    <Updated: 4 kept, 1 set aside, 2 followed, 1 relabelled, 1 proposed>
    """
    reading = read_options(fetch, raise_limits, label_properties)
    begin("read")
    given = loaded(mappings, raise_limits)
    earlier = Alignment() if set_aside is None else loaded(set_aside, raise_limits)
    sides = _release(source, old_source, reading), _release(target, old_target, reading)
    given, earlier = (with_iris(one, sides[0].graph, sides[1].graph) for one in (given, earlier))
    rows, prefixes = rows_of(given), prefixes_of(given)
    releases = oriented(given.origin or "the mapping set", rows, *sides)

    carried = carry(rows, releases, prefixes)
    versions = _versions(given, rows, releases)
    result = _with_versions(with_rows(given, carried.kept + carried.followed, prefixes), versions)
    proposals: list[Row] = []
    if propose:
        barred = [follow(row, releases, prefixes)[0] or row for row in rows_of(earlier)]
        barred += [follow(row, releases, prefixes)[0] or row for row in carried.set_aside]
        options = options if releases[0] is sides[0] else _sides_swapped(options)
        options |= {"fetch": fetch, "raise_limits": raise_limits}
        found = find_proposals(result, barred, releases, options)
        proposals, result = rows_of(found), extended(result, found)

    shorten = prefixes_of(result).shorten
    changes = [
        *carried.changes,
        *flag_incoherent(carried.kept, carried.followed + proposals, releases, shorten),
        *(flag for c in given.complex for flag in flag_complex(c, releases, shorten)),
        *(f for row in carried.kept + carried.followed for f in flag_terms(row, releases, shorten)),
        *(change_of("proposed", row, _confidence(row)) for row in proposals),
        *(change_of("unreviewed", r, _confidence(r)) for r in carried.kept if is_unreviewed(r)),
    ]
    changes.sort(key=lambda change: list(MEANINGS).index(change.kind))
    is_altered = carried.changes or proposals
    return Updated(
        with_true_cardinalities(result) if is_altered else result,
        gathered(earlier, _set_aside(given, carried.set_aside)),
        tuple(_labelled(change, releases) for change in changes),
        len(carried.kept) + len(given.complex),
        (*_version_notes(given, versions), *_limits(*sides, propose)),
    )


def gathered(earlier: Alignment, new: Alignment) -> Alignment:
    """Both sets of rows. One that is set aside again, by a repeated command, counts once."""
    held: dict[object, list[Row]] = {}
    for row in rows_of(earlier):
        held.setdefault((row.role, row.statement), []).append(row)
    if not held and not earlier.complex:
        return new

    def is_held(row: Row) -> bool:
        return any(
            row.cells.items() <= other.cells.items()
            and (row.pair, row.pair.justification) == (other.pair, other.pair.justification)
            for other in held.get((row.role, row.statement), ())
        )

    fresh = [row for row in rows_of(new) if not is_held(row)]
    return extended(earlier, with_rows(new, fresh, prefixes_of(new))) if fresh else earlier


def _release(new: OntologyInput, old: OntologyInput | None, reading: ReadOptions) -> Release:
    release = Release(load(new, reading))
    if old is None:
        return release
    before = load(old, reading)
    if all(release.claim(iri) < 2 for iri in before.keys[: before.entity_count]):
        raise InputError(
            f"{before.name} is no release of {release.graph.name}: they have no term in common. "
            "Give an earlier release of the same ontology."
        )
    return Release(release.graph, Release(before))


def _sides_swapped(options: dict[str, Any]) -> dict[str, Any]:
    """`source_branch` is about the file that was given first, whichever way the set runs."""
    other = {"source": "target", "target": "source"}
    parts = ((name.partition("_"), value) for name, value in options.items())
    return {other.get(side, side) + bar + rest: value for (side, bar, rest), value in parts}


def _versions(given: Alignment, rows: Sequence[Row], releases: Releases) -> dict[str, str]:
    """The set's slots to fill. None is added that would speak for the terms of another ontology."""
    return {
        slot: release.graph.version
        for side, release in enumerate(releases)
        if (slot := f"{SIDES[side]}_source_version") in given.metadata
        or all(release.claim(row.ends[side]) for row in rows if row.ends[side])
    }


def _with_versions(alignment: Alignment, versions: dict[str, str]) -> Alignment:
    metadata = {**alignment.metadata, **versions}
    return replace(
        alignment, metadata={k: v for k, v in metadata.items() if v or k not in versions}
    )


def _set_aside(given: Alignment, rows: Sequence[Row]) -> Alignment:
    """Under the set's licence and old versions, but not its id: they are another set."""
    metadata = {key: value for key, value in given.metadata.items() if key != "mapping_set_id"}
    if title := metadata.get("mapping_set_title"):
        metadata["mapping_set_title"] = f"Set aside from: {title}"
    other = replace(given, complex=(), metadata=metadata, origin="")
    return with_rows(other, rows, prefixes_of(given))


def _confidence(row: Row) -> str:
    return f"confidence {row.pair.confidence:.2f}"


def _labelled(change: Change, releases: Releases) -> Change:
    """A row need not have labels, but whoever reads of it does."""

    def label(iri: str, side: int) -> str:
        order = releases[side], releases[side].old, releases[1 - side]
        return next((text for release in order if release and (text := release.label(iri))), "")

    return replace(
        change,
        source_label=change.source_label or label(change.source, 0),
        target_label=change.target_label or label(change.target, 1),
    )


def _version_notes(given: Alignment, versions: dict[str, str]) -> Iterator[str]:
    for slot, now in versions.items():
        before = given.metadata.get(slot, "")
        if before and not now:
            yield f"{slot} was {before}, and is left out: the release states no version."
        elif before != now:
            yield f"{slot} is now {now}; it was {before or 'not given'}."


def _limits(source: Release, target: Release, propose: bool) -> Iterator[str]:
    if source.old is None and target.old is None:
        more = ", and every unmapped term counts as new" * propose
        yield f"Without the old releases, moves were not checked{more}."
    elif source.old is None or target.old is None:
        side = "target" if source.old else "source"
        more = ", and none of its terms counts as new" * propose
        yield f"Without the old {side}, its moves were not checked{more}."

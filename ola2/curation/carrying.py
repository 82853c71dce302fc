"""Each row is kept, followed to the terms that replace its own, or set aside."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ola2.alignment.formats.prefixes import Prefixes
from ola2.alignment.relations import EQUIVALENT
from ola2.curation.changes import Change, change_of
from ola2.curation.contradictions import Statements
from ola2.curation.fitting import Releases, homes
from ola2.curation.proposing import is_unreviewed
from ola2.curation.rows import SIDES, Row

FOLLOWED = "[Followed by ola2 update: "
"""How the comment of a followed row goes on."""


@dataclass(frozen=True, slots=True)
class Carried:
    kept: list[Row]
    followed: list[Row]
    set_aside: list[Row]
    changes: list[Change]


def carry(rows: Sequence[Row], releases: Releases, prefixes: Prefixes) -> Carried:
    carried = Carried([], [], [], [])

    def set_aside(row: Row, cause: str) -> None:
        carried.set_aside.append(row.with_comment(f"[Set aside by ola2 update: {cause}.]"))
        carried.changes.append(change_of("set aside", row, cause))

    moving = []
    for row in rows:
        new, cause = follow(row, releases, prefixes)
        if new is None:
            set_aside(row, cause)
        elif cause:
            moving.append((row, new, cause))
        else:
            carried.kept.append(row)

    # A row that stays outranks one that moves; of two that move, the denial is the safer to keep.
    staying = Statements([row for row in carried.kept if not is_unreviewed(row)])
    denials = [new for _, new, _ in moving if new.is_denial and not staying.against(new)]
    arriving = Statements(denials)
    accepted = []
    for row, new, cause in moving:
        if opposite := staying.against(new) or arriving.against(new):
            set_aside(row, f"{cause}, and the row would then contradict {opposite}")
        else:
            accepted.append((new, cause))
    for row in [row for row in carried.kept if is_unreviewed(row) and arriving.against(row)]:
        carried.kept.remove(row)
        set_aside(row, f"this proposal contradicts {arriving.against(row)} that was followed")

    carried.followed.extend(n.with_comment(f"{FOLLOWED}{c}.]") for n, c in accepted)
    neighbours = defaultdict(list)
    for row in (*carried.kept, *(new for new, _ in accepted)):
        for side, iri in enumerate(row.ends):
            neighbours[side, iri].append(row)
    for new, cause in accepted:
        others = [r for end in enumerate(new.ends) if end[1] for r in neighbours[end]]
        remarks = dict.fromkeys(_overlaps(new, others, prefixes))
        carried.changes.append(change_of("followed", new, "; ".join([cause, *remarks])))
    return carried


def follow(row: Row, releases: Releases, prefixes: Prefixes) -> tuple[Row | None, str]:
    """The row with live terms, or None if it can have none; and why, unless it is as it was."""
    new, causes, is_lost = row, [], False
    for side, release in enumerate(homes(row, releases)):
        iri, label = row.ends[side], row.labels[side]
        if release is None or release.is_live(iri):
            continue
        fate = release.fate(iri, prefixes.shorten)
        name = (
            f"{prefixes.shorten(iri)} ({label})" if label else release.named(iri, prefixes.shorten)
        )
        causes.append(f"{name} {fate.cause}")
        if fate.heir is None:
            is_lost = True
            continue
        new = new.with_term(side, fate.heir, release.label(fate.heir), prefixes)
        if (column := f"{SIDES[side]}_source_version") in row.cells:
            new = new.with_cells({column: release.graph.version})
    return None if is_lost else new, "; ".join(causes)


def _overlaps(row: Row, others: Sequence[Row], prefixes: Prefixes) -> Iterator[str]:
    for other in others:
        if other is row or (other.role, other.pair.relation) != (row.role, row.pair.relation):
            continue
        if other.ends == row.ends:
            yield "another row says the same"
        elif row.role == "mapping" and row.pair.relation == EQUIVALENT:
            source, target = map(prefixes.shorten, other.ends)
            yield f"the set also has {source} = {target}"

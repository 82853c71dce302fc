"""The changes of an update, as a page without a script. Users' text goes in only escaped."""

from collections.abc import Iterator, Mapping, Sequence
from html import escape

from ola2.curation.changes import MEANINGS, Change, Updated
from ola2.report.page import static_page

_STYLE = """
table { width: 100%; border-collapse: collapse; table-layout: fixed; background: var(--card); }
th, td { padding: 6px 10px; border: 1px solid var(--line); text-align: left; vertical-align: top; }
td { overflow-wrap: anywhere; }
th:nth-child(2) { width: 8em; }
td .iri { display: block; font-size: 12px; }
"""


def update_report(
    title: str, facts: Mapping[str, str], updated: Updated, warnings: Sequence[str] = ()
) -> bytes:
    return static_page("\n".join(_parts(title, facts, updated, warnings)), _STYLE)


def _parts(
    title: str, facts: Mapping[str, str], updated: Updated, warnings: Sequence[str]
) -> Iterator[str]:
    yield f'<h1>{escape(title)}</h1><dl class="facts">'
    for name, value in {**facts, "Rows kept as they were": str(updated.kept)}.items():
        if value:
            yield f"<div><dt>{escape(name)}</dt><dd>{escape(value)}</dd></div>"
    yield "</dl>"
    yield from (f'<p class="warning">Warning: {escape(text)}</p>' for text in warnings)
    yield from (f'<p class="note">{escape(note)}</p>' for note in updated.notes)
    counts = {kind: count for kind, count in updated.counts.items() if count}
    links = (f'<a href="#{kind.split()[0]}">{n} {kind}</a>' for kind, n in counts.items())
    yield f'<p class="lead">{" ".join(links) or "No row has changed, and none is flagged."}</p>'
    for kind, count in counts.items():
        yield (
            f'<section id="{kind.split()[0]}"><h2>{kind.capitalize()} '
            f'<span class="count">{count}</span></h2><p class="note">Rows {MEANINGS[kind]}.</p>'
            "<table><thead><tr><th>Source</th><th>Relation</th><th>Target</th><th>Detail</th>"
            "</tr></thead>"
        )
        yield from (_row(change) for change in updated.changes if change.kind == kind)
        yield "</table></section>"


def _row(change: Change) -> str:
    relation = change.relation + f" ({change.row})" * (change.row != "mapping")
    source, target = (
        f'<td>{escape(label)}<span class="iri">{escape(iri)}</span></td>'
        for label, iri in (
            (change.source_label, change.source),
            (change.target_label, change.target),
        )
    )
    return f"<tr>{source}<td>{escape(relation)}</td>{target}<td>{escape(change.detail)}</td></tr>"

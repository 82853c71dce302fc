"""A ranking as a table in a notebook. It sets no colour, so it suits any theme."""

import re
from collections.abc import Sequence
from html import escape

from ola2.files.encoding import visible
from ola2.ranking.candidate import Candidate
from ola2.rdf.iris import local_name

MOST_ROWS = 20
"""The table is saved in the notebook, which should stay small."""
_LONGEST_TEXT = 400

_LEFT = 'style="text-align: left; overflow-wrap: break-word"'
_RIGHT = 'style="text-align: right"'
_NUMBERS = ("Rank", "Confidence")


def table_html(candidates: Sequence[Candidate], caption: str) -> str:
    rows = [
        entity_cell(c.source, c.source_label)
        + entity_cell(c.target, c.target_label)
        + number_cell(f"{c.rank:d}")
        + number_cell(f"{c.confidence:.3f}")
        + text_cell("yes" if c.reported else "no")
        for c in candidates[:MOST_ROWS]
    ]
    return framed(("Source", "Target", *_NUMBERS, "Reported"), rows, len(candidates), caption)


def framed(titles: Sequence[str], rows: Sequence[str], total: int, caption: str) -> str:
    """`rows` has the cells of the first rows of `total`."""
    head = "".join(f'<th scope="col" {_RIGHT if t in _NUMBERS else _LEFT}>{t}</th>' for t in titles)
    if rest := total - len(rows):
        rows = [*rows, f'<td colspan="{len(titles)}" {_LEFT}><em>{rest:,} more</em></td>']
    return "\n".join(
        [
            '<table class="tex2jax_ignore mathjax_ignore" style="table-layout: auto">',
            '<caption style="caption-side: top; text-align: left; color: inherit">'
            f"{caption}</caption>",
            f"<thead><tr>{head}</tr></thead>",
            "<tbody>",
            *(f"<tr>{row}</tr>" for row in rows),
            "</tbody>",
            "</table>",
        ]
    )


def entity_cell(iri: str, label: str) -> str:
    name = _text(label or local_name(iri))
    return f'<td {_LEFT}>{name}<br><small style="opacity: 0.75">{_text(iri)}</small></td>'


def number_cell(digits: str) -> str:
    return f"<td {_RIGHT}>{digits}</td>"


def text_cell(text: str) -> str:
    return f"<td {_LEFT}>{_text(text)}</td>"


def _text(text: str) -> str:
    shown = visible(text[:_LONGEST_TEXT]) + "…" * (len(text) > _LONGEST_TEXT)
    # Not every notebook heeds the table's classes, but MathJax never reads across an element.
    return re.sub(r"[$\\]", r"<span>\g<0></span>", escape(shown))

"""Plain CSV and TSV."""

from collections.abc import Mapping

from ola2.alignment.correspondence import KINDS, Correspondence
from ola2.alignment.formats.confidences import Confidences
from ola2.alignment.formats.format import Format, Part
from ola2.alignment.formats.tables.candidates import correspondence_rows
from ola2.alignment.formats.tables.rows import ROWS, is_negated, warn_of_rows
from ola2.alignment.formats.tables.spreadsheet_columns import (
    IRI,
    TITLES,
    fields_of,
    header_and_rows,
    is_plain_code,
    opens_table,
)
from ola2.alignment.record import AlignmentRecord
from ola2.alignment.relations import EQUIVALENT, symbol_for
from ola2.errors import InputError, warn
from ola2.files.cells import delimited
from ola2.files.document import Document
from ola2.files.table import column_key, distinct_titles, find_table, number_in
from ola2.rdf.codes import code_fields

_ENDS = ("source", "target")
_EVIDENCE = "evidence:"
# Written even when empty, so that programs can count on them.
_FIXED_COLUMNS = list(TITLES)[:7]


def recognises(document: Document) -> bool:
    return find_table(document, opens_table) is not None


def read(document: Document) -> AlignmentRecord:
    table = find_table(document, opens_table)
    assert table is not None
    header, rows = header_and_rows(table)
    rows = list(table.records(header, rows))
    fields = fields_of(table, header, rows)
    names = distinct_titles(header)
    others = {name: n for n, name in enumerate(names) if n not in fields.values()}

    coded = {end for end in _ENDS if all(is_plain_code(r.cells[fields[end]] or "0") for r in rows)}

    half_empty, not_iris, confidences = [], [], Confidences()
    found, rejected = list[Correspondence](), list[Correspondence]()
    for row in correspondence_rows(table.name, header, fields, rows):
        place = f"{table.name}, line {row.line}"
        values = {field: row.cells[n] for field, n in fields.items()}
        if not (values["source"] and values["target"]):
            half_empty.append(place)
            continue
        if not all(end in coded or IRI.match(values[end]) for end in _ENDS):
            not_iris.append(place)
        rest = {name: row.cells[n] for name, n in others.items() if row.cells[n]}
        for title in code_fields(values["source"], values["target"]):
            rest.pop(title, None)  # The IRI holds the code, and no spreadsheet drops its zeros.
        negated = is_negated(values.get("predicate_modifier", ""), place)
        (rejected if negated else found).append(_correspondence(values, rest, place, confidences))
    warn_of_rows(half_empty, "lack a source or a target, and were skipped")
    warn_of_rows(not_iris, "have a source or a target that is not an IRI")
    confidences.warn(ROWS)
    return AlignmentRecord(found, rejected=rejected)


def write(alignment: AlignmentRecord) -> bytes:
    rows = [_row(c) for c in alignment]
    titles = {title for row in rows for title, cell in row.items() if cell}
    codes = {title for c in alignment for title in code_fields(c.source, c.target)}
    header = [field for field in TITLES if field in _FIXED_COLUMNS or field in titles]
    header += sorted(titles - set(header), key=lambda title: (title not in codes, title))
    if taken := sorted({name for c in alignment for name in c.annotations if _is_taken(name)}):
        warn(f"left out the columns {', '.join(taken)}: CSV uses those titles for other things.")
    text = delimited([header, *([row.get(title, "") for title in header] for row in rows)], ",")
    # Without a byte order mark Excel garbles UTF-8; ASCII needs none, and scripts prefer none.
    return text.encode("ascii" if text.isascii() else "utf-8-sig")


FORMAT = Format(
    "CSV", write, Part.KINDS | Part.LABELS | Part.EVIDENCE | Part.JUSTIFICATIONS | Part.COLUMNS
)


def _row(c: Correspondence) -> dict[str, str]:
    return {
        **{name: value for name, value in c.annotations.items() if not _is_taken(name)},
        **{_EVIDENCE + name: repr(float(score)) for name, score in c.evidence.items()},
        **code_fields(c.source, c.target),
        "source": c.source,
        "target": c.target,
        "relation": c.relation,
        "confidence": repr(c.confidence),
        "kind": c.kind or "",
        "source_label": c.source_label,
        "target_label": c.target_label,
        "justification": c.justification,
        "conflict": "" if c.conflict is None else repr(float(c.conflict)),
    }


def _is_taken(title: str) -> bool:
    is_modifier = column_key(title) in TITLES["predicate_modifier"]
    return is_modifier or title in TITLES or title.startswith(_EVIDENCE)


def _correspondence(
    values: Mapping[str, str], rest: Mapping[str, str], place: str, confidences: Confidences
) -> Correspondence:
    scores = {
        title.removeprefix(_EVIDENCE): number_in(cell, title, place)
        for title, cell in rest.items()
        if title.startswith(_EVIDENCE)
    }
    relation = values.get("relation") or EQUIVALENT
    if relation.startswith(("#NAME", "#ERROR", "#VALUE", "Err:")):
        raise InputError(f"{place}: a spreadsheet turned the relation into {relation}. Retype it.")
    return Correspondence(
        values["source"],
        values["target"],
        symbol_for(relation),
        confidences.bounded(number_in(values.get("confidence", ""), "confidence", place), place),
        kind=KINDS.get(values.get("kind", "").lower()),
        source_label=values.get("source_label", ""),
        target_label=values.get("target_label", ""),
        evidence={name: score for name, score in scores.items() if score is not None},
        conflict=number_in(values.get("conflict", ""), "conflict", place),
        justification=values.get("justification", ""),
        annotations={
            title: cell for title, cell in rest.items() if not title.startswith(_EVIDENCE)
        },
    )

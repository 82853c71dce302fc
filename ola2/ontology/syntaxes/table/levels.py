"""A code table with a column, or a code and a label, for each level."""

from ola2.errors import InputError, warn
from ola2.files.cells import Row
from ola2.files.code_columns import Columns
from ola2.files.sheets import Sheet
from ola2.ontology.syntaxes.table.entries import (
    Entry,
    add_labels,
    add_notes,
    check_codes,
    texts_in,
    warn_of_skipped,
)


def entries_by_level(sheet: Sheet, columns: Columns) -> dict[str, Entry]:
    """Blank cells on the left of a row repeat those above. Without codes, paths serve as such."""
    entries: dict[str, Entry] = {}
    path: dict[int, str] = {}
    skipped = []
    for level in columns.levels:
        if level.code is not None:
            check_codes(sheet, level.code)
    for row in sheet.rows:
        cells = [(_cell(row, level.code), _cell(row, level.label)) for level in columns.levels]
        filled = [depth for depth, pair in enumerate(cells) if any(pair)]
        if not filled:
            skipped.append(row)
            continue
        path = {depth: code for depth, code in path.items() if depth < filled[0]}
        for depth in filled:
            code, label = cells[depth]
            above = list(path.values())[-1:]
            path[depth] = code = code or " > ".join([*above, label])
            entry = entries.setdefault(code, Entry(parents=above))
            if above not in (entry.parents, [code]):
                raise InputError(
                    f"{sheet.name}, line {row.line}: the code {code!r} has another place in the "
                    f"levels than on line {entry.rows[0].line}. Write each code in full."
                )
            labels = [(" ".join(label.split()), "")] if label else []
            if depth == filled[-1]:
                labels = labels or texts_in(row, columns.labels)
                add_notes(entry, row, columns)
            add_labels(sheet, code, entry, row, labels)
    warn_of_skipped(sheet, skipped)
    warn(f"{sheet.name} has no parent column: the hierarchy was taken from its columns of levels.")
    return entries


def _cell(row: Row, column: int | None) -> str:
    return "" if column is None else row.cells[column]

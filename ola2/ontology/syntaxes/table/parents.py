"""The hierarchy of a code table: as its parent column states it, or else as its rows imply."""

import re
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise

from ola2.errors import InputError, warn
from ola2.files.archives import listed
from ola2.files.code_columns import Columns
from ola2.files.sheets import Sheet
from ola2.ontology.syntaxes.table.entries import RETYPE, Entry, items
from ola2.ontology.syntaxes.table.prefixes import parents_by_prefix

_NO_PARENT = {"0", "-", "-1", "na", "n/a", "null", "none", "root", "owl:thing"}
_NUMBER = re.compile(r"0*(\d+?)(?:[.,](\d*?)0*)?")


def add_parents(sheet: Sheet, columns: Columns, entries: dict[str, Entry]) -> None:
    if columns.parents:
        _add_stated(sheet, columns, entries)
        return
    basis, parents = "its level column and the order of its rows", _by_depth(columns, entries)
    if not parents and columns.codes:
        basis, parents = "the prefixes of its codes", parents_by_prefix(list(entries))
    for code, parent in parents.items():
        entries[code].parents = [parent]
    if parents:
        child, parent = next(iter(parents.items()))
        warn(
            f"{sheet.name} has no parent column: the hierarchy was taken from {basis}, "
            f"as in {child} under {parent}."
        )
    elif entries and (columns.unread or columns.depth is not None):
        assert sheet.header is not None
        others = [sheet.header[n] for n in (*columns.unread, columns.depth) if n is not None]
        warn(
            f"{sheet.name} was read as a flat list, without {listed(map(repr, others))}. "
            "If a column holds the parents, head it parent."
        )


def refuse_cycles(name: str, entries: dict[str, Entry]) -> None:
    try:
        TopologicalSorter({code: entry.parents for code, entry in entries.items()}).prepare()
    except CycleError as error:
        cycle = error.args[1][:0:-1]
        raise InputError(
            f"{name}, line {entries[cycle[0]].rows[0].line}: the parents of {listed(cycle)} "
            "form a cycle. Correct one of them."
        ) from None


def _add_stated(sheet: Sheet, columns: Columns, entries: dict[str, Entry]) -> None:
    cells = [
        (code, row.line, row.cells[column])
        for code, entry in entries.items()
        for row in entry.rows
        for column in columns.parents
        if row.cells[column]
    ]
    # A parent is given by its code, by another identifier, or by its label: whichever fits most.
    others = [*columns.codes[1:], *(label.column for label in columns.labels)]
    lookups = [{code: code for code in entries}, *(_codes_by(n, entries) for n in others)]
    codes = max(lookups, key=lambda lookup: sum(cell in lookup for _, _, cell in cells))
    unknown = []
    for code, line, cell in cells:
        for parent in items(cell, codes):
            if parent not in codes:
                unknown += [(line, parent)] * (parent.lower() not in _NO_PARENT)
            elif codes[parent] != code:  # Some tables mark a root as its own parent.
                entries[code].parents.append(codes[parent])
    if not unknown:
        return
    numbers = {_as_number(code): code for code in codes}
    for line, parent in unknown:
        if same := numbers.get(_as_number(parent)):
            raise InputError(
                f"{sheet.name}, line {line}: the parent {parent!r} is no code, but {same!r} is. "
                f"A spreadsheet seems to have taken one column for numbers, and dropped zeros. "
                + RETYPE
            )
    line, parent = min(unknown)
    warn(
        f"{sheet.name}, line {line}: {len(unknown)} parent(s), such as {parent!r}, name no single "
        "row of the table, and were left out."
    )


def _codes_by(column: int, entries: dict[str, Entry]) -> dict[str, str]:
    found: dict[str, list[str]] = {}
    for code, entry in entries.items():
        found.setdefault(entry.rows[0].cells[column], []).append(code)
    return {cell: codes[0] for cell, codes in found.items() if len(codes) == 1}


def _as_number(code: str) -> str:
    """
    >>> _as_number("01.10"), _as_number("1,1"), _as_number("1.0"), _as_number("A01")
    ('1.1', '1.1', '1.', 'A01')
    """
    number = _NUMBER.fullmatch(code) if len(code) < 50 else None
    return f"{number[1]}.{number[2] or ''}" if number else code


def _by_depth(columns: Columns, entries: dict[str, Entry]) -> dict[str, str]:
    """Each row under the last one of the level above, if the rows are in the order of a tree."""
    if columns.depth is None or not entries:
        return {}
    cells = [entry.rows[0].cells[columns.depth] for entry in entries.values()]
    # Levels that have names, such as section and division, are numbered as they first appear.
    names = {name: number for number, name in enumerate(dict.fromkeys(cells))}
    is_numbered = all(re.fullmatch("[0-9]{1,3}", cell) for cell in cells)
    if is_numbered:
        names = {name: number for number, name in enumerate(sorted(names, key=int))}
    depths = [names[cell] for cell in cells]
    is_ambiguous = depths == sorted(depths) and depths.count(depths[-1]) + depths[-1] < len(depths)
    if "" in names or depths[0] or is_ambiguous or any(b > a + 1 for a, b in pairwise(depths)):
        return {}
    parents, path = {}, list[str]()
    for code, depth in zip(entries, depths, strict=True):
        path[depth:] = [code]
        if depth:
            parents[code] = path[depth - 1]
    # Where codes nest and mostly say otherwise, the rows were sorted in some other way.
    by_prefix = parents_by_prefix(list(entries))
    agreeing = sum(parents.get(code) == parent for code, parent in by_prefix.items())
    return parents if 2 * agreeing >= len(by_prefix) else {}

"""New names for the prefixes of a mapping set that another set uses for something else."""

import re
from collections.abc import Mapping
from dataclasses import replace
from itertools import count
from typing import Any

from ola2.alignment import slots, unpaired
from ola2.alignment.alignment import Alignment
from ola2.alignment.formats.prefixes import BUILT_IN
from ola2.alignment.operations.rows import with_each_row
from ola2.alignment.slots import Cells

_CURIE = re.compile(r"(\s*)([^\s:|]+)(:(?!//)\S*\s*)")


def fitted_to(alignment: Alignment, taken: Mapping[str, str]) -> Alignment:
    """The same set, in which no prefix has another expansion than in `taken`.

    >>> from ola2 import Correspondence
    >>> row = Correspondence("a:1", "b:1", annotations={"author_id": "who:7"})
    >>> own = Alignment([row], metadata={"curie_map": {"who": "http://two.example/"}})
    >>> fitted = fitted_to(own, {"who": "http://one.example/"})
    >>> fitted[0].annotations, fitted.metadata
    ({'author_id': 'who_2:7'}, {'curie_map': {'who_2': 'http://two.example/'}})
    """
    own = slots.curie_map(alignment.metadata)
    names = _new_names(own, BUILT_IN | dict(taken))
    if not names:
        return alignment

    def curie(text: str) -> str:
        found = _CURIE.fullmatch(text)
        return f"{found[1]}{names[found[2]]}{found[3]}" if found and found[2] in names else text

    def renamed(slot: str, value: Any) -> Any:
        if isinstance(value, list):
            return [renamed(slot, one) for one in value]
        if isinstance(value, dict):
            return {key: renamed(key, one) for key, one in value.items()}
        # An extension may hold CURIEs too; the standard's other slots hold text.
        is_text = slot not in slots.CURIES and (slot in slots.OF_A_ROW or slot in slots.OF_A_SET)
        if is_text or not isinstance(value, str):
            return value
        return "|".join(map(curie, value.split("|")))

    def cells(row: Mapping[str, str]) -> Cells:
        return {slot: renamed(slot, cell) for slot, cell in row.items()}

    metadata = {
        slot: value if slot in unpaired.KEYS else renamed(slot, value)
        for slot, value in alignment.metadata.items()
    }
    metadata["curie_map"] = {names.get(prefix, prefix): iri for prefix, iri in own.items()}
    return with_each_row(
        replace(alignment, metadata=metadata),
        lambda c: replace(
            c, annotations=cells(c.annotations), justification=curie(c.justification)
        ),
        cells,
    )


def _new_names(own: Mapping[str, str], taken: Mapping[str, str]) -> dict[str, str]:
    names: dict[str, str] = {}
    for prefix, iri in own.items():
        if taken.get(prefix, iri) != iri:
            same = (other for other in sorted(taken) if taken[other] == iri == own.get(other, iri))
            used = {*taken, *own, *names.values()}
            numbered = (name for n in count(2) if (name := f"{prefix}_{n}") not in used)
            names[prefix] = next(same, None) or next(numbered)
    return names

"""What the rows of every table of pairs have in common: negation and faults."""

from collections.abc import Sequence

from ola2.errors import InputError, warn

ROWS = "row(s), from this one on,"
"""What a warning counts, when it names the first place."""


def is_negated(modifier: str, place: str) -> bool:
    if modifier.lower() not in ("", "not"):
        raise InputError(f"{place}: predicate_modifier is {modifier!r}. Use Not, or nothing.")
    return bool(modifier)


def warn_of_rows(places: Sequence[str], fault: str) -> None:
    if places:
        warn(f"{places[0]}: {len(places)} {ROWS} {fault}.")

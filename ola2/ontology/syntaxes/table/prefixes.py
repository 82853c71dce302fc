"""The hierarchy that codes imply, as 01.1 lies under 01."""

import re
from collections import defaultdict
from itertools import pairwise
from string import digits

_LEAST_NESTED = 0.8
"""The share of the longer codes that must have a parent, or prefixes are taken for chance."""
_COUNTER_DENSITY = 0.6
"""Numbers that fill this much of their range count rows: 10 then follows 9, and is not under 1."""
_RANGE = re.compile(r"([0-9]{2})-([0-9]{2})")


def parents_by_prefix(codes: list[str]) -> dict[str, str]:
    """The longest code that each begins with; nothing if the codes do not nest.

    >>> parents_by_prefix(["A", "01", "01.1", "01.11"])
    {'01.1': '01', '01.11': '01.1', '01': 'A'}
    >>> parents_by_prefix([str(number) for number in range(1, 30)])
    {}
    """
    known, counted = {code: code for code in codes}, _counted_stems(codes)
    ranges = [found for code in codes if (found := _RANGE.fullmatch(code))]
    ranges = [found for found in ranges if found[1] not in known]
    for found in ranges:  # One sector may span several numbers, as 31-33 does.
        for number in range(int(found[1]), int(found[2]) + 1):
            known.setdefault(f"{number:02}", found[0])
    parents = {}
    for code in codes:
        stem = code.rstrip(digits)
        longest = min(len(stem), len(code) - 1) if stem in counted else len(code) - 1
        parent = next((known[code[:n]] for n in range(longest, 0, -1) if code[:n] in known), code)
        if parent != code:
            parents[code] = parent
    spans = {found[0] for found in ranges}
    numbered = [code for code in codes if not code.isalpha() and code not in spans] or codes
    shortest = min(map(len, numbered), default=0)
    longer = [code for code in numbered if len(code) > shortest]
    longer = [code for code in longer if not (code.isdecimal() and "" in counted)]
    if not parents or sum(code in parents for code in longer) < _LEAST_NESTED * len(longer):
        return {}
    return parents | _under_sections(codes, parents)


def _counted_stems(codes: list[str]) -> set[str]:
    endings = defaultdict(list)
    for code in codes:
        stem = code.rstrip(digits)
        if 0 < len(ending := code[len(stem) :]) < 20:
            endings[stem].append(ending)
    return {
        stem
        for stem, some in endings.items()
        if len(some) >= _COUNTER_DENSITY * max(map(int, some))
        and not any(ending.startswith("0") and ending != "0" for ending in some)
    }


def _under_sections(codes: list[str], parents: dict[str, str]) -> dict[str, str]:
    """Lettered sections, each of which is followed by its numbered divisions."""
    roots = [code for code in codes if code not in parents]
    if not roots[0].isalpha() or any(a.isalpha() and b.isalpha() for a, b in pairwise(roots)):
        return {}
    found, section = {}, roots[0]
    for code in roots:
        if code.isalpha():
            section = code
        elif code[0].isdigit():
            found[code] = section
    return found

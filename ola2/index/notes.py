"""What people add to a name that is not part of it: codes, notes in brackets, "NOS"."""

import re

from ola2.ontology.columns import Lines

_BRACKET = re.compile(r"(?:^|[ _])(?:\(([^()]+)\)|\[([^\[\]]+)\])(?=$|[ _,;])")
_CODE = re.compile(
    r"[A-Z]{0,2}\d[\d.]*(?: ?[-–] ?[A-Z]{0,2}\d[\d.]*)|[A-Z]\d{2}(?:\.\d+)?"
    r"|(?!(?:1[5-9]|20)\d\d$)\d{3}[\d.]*"  # Not a year.
    r"|[A-Z][A-Za-z]+[:_ ]\d{3,}[\d.]*"
)
_UNSPECIFIED = re.compile(
    r"[ _,]+\(?(?:NOS|N\.O\.S\.?|(?i:not[ _]otherwise[ _]specified|unspecified))\)?$"
)
_NARROWING = re.compile(
    r"(?i:excl|except|without|with\b|not?\b|non\b|other\b|only\b|type\b|left|right|male|female)"
    r"|[^A-Za-z]*$|[IVX]+$|.{1,2}$"
)
"""A note that starts so changes what is named."""

NOTE_HINTS = tuple(
    re.compile(hint, re.MULTILINE) for hint in (r"\(", r"\[", "NOS$", r"S\.$", "pecified$")
)
"""A name with none of these has neither a code at its end nor a note."""

_LEADING_DIGIT = re.compile(r"\n[A-Z]{0,3}\d")
_LEADING_CODE = re.compile(r"[A-Z]{0,3}\d[\d.]*[A-Z]?(?: ?[-–:)] ?|\.? )(?=[A-Z][A-Za-z])")
_USUAL, _FEWEST = 0.5, 5
"""Leading codes are an ontology's habit if this share of its labels, and this many, have one."""


def may_have_leading_codes(names: Lines, labels: int) -> bool:
    """A quick test on all names, of which so many are labels."""
    return len(names.having(_LEADING_DIGIT)) >= _USUAL * labels


def without_leading_codes(labels: list[str]) -> list[str] | None:
    """None unless the labels have them as a rule, since "3 Phase Motor" has none.

    >>> without_leading_codes([f"01.{n} - Growing of crop {n}" for n in range(5)])[0]
    'Growing of crop 0'
    """
    least = max(_USUAL * len(labels), _FEWEST)
    found = list(map(_LEADING_CODE.match, labels))
    if len(found) - found.count(None) < least:
        return None
    bare = [
        label[code.end() :] if code else label for label, code in zip(labels, found, strict=True)
    ]
    return bare if 2 * len(set(bare)) > len(bare) else None  # Else the numbers tell them apart.


def without_codes(text: str) -> str:
    """Without what says nothing of the meaning.

    >>> without_codes("Mycoses (B35-B49)"), without_codes("Anemia, NOS"), without_codes("t(6;9)")
    ('Mycoses', 'Anemia', 't(6;9)')
    """
    text = _BRACKET.sub(lambda note: "" if _CODE.fullmatch(note[1] or note[2]) else note[0], text)
    return _UNSPECIFIED.sub("", text)


def without_notes(text: str) -> str:
    """Without the words in brackets that stand apart, unless they narrow the name.

    >>> without_notes("Urticaria (disorder)"), without_notes("Headache (excluding migraine)")
    ('Urticaria', 'Headache (excluding migraine)')
    """
    return _BRACKET.sub(lambda note: note[0] if _NARROWING.match(note[1] or note[2]) else "", text)


def synonym_in(text: str) -> str:
    """What closes a name in square brackets, where classifications put a synonym; else empty.

    >>> synonym_in("Rubella [German measles]"), synonym_in("Cranes (birds)")
    ('German measles', '')
    """
    notes = list(_BRACKET.finditer(text))
    last = notes[-1] if notes and notes[-1].end() == len(text) and notes[-1].start() else None
    return last[2] if last and last[2] and not _NARROWING.match(last[2]) else ""

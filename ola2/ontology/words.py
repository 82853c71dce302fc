"""From a name to its words."""

import re
import unicodedata
from collections.abc import Sequence
from string import ascii_lowercase, ascii_uppercase, digits

import numpy as np

from ola2.ontology.columns import BATCH, Lines, lengths
from ola2.ontology.symbols import SIGNS, SYMBOL_HINTS, with_plain_symbols

_ASCII_WORD = re.compile(r"[A-Z]{2,}s(?![a-z])|[A-Z]+(?![a-z])|[A-Z]?[a-z]+|\d+|[+#<>]")
_SPACED_WORDS = re.compile(r"(?:(?:[A-Z]?[a-z]++|[A-Z]++|\d++)(?: (?!\Z)|\Z))++")
"""Most names are this already, and need no cutting."""
_NUMERAL_AND_LETTER = re.compile(r"[IVX][A-Ea-e]\b")
_ACCENTS = re.compile("[\u0300-\u036f\u064b-\u065f]")
_IDEOGRAPHS = ((0x3400, 0x9FFF), (0xF900, 0xFAFF), (0x20000, 0x323AF))


class _Shapes(dict[int, str]):
    """Maps each character to an ASCII one that plays the same part in a word."""

    def __missing__(self, code: int) -> str:
        category = unicodedata.category(chr(code))
        if chr(code) in SIGNS or any(low <= code <= high for low, high in _IDEOGRAPHS):
            shape = "+"  # Text in ideographs has no spaces: each one stands as a word.
        elif code < 128:
            shape = chr(code)
        elif category in ("Lu", "Lt"):
            shape = "A"
        else:
            shape = {"L": "a", "M": "a", "N": "0"}.get(category[0], " ")
        self[code] = shape
        return shape


_SHAPES = _Shapes()
_GAP, _END, _SIGN, _DIGIT, _UPPER, _LOWER = range(6)
_KINDS = {
    "+": _SIGN,
    **dict.fromkeys(digits, _DIGIT),
    **dict.fromkeys(ascii_uppercase, _UPPER),
    **dict.fromkeys(ascii_lowercase, _LOWER),
}


def normalise(text: str) -> str:
    """The words of a name, in lower case and without accents, joined by spaces.

    >>> normalise("hasXMLSchema_2"), normalise("Ménière's disease"), normalise("ТяжёлаяВода")
    ('has xml schema 2', 'meniere s disease', 'тяжелая вода')
    """
    if text.isascii() and _SPACED_WORDS.fullmatch(spaced := text.replace("_", " ")):
        if not _NUMERAL_AND_LETTER.search(spaced) and " sharp" not in spaced:
            return spaced.lower()
    elif not text.isascii():
        text = _without_accents(text)
    text = with_plain_symbols(text)
    if text.isascii():
        return " ".join(_ASCII_WORD.findall(text)).lower()
    shapes = text.translate(_SHAPES)
    if _SPACED_WORDS.fullmatch(shapes) and shapes.count(" ") == text.count(" "):
        return text.casefold()
    if not shapes.strip("+"):
        return " ".join(text)
    spans = _ASCII_WORD.finditer(shapes)
    return " ".join([text[span.start() : span.end()] for span in spans]).casefold()


def normalise_all(texts: Sequence[str], longest: int | None = None) -> list[str]:
    """What `normalise` gives for each text, or its `longest` start; faster if there are many.

    >>> normalise_all(["hasXMLSchema_2", "?", "CD8- T cells"])
    ['has xml schema 2', '', 'cd 8 − t cells']
    """
    found: list[str] = []
    for first in range(0, len(texts), BATCH):
        batch = texts[first : first + BATCH]
        plain = [t[:longest] if t.isascii() else _without_accents(t[:longest]) for t in batch]
        for row in Lines(plain).having(*SYMBOL_HINTS):
            plain[row] = with_plain_symbols(plain[row])
        # One string for the two takes less memory, and less room in a pickle.
        found += [old if new == old else new for old, new in zip(batch, _cut(plain), strict=True)]
    return found


def _without_accents(text: str) -> str:
    return unicodedata.normalize("NFC", _ACCENTS.sub("", unicodedata.normalize("NFKD", text)))


def _cut(texts: list[str]) -> list[str]:
    """The words that `_ASCII_WORD` finds in the shapes of each text, from an array of all."""
    joined = "\n".join(texts) + "\n"
    codes = np.frombuffer(joined.encode("utf-32-le", "surrogatepass"), "<u4")
    present = np.flatnonzero(np.bincount(codes))
    kinds = np.zeros(present[-1] + 1, np.int8)
    kinds[present] = [_KINDS.get(_SHAPES[code], _GAP) for code in present.tolist()]
    kind = kinds[codes]
    kind[np.cumsum(lengths(texts) + 1) - 1] = _END
    before, is_lower = np.roll(kind, 1), kind == _LOWER
    starts = ((kind != before) | (kind == _SIGN)) & ~(is_lower & (before == _UPPER))
    # The last of several capitals starts a word (`XMLSchema`), unless a plural follows (`URLs`).
    is_plural = (codes == ord("s")) & ~np.roll(is_lower, -1)
    starts |= (kind == _UPPER) & np.roll(is_lower & ~is_plural, -1)
    kept = kind != _GAP
    is_end = kind[kept] == _END
    spaces = np.flatnonzero(starts[kept] & ~is_end & ~np.roll(is_end, 1))
    spaced = np.insert(codes[kept], spaces, ord(" "))
    return spaced.tobytes().decode("utf-32-le").casefold().split("\n")[:-1]


def fold(text: str) -> str:
    r"""A text without what depends on who typed or saved it: case, spacing, the form of accents.

    >>> fold(" Two \r\nLines")
    'two lines'
    """
    return unicodedata.normalize("NFC", " ".join(text.split()).lower())

"""Greek letters, signs and numerals in names, put in one form before a name is cut into words."""

import re
import unicodedata

SIGNS = "+−±#<>≤≥"
"""Each stands as a word. The minus is U+2212, which tells it from a hyphen."""

_GREEK = "Α-Ωα-ωϐϑϕϵ"
_LONE_GREEK = re.compile(f"(?<![{_GREEK}])[{_GREEK}](?![{_GREEK}])")
_GREEK_WORD = re.compile(f"[{_GREEK}]{{3}}")
_GREEK_PAIR = re.compile(f"(?<![{_GREEK}])[α-ω]{{2}}(?![{_GREEK}])(?=.*[A-Za-z])")
_MICRO = re.compile("μ(?=(?:m|g|l|L|s|mol|M|A|V|F|W)\\b)")

_AS_WORDS = str.maketrans(
    {"♯": "#", "♭": " flat ", "%": " percent ", "‰": " permille ", "€": " euro ", "£": " pound "}
)
_MAY_HOLD_WORD = re.compile(r'[♯♭%‰€£*"]|\d[.,]\d|sharp')
_THOUSANDS = re.compile(r"(?<=\d),(?=000\b)")
_TRAILING_ZEROS = re.compile(r"(?<![\d.])(\d+\.\d*[1-9])0+(?= [a-z])")
_NOTE_SHARP = re.compile(r"(?<=\b[A-G])[- ]sharp\b")
_STAR, _INCH = re.compile(r"(?<=\b[A-Z])\*"), re.compile(r'(?<=\d)"')

_MAY_HOLD_SYMBOL = re.compile(r"[-#<>]|[IVX][A-Ea-e]")
_MINUS = re.compile(
    r"""(?<=\()-(?=\))                                   # (-)-menthol
      | (?<=[A-Z\d/+])-(?=$|[)/]|\ (?!and\b|or\b|to\b))  # CD8- T cell, but not 3- and 4-fold
      | (?:(?<=\d[a-z])|(?<=\b[A-Z][a-z]))-(?=$|[)/]|\ (?!and\b|or\b|to\b|[A-Z][a-z]))  # Rh-
      | (?<=[A-Z]\d)-(?=[A-Z]+\d+[a-z]?[-+](?:\ |$))     # CD4-CD8+
      | (?<=[A-Z]\d\d)-(?=[A-Z]+\d+[a-z]?[-+](?:\ |$))
      | (?:(?<=^)|(?<=[\ (]))-(?=\d)                     # -20 degrees""",
    re.VERBOSE,
)
_NO_SIGN = re.compile(r"(?<![A-Za-z])#|#(?=\w)|[<>](?!=?\ ?\d)|(?<=-)>")
_LONG_ROMAN = r"(?=[IVX]{2})X{0,3}(?:IX|IV|V?I{0,3})"
_MAY_HOLD_SUBTYPE = re.compile("[IVX][A-Ea-e](?![A-Za-z])")
_SUBTYPE = re.compile(
    rf"\b({_LONG_ROMAN}(?=[A-Ea-e]\d?\b)(?!(?<=\bVI)A\b(?<![a-z] VIA)))"
    r"|((?i:type|stage|grade|class|group|phase|factor|layer) [IVX])(?=[A-Ea-e]\d?\b)"
)
_SUBTYPE_IN_CAPITALS = re.compile(r"\b((?:TYPE|STAGE|GRADE|CLASS|GROUP|PHASE) VI)(?=A\b)")

SYMBOL_HINTS = (
    re.compile(f'[♯♭%‰€£*"#<>{_GREEK}]'),
    re.compile(r"[.,](?<=\d.)\d"),
    re.compile("sharp"),
    re.compile(r"-(?:(?![^\W_])|(?<![^\W_]-)\d|(?<=\d-)[A-Z])"),
    _MAY_HOLD_SUBTYPE,
)
"""`with_plain_symbols` changes no word of a text that has none of these."""


def with_plain_symbols(text: str) -> str:
    """
    >>> [with_plain_symbols(text) for text in ("PKCδ", "CD4-CD8+ T-cell", "type IIIb")]
    ['PKC delta ', 'CD4−CD8+ T-cell', 'type III b']
    """
    if _MAY_HOLD_WORD.search(text):
        text = _THOUSANDS.sub("", _TRAILING_ZEROS.sub(r"\1", text)).translate(_AS_WORDS)
        text = _NOTE_SHARP.sub("#", _STAR.sub(" star", _INCH.sub(" inch ", text)))
    if _MAY_HOLD_SYMBOL.search(text):
        text = _NO_SIGN.sub(" ", _MINUS.sub("−", text.replace("_", " ")))
        if _MAY_HOLD_SUBTYPE.search(text):
            text = _SUBTYPE_IN_CAPITALS.sub(r"\1 ", _SUBTYPE.sub(r"\g<0> ", text))
        text = text.replace("<=", "≤").replace(">=", "≥")
    if not text.isascii() and not _GREEK_WORD.search(text):
        text = _GREEK_PAIR.sub(lambda pair: " ".join(pair[0]), _MICRO.sub("micro ", text))
        text = _LONE_GREEK.sub(_letter_name, text)
    return text


def _letter_name(letter: re.Match[str]) -> str:
    words = unicodedata.name(letter[0], "").lower().replace("lamda", "lambda").split()
    return f" {words[-1] if words else ''} "

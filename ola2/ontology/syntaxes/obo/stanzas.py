"""The text of an OBO file: stanzas, their lines, and the parts of a line's value.

Forgiving wherever the meaning is plain, since many files in use break the 1.4 grammar.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ola2.ontology.syntaxes.owl.errors import quoted
from ola2.ontology.syntaxes.owl.notation import STRING

_HEADING = re.compile(r"^[ \t]*+\[[ \t]*+(\w++)[ \t]*+\][ \t]*+(?:!.*+)?$", re.MULTILINE)
_TAG = re.compile(r"([^\s:\[\"][^\s:]*+)[ \t]*+:\s*+")
_ESCAPE = re.compile(r"\\(.)")
_ESCAPED = {"n": "\n", "t": "\t", "W": " "}
_STRING = re.compile(STRING)
# A quote with no backslash may be part of the text: it ends the text only before what may follow.
_LOOSE_STRING = re.compile(
    r'"(?:[^"\\]++|\\.|"(?!\s*+(?:$|[\[{!]|(?:EXACT|BROAD|NARROW|RELATED)\b)))*+"'
)
_AFTER_STRING = re.compile(
    rf'(?P<words>[^\[{{!"]*+)(?:\[(?P<xrefs>(?:{STRING}|\\.|[^\]])*+)\])?(?P<rest>.*)'
)
_TRAILER = re.compile(r"(?<!\S)(?:!|\{(?=\s*+[^\s={}]++\s*+=))")
_QUALIFIERS = re.compile(rf'\{{((?:{STRING}|[^"}}])*+)\}}\s*+(?:!|$)')
_QUALIFIER = re.compile(rf'(?:^|(?<=[\s,]))([^\s=,]++)\s*+=\s*+({STRING}|[^,"]*+)')
_XREF = re.compile(rf'((?:\\.|[^,"{{])++)(?:{STRING})?\s*+(?:\{{[^{{}}]*+\}})?')


class BadLine(Exception):
    def __init__(self, line: int, cause: str) -> None:
        super().__init__(cause)
        self.line = line


class Clause(NamedTuple):
    tag: str
    value: str
    """As written, with its escapes, qualifiers and comment."""
    line: int


class Stanza(NamedTuple):
    kind: str
    """`Term`, `Typedef` or `Instance`; empty for the header."""
    text: str
    line: int

    def clauses(self) -> Iterator[Clause]:
        lines = enumerate(self.text.split("\n"), self.line)
        for number, line in lines:
            line = line.strip()
            if not line or line[0] in "!#":
                continue
            tag = _TAG.match(line)
            if tag is None:
                raise BadLine(number, f"expected 'tag: value', not {quoted(line)}")
            value = line[tag.end() :]
            is_open = value.startswith('"') and tag[1] in ("def", "synonym")
            if value.endswith("\\") or (is_open and not _STRING.match(value)):
                value = _continued(value, lines, number, is_quoted=is_open)
            yield Clause(tag[1], value, number)


def _continued(
    value: str, lines: Iterator[tuple[int, str]], number: int, *, is_quoted: bool
) -> str:
    """Join the lines of a value that goes on after a backslash, or inside its quotes."""
    pieces = []
    is_open = is_quoted and not _STRING.match(value)
    while (is_escaped := (len(value) - len(value.rstrip("\\"))) % 2) or is_open:
        pieces.append(value[:-1] if is_escaped else value + " ")
        _, following = next(lines, (0, None))
        if is_open and (following is None or re.match(r"[a-z_]+: ", following)):
            raise BadLine(number, "a quoted text is not closed")
        value = (following or "").strip()
        is_open = is_open and not _STRING.match('"' + value)
    return "".join([*pieces, value])


def stanzas(text: str) -> Iterator[Stanza]:
    """The header, then each stanza."""
    kind, start, line = "", 0, 1
    for heading in _HEADING.finditer(text):
        body = text[start : heading.start()]
        yield Stanza(kind, body, line)
        kind, start, line = heading[1].capitalize(), heading.end(), line + body.count("\n")
    yield Stanza(kind, text[start:], line)


Qualifiers = list[tuple[str, str]]


def unescaped(text: str) -> str:
    return _ESCAPE.sub(lambda m: _ESCAPED.get(m[1], m[1]), text) if "\\" in text else text


def split_trailer(value: str) -> tuple[str, Qualifiers]:
    """Take the qualifiers and the comment off a value. Other braces, as in chemistry, are text.

    >>> split_trailer('2-{amino}ethanol {source="a book"} ! a comment')
    ('2-{amino}ethanol', [('source', 'a book')])
    """
    trailer = _TRAILER.search(value) if "!" in value or "{" in value else None
    if trailer is None:
        return value, []
    text = value[: trailer.start()].rstrip()
    if trailer[0] == "!":
        return text, []
    braces = _QUALIFIERS.match(value, trailer.start())
    if braces is None:
        return value.partition(" !")[0], []
    return text, [
        (key, unescaped(v.strip().strip('"'))) for key, v in _QUALIFIER.findall(braces[1])
    ]


def split_identifiers(value: str) -> tuple[list[str], Qualifiers]:
    """The words of a value that holds identifiers, where `!` and `{` need no space before them."""
    if "{" not in value and "\\" not in value:
        return value.partition("!")[0].split(), []
    value = re.sub(r"(?<!\\)([!{])", r" \1", value, count=1)
    text, qualifiers = split_trailer(value)
    return [unescaped(word) for word in text.split()], qualifiers


class Quotation(NamedTuple):
    """A value of the form `"text" WORDS [xrefs] {qualifiers}`."""

    text: str
    words: list[str]
    xrefs: list[str]
    qualifiers: Qualifiers


def split_quotation(value: str) -> Quotation:
    """
    >>> split_quotation('"a "big" saw" EXACT [BOOK:1 "a, b", BOOK:2] ! a comment')
    Quotation(text='a "big" saw', words=['EXACT'], xrefs=['BOOK:1', 'BOOK:2'], qualifiers=[])
    """
    string = _STRING.match(value)
    if string is None:
        return _without_quotes(value)
    after = _AFTER_STRING.match(value, string.end())
    if after and after["rest"].startswith('"') and (loose := _LOOSE_STRING.match(value)):
        string, after = loose, _AFTER_STRING.match(value, loose.end())
    words, xrefs, rest = after.groups("") if after else ("", "", "")
    return Quotation(
        unescaped(string[0][1:-1]),
        words.split(),
        [unescaped(xref.strip()) for xref in _XREF.findall(xrefs) if not xref.isspace()],
        split_trailer(rest)[1],
    )


def _without_quotes(value: str) -> Quotation:
    text, qualifiers = split_trailer(value)
    if text.endswith("]") and " [" in text:
        text = text.rpartition(" [")[0]
    start, _, last = text.rpartition(" ")
    if start and last in ("EXACT", "BROAD", "NARROW", "RELATED"):
        return Quotation(unescaped(start), [last], [], qualifiers)
    return Quotation(unescaped(text), [], [], qualifiers)


def identifiers_in(clause: Clause, least: int, most: int) -> tuple[list[str], Qualifiers]:
    """The identifiers of a clause. Further words are a comment that lacks its `!`."""
    words, qualifiers = split_identifiers(clause.value)
    if len(words) < least:
        wanted = "an identifier" if least == 1 else "two identifiers"
        raise BadLine(clause.line, f"{clause.tag} needs {wanted}")
    return words[:most], qualifiers


def id_of(stanza: Stanza, clauses: list[Clause]) -> str:
    found = [clause for clause in clauses if clause.tag == "id"]
    if not found:
        raise BadLine(stanza.line, f"the [{stanza.kind}] has no id")
    names = [" ".join(identifiers_in(clause, 1, len(clause.value))[0]) for clause in found]
    for clause, name in zip(found, names, strict=True):
        if name != names[0]:
            raise BadLine(clause.line, f"a second id, with no [{stanza.kind}] line before it")
    return names[0]


def is_true(clause: Clause) -> bool:
    return split_trailer(clause.value)[0].lower() == "true"

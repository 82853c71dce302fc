"""A SPARQL query as nested tokens that know their place in the text."""

import re
from dataclasses import dataclass, field
from urllib.parse import urljoin

from ola2.errors import InputError, first_line
from ola2.files.nesting import with_stack_for
from ola2.rdf.namespaces import TYPE

_LETTER = r"\w\u00b7\u0300-\u036f\u200c\u200d\u203f\u2040\u2070-\u218f\u3001-\ud7ff"
_LOCAL = rf"(?:[{_LETTER}:%-]|\\[^uU])"
_IRI = r"""<(?:[^<>"{}|^`\\\x00-\x20]|\\[uU])*>"""
_NAME = rf"(?:[^\W\d_][{_LETTER}.-]*+)?:(?:{_LOCAL}(?:\.*+{_LOCAL})*)?"
_STRING = "|".join(
    [rf"{q * 3}(?:[^{q}\\]|\\.|{q}(?!{q}{q}))*+{q * 3}" for q in "\"'"]
    + [rf"{q}(?:[^{q}\\\r\n]|\\.)*+{q}" for q in "\"'"]
)
_TOKEN = re.compile(
    rf"""(?P<space>\s+) | (?P<comment>\#[^\r\n]*)
    | (?P<literal>(?:{_STRING})(?:\s*@[A-Za-z0-9-]+|\s*\^\^\s*(?:{_IRI}|{_NAME}))?
        | [+-]?(?:\d+\.\d*[eE][+-]?\d+|(?:\d*\.\d+|\d+)(?:[eE][+-]?\d+)?))
    | (?P<iri>{_IRI}) | (?P<variable>[?$][{_LETTER}]+)
    | (?P<blank>_:[{_LETTER}](?:\.*+[{_LETTER}-])*) | (?P<name>{_NAME})
    | (?P<word>[A-Za-z][A-Za-z0-9_]*) | (?P<sign>&&|\|\||!=|.)""",
    re.VERBOSE | re.DOTALL,
)
_CODE_POINT = re.compile(r"\\u([0-9A-Fa-f]{4})|\\U(00(?:0[0-9A-Fa-f]|10)[0-9A-Fa-f]{4})")
_PROLOGUE = r"(?:\s|#[^\r\n]*+|(?:prefix(?:\s|#[^\r\n]*+)*+[^\s:<]*+:|base)|<[^<>\s]*+>)*+"
_QUERY = re.compile(rf"{_PROLOGUE}(?:select|ask|construct|describe)(?![\w.-]*:)\b", re.I)
_UPDATE = re.compile(rf"{_PROLOGUE}(?:insert|delete|load|clear|drop|create|with)\s", re.I)
_PARSER_DEPTH = 10_000
"""rdflib recurses several times for each triple of a pattern."""


@dataclass(slots=True, eq=False)
class Token:
    """A bracket is one token, from its opening to its end, with what it holds `inside`."""

    kind: str
    key: str
    """Its text; in capitals if it is a keyword, and for a bracket the opening."""
    start: int
    end: int
    iri: str = ""
    inside: list["Token"] = field(default_factory=list)


@dataclass(slots=True)
class Query:
    text: str
    body: list[Token]
    """All that follows the prologue."""
    flat: list[Token]
    comments: list[Token]
    prefixes: dict[str, str]
    prologue_end: int


def is_query(head: str) -> bool:
    return _QUERY.match(head) is not None


def is_update(head: str) -> bool:
    return _UPDATE.match(head) is not None


def check_syntax(text: str, name: str) -> None:
    """By rdflib, which parses without running. pyoxigraph would call a query's SERVICE."""
    from rdflib.plugins.sparql.parser import parseQuery

    try:
        with_stack_for(_PARSER_DEPTH, name, lambda: parseQuery(re.sub("\r\n?", "\n", text)))
    except RecursionError:
        raise
    except Exception as error:  # pyparsing's, or a bare one for an escape.
        if hasattr(error, "lineno") and hasattr(error, "col"):
            cause = f" in the part that starts at line {error.lineno}, column {error.col}"
        else:
            cause = f": {first_line(error)}"
        raise InputError(f"{name} has a SPARQL 1.1 syntax error{cause}. Correct it.") from None


def read_query(text: str, name: str) -> Query:
    """Of a text that `check_syntax` has passed."""
    query = Query(text, [], [], [], {}, 0)
    holders = [Token("sign", "", 0, 0, inside=query.body)]
    for found in _TOKEN.finditer(text):
        kind, key = found.lastgroup or "", found[0]
        is_keyword = kind == "word" and key != "a"
        token = Token(kind, key.upper() if is_keyword else key, *found.span())
        if kind == "comment":
            query.comments.append(token)
        elif key in (")", "]", "}") and holders[1:]:
            holders.pop().end = token.end
        elif kind != "space":
            holders[-1].inside.append(token)
            query.flat.append(token)
            if key in ("(", "[", "{"):
                holders.append(token)
    base, body = "", query.body
    while body[0].key in ("BASE", "PREFIX"):
        size = 2 if body[0].key == "BASE" else 3
        iri = _resolved(body[size - 1].key, base)
        if size == 2:
            base = iri
        else:
            query.prefixes[body[1].key[:-1]] = iri
        query.prologue_end = body[size - 1].end
        del body[:size], query.flat[:size]
    for token in query.flat:
        if token.kind == "name":
            prefix, _, local = token.key.partition(":")
            if prefix not in query.prefixes:
                line = text.count("\n", 0, token.start) + 1
                raise InputError(
                    f"{name} uses the prefix {prefix}: at line {line}, and does not declare it. "
                    "Add a PREFIX line."
                )
            token.iri = query.prefixes[prefix] + local.replace("\\", "")
        elif token.kind == "iri":
            token.iri = _resolved(token.key, base)
        elif token.key == "a":
            token.iri = TYPE
    return query


def _resolved(written: str, base: str) -> str:
    iri = _CODE_POINT.sub(lambda code: chr(int(code[1] or code[2], 16)), written[1:-1])
    if not base or re.match(r"[A-Za-z][\w+.-]*:", iri):
        return iri
    # urljoin drops an empty fragment, and knows only some schemes.
    path, mark, fragment = iri.partition("#")
    scheme, _, rest = base.partition("#")[0].partition(":")
    try:
        joined = urljoin(f"http:{rest}", path) if path else f"http:{rest}"
    except ValueError:
        return iri
    return f"{scheme}:{joined.partition(':')[2]}{mark}{fragment}"

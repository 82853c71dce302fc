"""Triples as RDF/XML, Turtle or N-Triples.

Written here, since the serialisers of RDF libraries refuse illegal IRIs, which must go out as
they came in, and name their blank nodes at random.
"""

import re
from collections.abc import Callable, Mapping, Sequence
from itertools import groupby
from string import ascii_letters, digits
from typing import TypeAlias

from ola2.alignment.formats.prefixes import BUILT_IN
from ola2.alignment.formats.rdf.markup import TERMINAL_CONTROLS, escaped, xml_bytes
from ola2.rdf.namespaces import TYPE, XSD
from ola2.rdf.terms import Literal, Term

Value: TypeAlias = Term | float
"""The object of a triple to be written. A number is written as an `xsd:double`."""
WrittenTriple: TypeAlias = tuple[str, str, Value]


class _NewBlank(str):
    """Tells our own blank nodes from a user's IRI that starts with `_:`, which stays an IRI."""


def new_blank(label: str) -> str:
    return _NewBlank(f"_:{label}")


def plain_literal(text: str, datatype: str = "", language: str = "") -> Literal:
    """A literal that is written with no datatype unless it is given one."""
    return Literal(text, datatype, language)


_PREFIXES = {prefix: BUILT_IN[prefix] for prefix in ("owl", "rdf", "rdfs", "skos", "sssom", "xsd")}
_PREFIX = re.compile(r"(?!(?i:xml))[A-Za-z][\w.-]*(?<!\.)", re.ASCII)
_NAME_CHARACTERS = ascii_letters + digits + "_-"
_XML_NAME_START = re.compile(
    "[A-Za-z_\xc0-\xd6\xd8-\xf6\xf8-\u0131\u0391-\u03a1\u03a3-\u03ce\u0410-\u044f"
    "\u0621-\u063a\u0641-\u064a\u3041-\u3094\u30a1-\u30fa\u4e00-\u9fa5\uac00-\ud7a3]"
)
"""Letters that every edition of XML allows in a name."""
_CONTROLS = {code: f"\\u{code:04X}" for code in (*range(0x20), *TERMINAL_CONTROLS)}
_IN_IRIS = _CONTROLS | {ord(character): f"\\u{ord(character):04X}" for character in ' <>"{}|^`\\'}
_IN_TEXT = _CONTROLS | {ord('"'): '\\"', ord("\\"): "\\\\"}


def can_declare(prefix: str, namespace: str, extension: str) -> bool:
    """Whether the syntax that the extension stands for has room for this prefix."""
    if extension == ".nt" or not _PREFIX.fullmatch(prefix) or ":" not in namespace:
        return False
    # Parsers of XML put a space between a namespace and a name.
    return extension == ".ttl" or (namespace.isprintable() and " " not in namespace)


def ends_in_a_name(iri: str) -> bool:
    """Whether RDF/XML can have it as a predicate."""
    namespace, name = _split(iri)
    return bool(name) and can_declare("a", namespace, ".rdf")


def split_for_xml(iri: str) -> tuple[str, str]:
    """A namespace and a name for a predicate's element. The name is empty if there is none."""
    namespace, name = _split(iri)
    if name:
        return namespace, name
    start = len(iri.rstrip(digits + "-."))
    while start and _XML_NAME_START.match(iri, start - 1):
        start -= 1
    return (iri[:start], iri[start:]) if _XML_NAME_START.match(iri, start) else (iri, "")


def n_triples(triples: Sequence[WrittenTriple]) -> bytes:
    return "".join(f"{' '.join(map(_in_full, triple))} .\n" for triple in triples).encode()


def turtle(triples: Sequence[WrittenTriple], prefixes: Mapping[str, str] = _PREFIXES) -> bytes:
    names = {namespace: prefix for prefix, namespace in prefixes.items()}

    def term(term: Value) -> str:
        return (isinstance(term, str) and _prefixed(term, names)) or _in_full(term, "xsd:double")

    lines = [f"@prefix {prefix}: {_in_full(iri)} ." for prefix, iri in prefixes.items()]
    for subject, group in groupby(triples, key=lambda triple: triple[0]):
        said = " ;\n    ".join(f"{'a' if p == TYPE else term(p)} {term(o)}" for _, p, o in group)
        lines += ["", f"{term(subject)} {said} ."]
    return "\n".join([*lines, ""]).encode()


def rdf_xml(triples: Sequence[WrittenTriple], prefixes: Mapping[str, str] = _PREFIXES) -> bytes:
    names = {namespace: prefix for prefix, namespace in prefixes.items()}
    lines = ["<rdf:RDF", *(f'    xmlns:{p}="{escaped(iri)}"' for p, iri in prefixes.items())]
    lines[-1] += ">"
    for subject, group in groupby(triples, key=lambda triple: triple[0]):
        lines.append(f"  <rdf:Description {_attribute(subject, 'about')}>")
        for _, predicate, value in group:
            tag = opening = _prefixed(predicate, names)
            if tag is None:
                namespace, tag = split_for_xml(predicate)
                opening = f'{tag} xmlns="{escaped(namespace)}"'
            if isinstance(value, Literal):
                marks = {"rdf:datatype": value.datatype, "xml:lang": value.language}
                more = "".join(f' {key}="{escaped(mark)}"' for key, mark in marks.items() if mark)
                lines.append(f"    <{opening}{more}>{escaped(value.text)}</{tag}>")
            elif isinstance(value, str):
                lines.append(f"    <{opening} {_attribute(value, 'resource')}/>")
            else:
                lines.append(f'    <{opening} rdf:datatype="{XSD}double">{value!r}</{tag}>')
        lines.append("  </rdf:Description>")
    return xml_bytes([*lines, "</rdf:RDF>"])


BY_EXTENSION: dict[str, Callable[[Sequence[WrittenTriple]], bytes]] = {
    ".ttl": turtle,
    ".nt": n_triples,
    **dict.fromkeys((".rdf", ".owl", ".xml"), rdf_xml),
}


def _split(iri: str) -> tuple[str, str]:
    """The namespace, and the longest ending that is a name in both XML and Turtle."""
    name = iri[len(iri.rstrip(_NAME_CHARACTERS)) :].lstrip(digits + "-")
    return iri[: len(iri) - len(name)], name


def _prefixed(iri: str, names: Mapping[str, str]) -> str | None:
    namespace, name = _split(iri)
    is_known = name and namespace in names and not isinstance(iri, _NewBlank)
    return f"{names[namespace]}:{name}" if is_known else None


def _in_full(term: Value, double: str = f"<{XSD}double>") -> str:
    match term:
        case _NewBlank():
            return term
        case Literal(value, datatype, language):
            mark = f"^^{_in_full(datatype)}" if datatype else f"@{language}" * bool(language)
            return f'"{value.translate(_IN_TEXT)}"{mark}'
        case str():
            return f"<{term.translate(_IN_IRIS)}>"
        case _:
            return f'"{term!r}"^^{double}'


def _attribute(node: str, name: str) -> str:
    if isinstance(node, _NewBlank):
        return f'rdf:nodeID="{node[2:]}"'
    return f'rdf:{name}="{escaped(node)}"'

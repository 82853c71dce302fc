"""What a DOCTYPE would make of an XML document, worked out before anything is expanded."""

import re
from collections import Counter
from collections.abc import Mapping
from contextlib import suppress
from graphlib import CycleError, TopologicalSorter
from pyexpat import ExpatError, ParserCreate

from ola2.files.document import Document

_REFERENCE = re.compile(rb"&([^\s&;#<>]+);")
_TAG = re.compile(rb"<([^\s<>/]+)")

_BLANK = rb"(?:\s|<!--(?:[^-]++|-(?!-))*+-->)*+"
# No such value can be markup, or help to end a comment or an instruction in which it is put.
_ABBREVIATION = re.compile(
    rb"""%b <!ENTITY \s+ (?!(?:amp|lt|gt|quot|apos)\s) ([\w.-]+) \s+
    (["']) (\w (?:[^\s<>&%%"'-]++|-(?!-))*+) (?<![-?\]]) \2 \s*>"""
    % _BLANK,
    re.VERBOSE,
)
_OPENING = re.compile(rb"%b(?:<\?xml\s[^>]*\?>)?%b<!DOCTYPE\s+[\w.:-]+\s*\[" % (_BLANK, _BLANK))
_CLOSING = re.compile(rb"%b\]\s*>" % _BLANK)


def abbreviations(content: bytes) -> tuple[dict[bytes, bytes], int] | None:
    """The text for each reference and where the DOCTYPE ends, if all it does is shorten IRIs.

    >>> abbreviations(b'<!DOCTYPE a [<!ENTITY ex "urn:ex#">]><a/>')
    ({b'&ex;': b'urn:ex#'}, 37)
    """
    if not (last := _OPENING.match(content)):
        return None
    values: dict[bytes, bytes] = {}
    while found := _ABBREVIATION.match(content, last.end()):
        values.setdefault(b"&%b;" % found[1], found[3])
        last = found
    closing = _CLOSING.match(content, last.end())
    return (values, closing.end()) if closing else None


def without_abbreviations(content: bytes) -> bytes:
    """Checked XML with its `abbreviations` spelt out and no DOCTYPE; any other stays as it is."""
    if (found := abbreviations(content)) is None or b"<![CDATA[" in content:
        return content
    values, end = found
    return _REFERENCE.sub(lambda use: values.get(use[0], use[0]), content[end:])


class _DoctypeRead(Exception):
    """The only way to stop expat is to raise."""


def checked_expansion(document: Document, declaration: bytes, body: memoryview) -> int:
    """At most how many bytes entities and default attributes add. Raises InputError past a limit.

    The `declaration` and the `body` after it are the document as expat is to get it.
    """
    limits = document.limits
    values: dict[bytes, bytes] = {}
    defaults: Counter[bytes] = Counter()
    inner: set[bytes] = set()

    def entity(name: str, is_parameter: bool, value: str | None, *_: str | None) -> None:
        if value is not None and not is_parameter:
            inner.update(_REFERENCE.findall(values.setdefault(name.encode(), value.encode())))
            # No chain is longer than this. expat follows one by recursion, even in the DOCTYPE.
            if len(inner) > limits.definition_nesting:
                raise limits.too_deep_definitions(document.name)

    def attribute(element: str, name: str, _: str, default: str | None, __: bool) -> None:
        defaults[element.encode()] += len(name) + len(default or "")

    def stop(*_: object) -> None:
        nonlocal body
        body = body[parser.CurrentByteIndex - len(declaration) :]
        raise _DoctypeRead

    parser = ParserCreate()
    parser.EntityDeclHandler = entity
    parser.AttlistDeclHandler = attribute
    parser.EndDoctypeDeclHandler = parser.StartElementHandler = stop
    # A malformed or circular DOCTYPE is for the real reading to report, with its line.
    with suppress(_DoctypeRead, ExpatError):
        parser.Parse(declaration)
        parser.Parse(body)
    sizes = _sizes(values, defaults)
    allowed = min(limits.entity_expansion * len(document.content), limits.unpacked_bytes)
    added = max(sizes.values(), default=0) * document.content.count(b"&")
    if added > allowed or defaults:
        added = _added(body, sizes, defaults)
    if added > allowed:
        raise limits.too_expansive(document.name)
    return added


def _sizes(values: Mapping[bytes, bytes], defaults: Mapping[bytes, int]) -> dict[bytes, int]:
    order = TopologicalSorter({name: _REFERENCE.findall(text) for name, text in values.items()})
    with suppress(CycleError):
        order.prepare()
    sizes: dict[bytes, int] = {}
    while ready := order.get_ready():
        for name in ready:
            text = values.get(name, b"")
            sizes[name] = len(text) + _added(text, sizes, defaults)
        order.done(*ready)
    return sizes


def _added(
    text: bytes | memoryview, sizes: Mapping[bytes, int], defaults: Mapping[bytes, int]
) -> int:
    added = sum(sizes.get(found[1], 0) for found in _REFERENCE.finditer(text))
    if defaults:
        added += sum(defaults.get(found[1], 0) for found in _TAG.finditer(text))
    return added

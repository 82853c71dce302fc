"""JSON-LD.

pyoxigraph keeps a copy of all that an object holds until it has seen its `@id`, and to the object's
end unless the keys come in the order of the streaming profile. So they are put in that order
first, and remote contexts, where the user allows them, are put in place.
"""

import json
import re
from collections.abc import Callable, Iterator
from typing import Any

from pyoxigraph import RdfFormat

from ola2.errors import InputError
from ola2.files.document import Document
from ola2.files.encoding import visible
from ola2.files.json import JsonObject, depth_of, line_of_object, parse_json
from ola2.files.limits import DEFAULT_LIMITS
from ola2.files.nesting import with_stack_for
from ola2.rdf.statements import Statements
from ola2.rdf.syntaxes.jsonld_contexts import Contexts
from ola2.rdf.syntaxes.oxigraph import (
    Parse,
    Result,
    parse_statements,
    parse_triples,
    read_before_error,
)
from ola2.rdf.terms import Triple

NAME = "JSON-LD"

_OPENING = re.compile(rb'\s*+(?:\[\s*+)*+\{\s*+(?:["}]|\Z)')
_KEYWORD = re.compile(rb'"@(?:context|id|graph|type)"')
_BEFORE_OBJECT = re.compile(rb".(?=\{)", re.DOTALL)
_MOST_COPIES = 20
"""How many copies of a document the parser may hold in memory; it grows with the limits."""
_SYNTAX = RdfFormat.STREAMING_JSON_LD


def is_json(document: Document) -> bool:
    return _OPENING.match(document.content) is not None


def recognises(document: Document) -> bool:
    return is_json(document) and _KEYWORD.search(document.content) is not None


def read(document: Document) -> Statements:
    return read_with(document, parse_statements)


def read_triples(document: Document) -> list[Triple]:
    return read_with(document, parse_triples)


def contexts_read(document: Document) -> list[str]:
    """The URLs of the contexts that reading the document takes from elsewhere."""
    return _with_stack(
        document, lambda: _put_contexts_in_place(parse_json(document)[1], document).fetched
    )


def read_with(document: Document, parse: Parse[Result]) -> Result:
    return _with_stack(document, lambda: _read(document, parse))


def _with_stack(document: Document, work: Callable[[], Result]) -> Result:
    # Terms defined through one another recurse too; the document's length bounds their number.
    chain = min(document.limits.definition_nesting, len(document.content))
    depth = depth_of(document) + chain
    return with_stack_for(depth, document.name, work)


def _read(document: Document, parse: Parse[Result]) -> Result:
    tree, objects = parse_json(document)
    _check_copies(objects, document)
    contexts = _put_contexts_in_place(objects, document)
    first = ["@context", *contexts.spellings("@type"), *contexts.spellings("@id")]
    last = [key for key in contexts.spellings("@graph") if key not in first]
    for node in objects:
        _put_in_order(node, first, last)
    content = json.dumps(tree, separators=(",", ":")).encode()
    try:
        return parse(content, _SYNTAX, document)
    except SyntaxError as error:
        line = line_of_object(document, _failing_object(content, tree, objects, document))
        cause = " ".join(re.sub(r"^Parser error at [^:]*: ", "", visible(error.msg)).split())[:200]
        raise InputError(
            f"{document.name} has a JSON-LD error near line {line}: {cause}. "
            "Correct it, or export the file again."
        ) from None


def _put_contexts_in_place(objects: list[JsonObject], document: Document) -> Contexts:
    contexts = Contexts(document)
    # The outermost first, so that contexts nested past the limit are refused at once.
    for node in reversed(objects):
        if "@context" in node:
            node["@context"] = contexts.in_place(node["@context"])
    return contexts


def _check_copies(objects: list[JsonObject], document: Document) -> None:
    """Nested objects without an `@id` take memory by the square of their depth."""
    sizes: dict[int, tuple[int, int]] = {}
    raised = max(document.limits.nesting / DEFAULT_LIMITS.nesting, 1)
    for node in objects:  # The inner ones come first.
        size = copied = 0
        waiting = [*node, *node.values()]
        while waiting:
            value = waiting.pop()
            size += 1
            if isinstance(value, str):
                size += len(value) // 64
            elif isinstance(value, list):
                waiting += value
            elif isinstance(value, dict):
                inner_size, inner_copied = sizes.get(id(value), (0, 0))
                size, copied = size + inner_size, max(copied, inner_copied)
        copied += 0 if "@id" in node else size
        sizes[id(node)] = size, copied
        if copied > _MOST_COPIES * max(size * raised, document.limits.nesting):
            raise document.limits.too_deep_without_names(document.name)


def _put_in_order(node: JsonObject, first: list[str], last: list[str]) -> None:
    node |= {key: node.pop(key) for key in last if key in node}
    if len(node) > 1 and (front := {key: node.pop(key) for key in first if key in node}):
        front |= node
        node.clear()
        node |= front


def _failing_object(
    content: bytes, tree: Any, objects: list[JsonObject], document: Document
) -> int:
    """Which of `objects` was opened last before the error."""
    stop = read_before_error(content, _SYNTAX, document, _BEFORE_OBJECT)
    opened = re.sub(rb'"(?:[^"\\]++|\\.)*+"?', b"", content[:stop]).count(b"{")
    numbers = {id(node): number for number, node in enumerate(objects)}
    seen = (numbers.get(id(node)) for _, node in zip(range(opened), _in_order(tree), strict=False))
    return [0, *(number for number in seen if number is not None)][-1]


def _in_order(tree: Any) -> Iterator[JsonObject]:
    waiting = [tree]
    while waiting:
        value = waiting.pop()
        if isinstance(value, dict):
            yield value
            waiting += reversed(value.values())
        elif isinstance(value, list):
            waiting += reversed(value)

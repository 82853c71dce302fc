"""The graphs of large ontologies, and what is made of a graph alone, kept from run to run.

An entry's name is a digest of the content, the options and the code. If anything in it may come
from the file's name or place (a warning, an import, a relative IRI), those are in the digest too.
"""

import os
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from hashlib import sha256
from typing import Any, TypeVar

from ola2.errors import noting_warnings, warn
from ola2.files.document import Archive, Document
from ola2.files.paths import local_path
from ola2.ontology.caching import store
from ola2.ontology.caching.imports import same_imports
from ola2.ontology.caching.version import code_version
from ola2.ontology.collector import collector_paused
from ola2.ontology.graph import OntologyGraph
from ola2.ontology.options import ReadOptions
from ola2.ontology.reading import Readable, open_ontology, read_statements
from ola2.ontology.trail import leaving_trail
from ola2.rdf.statements import Statements
from ola2.registry import entries

LEAST_BYTES = 5_000_000
"""Of text, with the imports. Less is read in a few tenths of a second."""

_Value = TypeVar("_Value")


def cached_graph(
    source: Readable, options: ReadOptions, build: Callable[[Statements], OntologyGraph]
) -> OntologyGraph:
    """What `build` gives for the statements of the source, with the warnings of both steps."""
    if not isinstance(source, str | os.PathLike) or not _is_on(options):
        return build(read_statements(source, options))
    # The bytes that are hashed are those that are parsed. Popped, so that they can be freed.
    opened = [open_ontology(source, options)]
    if not _may_be_large(opened[0]) or not code_version():
        return build(read_statements(opened.pop(), options))
    here, anywhere = _names(opened[0], options, _prefix(source, options))
    if (graph := _stored(opened[0], options, here, anywhere)) is not None:
        return graph
    with leaving_trail(opened[0].location) as trail, noting_warnings() as warnings:
        graph = build(read_statements(opened.pop(), options))
    if trail.size >= LEAST_BYTES and trail.is_whole:
        # Plugins are asked before a table is read, and a table takes its prefix from its name.
        is_alone = not (warnings or trail.asked_plugins)
        is_alone &= not any(file.imports for file in trail.parsed.values())
        notes = {
            "key": _digest(here, trail.parsed, trail.taken),
            "warnings": warnings,
            "readers": _readers() if trail.asked_plugins else None,
            "called": [graph.name, graph.location],
            "parsed": trail.parsed,
            "taken": trail.taken,
            "import_warnings": trail.import_warnings,
        }
        store.write(here, replace(graph, name="", location=""), notes, anywhere * is_alone)
        object.__setattr__(graph, "cache_key", notes["key"])
    return graph


def cached_with(graph: OntologyGraph, role: str, make: Callable[[], _Value]) -> _Value:
    """What `make` gives, which must depend on the graph alone and not on its name or location."""
    if not (graph.cache_key and store.allowed_bytes() and code_version()):
        return make()
    name = f"{role}-{_digest(graph.cache_key, code_version())}.entry"
    with collector_paused():
        found = store.read(name)
    value: _Value = found[0] if found else make()
    if not found:
        store.write(name, value)
    return value


def seems_cached(source: object, options: ReadOptions) -> bool:
    """A guess, from the size of the file, for those who would read it in another process."""
    if isinstance(source, str | os.PathLike) and _is_on(options):
        with suppress(OSError):
            if alike := [*store.folder().glob(f"{_size(source)}-*")]:
                return any(path.name.startswith(_prefix(source, options)) for path in alike)
    return False


def _is_on(options: ReadOptions) -> bool:
    # Imports and contexts on the web may change unseen; a server keeps no one else's files.
    return store.allowed_bytes() > 0 and not options.fetch and options.within is None


def _may_be_large(opened: Document | Archive) -> bool:
    if isinstance(opened, Archive):
        return opened.files.unpacked_size >= LEAST_BYTES
    if opened.worksheets:
        return False
    return len(opened.content) >= LEAST_BYTES or b"mport" in opened.content


def _size(source: str | os.PathLike[str]) -> int:
    with suppress(OSError, ValueError):
        return local_path(os.fspath(source)).stat().st_size
    return 0


def _prefix(source: str | os.PathLike[str], options: ReadOptions) -> str:
    return f"{_size(source)}-{_digest(options, code_version())}"


def _names(opened: Document | Archive, options: ReadOptions, prefix: str) -> tuple[str, str]:
    """Of the entry for this file, and of that for its content anywhere, if there can be one."""
    is_zip = isinstance(opened, Archive)
    content = sha256(opened.files.content if isinstance(opened, Archive) else opened.content)
    here = f"{prefix}-{_digest(content.digest(), opened.name, opened.location)}.entry"
    # A zip's name may tell its main file, and a label property may be a relative IRI.
    is_tied = is_zip or any(iri.startswith("file:") for iri in options.label_properties)
    is_tied |= not opened.location.startswith("file:/")
    return here, "" if is_tied else f"{prefix}-{_digest(content.digest())}.entry"


def _stored(
    opened: Document | Archive, options: ReadOptions, here: str, anywhere: str
) -> OntologyGraph | None:
    def holds(notes: dict[str, Any]) -> bool:
        if notes["readers"] is not None and notes["readers"] != _readers():
            return False
        return isinstance(opened, Archive) or same_imports(opened, options, notes)

    if anywhere and (found := store.read(anywhere)):
        name, location = opened.name, opened.location
    elif found := store.read(here, holds):
        name, location = found[1]["called"]
    else:
        return None
    for message in found[1]["warnings"]:
        warn(message)
    graph: OntologyGraph = replace(found[0], name=name, location=location)
    object.__setattr__(graph, "cache_key", found[1]["key"])
    return graph


def _readers() -> list[str]:
    return [f"{entry.name} {entry.package}" for entry in entries("reader")]


def _digest(*parts: object) -> str:
    return sha256(ascii(parts).encode()).hexdigest()[:32]

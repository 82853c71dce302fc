"""Quads to a file, in the syntax that the user asks for."""

import gzip
import os
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from pyexpat import ExpatError, ParserCreate
from typing import IO, cast

from pyoxigraph import DefaultGraph, Quad, RdfFormat, Triple, serialize

from ola2.applying.translating.prefixes import Prefixes
from ola2.errors import Ola2Error
from ola2.files.paths import PathLike
from ola2.files.writing import replacing

_SYNTAXES = {
    "turtle": (RdfFormat.TURTLE, ".ttl"),
    "ntriples": (RdfFormat.N_TRIPLES, ".nt"),
    "nquads": (RdfFormat.N_QUADS, ".nq"),
    "trig": (RdfFormat.TRIG, ".trig"),
    "rdfxml": (RdfFormat.RDF_XML, ".rdf .owl .xml"),
    "jsonld": (RdfFormat.JSON_LD, ".jsonld .json"),
}
_NEW_PREFIXES = 5
"""They are declared before it is known which are used, so only the commonest are."""


def syntax_for(output: PathLike | None, format: str | None) -> RdfFormat | None:
    if format is not None:
        if format not in _SYNTAXES:
            raise Ola2Error(f"{format!r} is no syntax of RDF. Choose from {', '.join(_SYNTAXES)}.")
        return _SYNTAXES[format][0]
    ending = Path(os.fspath(output or "").lower().removesuffix(".gz")).suffix
    return next((s for s, endings in _SYNTAXES.values() if ending in endings.split()), None)


@contextmanager
def output_stream(output: PathLike) -> Iterator[IO[bytes]]:
    with replacing(output) as stream:
        if os.fspath(output).lower().endswith(".gz"):
            # No name and no time, which would differ between runs.
            with gzip.GzipFile("", "wb", 6, stream, mtime=0) as packed:
                yield cast("IO[bytes]", packed)
        else:
            yield stream


def with_prefixes_for(iris: Iterable[str], declared: dict[str, str]) -> dict[str, str]:
    prefixes = Prefixes(declared)
    uses = Counter(prefixes.spell(iri).partition(":")[0] for iri in sorted(iris))
    new = [name for name, _ in uses.most_common() if name in prefixes.added][:_NEW_PREFIXES]
    return declared | {name: prefixes.added[name] for name in new}


def write_quads(
    quads: Iterable[Quad], stream: IO[bytes], syntax: RdfFormat, prefixes: dict[str, str], name: str
) -> None:
    def checked() -> Iterator[Quad]:
        for quad in quads:
            if not syntax.supports_datasets and type(quad.graph_name) is not DefaultGraph:
                raise _unfit(name, "named graphs", syntax)
            if syntax == RdfFormat.JSON_LD and type(quad.object) is Triple:
                raise _unfit(name, "quoted triples", syntax)
            yield quad

    if syntax == RdfFormat.RDF_XML:
        stream = cast("IO[bytes]", _CheckedXml(stream, name))
    holds_all = syntax in (RdfFormat.TRIG, RdfFormat.N_QUADS)
    serialize(quads if holds_all else checked(), stream, syntax, prefixes=prefixes)


def _unfit(name: str, what: str, syntax: RdfFormat) -> Ola2Error:
    return Ola2Error(
        f"{name} has {what}, which cannot be written as {syntax.name}. Write a .trig or .nq file."
    )


class _CheckedXml:
    """pyoxigraph writes names and characters that XML forbids, and a bare carriage return."""

    def __init__(self, stream: IO[bytes], name: str) -> None:
        self._stream, self._name = stream, name
        self._parser = ParserCreate(namespace_separator=" ")

    def write(self, content: bytes) -> int:
        escaped = content.replace(b"\r", b"&#13;")
        try:
            self._parser.Parse(escaped)
        except ExpatError:
            what = "a control character, or a class or property that ends in no XML name"
            raise _unfit(self._name, what, RdfFormat.RDF_XML) from None
        self._stream.write(escaped)
        return len(content)

    def flush(self) -> None:
        self._stream.flush()

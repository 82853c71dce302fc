"""Quads to a file, in the syntax that the user asks for."""

import gzip
import os
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, cast

from pyoxigraph import DefaultGraph, Quad, RdfFormat, serialize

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
            if type(quad.graph_name) is not DefaultGraph:
                raise Ola2Error(
                    f"{name} has named graphs, which {syntax.name} cannot hold. "
                    "Write a .trig or .nq file."
                )
            yield quad

    serialize(quads if syntax.supports_datasets else checked(), stream, syntax, prefixes=prefixes)

"""Alignment files: a module a format, each with `read(document)` and `write(alignment)`."""

from types import SimpleNamespace
from typing import Any

from ola2.alignment.alignment import Alignment
from ola2.alignment.formats import alignment_rdf
from ola2.files.document import read_document
from ola2.files.writing import PathLike, write_file

NAMES = ("rdf",)


def load(path: PathLike) -> Alignment:
    return alignment_rdf.read(read_document(path))


def choose(path: PathLike, name: str | None) -> Any:
    return SimpleNamespace(held=list)


def write(alignment: Alignment, path: PathLike, name: str | None, *, converted: bool) -> bytes:
    return alignment_rdf.write(alignment)


def save(alignment: Alignment, path: PathLike) -> None:
    write_file(path, alignment_rdf.write(alignment))

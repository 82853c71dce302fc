"""Alignment files: a module a format, each with `read(document)` and `write(alignment)`."""

from ola2.alignment.alignment import Alignment
from ola2.alignment.formats import alignment_rdf
from ola2.files.document import read_document
from ola2.files.writing import PathLike, write_file


def load(path: PathLike) -> Alignment:
    return alignment_rdf.read(read_document(path))


def save(alignment: Alignment, path: PathLike) -> None:
    write_file(path, alignment_rdf.write(alignment))

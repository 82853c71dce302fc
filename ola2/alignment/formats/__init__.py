"""Alignment files: a module a format, each with `read(content, name)` and `write(alignment)`."""

import os
from pathlib import Path

from ola2.alignment.alignment import Alignment
from ola2.alignment.formats import alignment_rdf
from ola2.errors import InputError
from ola2.files.writing import PathLike, write_file


def load(path: PathLike) -> Alignment:
    try:
        content = Path(path).read_bytes()
    except OSError as error:
        raise InputError(f"cannot read {path}: {(error.strerror or '').lower()}.") from error
    if not content.strip():
        raise InputError(f"{path} is empty.")
    return alignment_rdf.read(content, os.fspath(path))


def save(alignment: Alignment, path: PathLike) -> None:
    write_file(path, alignment_rdf.write(alignment))

"""A user's file, opened and decoded, before anything is known of its syntax."""

from dataclasses import dataclass
from os import PathLike, fspath
from pathlib import Path

from ola2.errors import InputError
from ola2.files.encoding import to_utf8


@dataclass(frozen=True, slots=True)
class Document:
    name: str
    """What messages call it: the path as the user gave it."""
    location: str
    """Its URL, against which relative IRIs are resolved."""
    content: bytes
    """UTF-8 without a byte order mark. Not `str`, which takes up to four times the memory."""


def read_document(path: str | PathLike[str]) -> Document:
    """Open a text file in any encoding that it declares, or say why it is of no use."""
    name = fspath(path)
    content = to_utf8(_read_bytes(name), name)
    if not content or content.isspace():
        raise InputError(f"{name} is empty. Download or export it again.")
    return Document(name, Path(name).resolve().as_uri(), content)


def _read_bytes(name: str) -> bytes:
    path = Path(name)
    try:
        return path.read_bytes()
    except (FileNotFoundError, NotADirectoryError):
        raise InputError(f"{name} does not exist. Check the path.") from None
    except OSError as error:
        raise InputError(f"{name} cannot be read: {error.strerror}.") from None

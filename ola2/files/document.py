"""A user's file, opened and decoded, before anything is known of its syntax."""

import re
from dataclasses import dataclass
from os import PathLike, fspath
from pathlib import Path

from ola2.errors import InputError
from ola2.files.encoding import to_utf8
from ola2.files.limits import DEFAULT_LIMITS, Limits

_HTML = re.compile(
    rb"(?:\s|<\?xml[^>]*>|<!--.*?-->)*+<(?:!doctype\s+html|html|head|body)[\s>]",
    re.IGNORECASE | re.DOTALL,
)


@dataclass(frozen=True, slots=True)
class Document:
    name: str
    """What messages call it: the path as the user gave it."""
    location: str
    """Its URL, against which relative IRIs are resolved."""
    content: bytes
    """UTF-8 without a byte order mark. Not `str`, which takes up to four times the memory."""
    limits: Limits = DEFAULT_LIMITS


def read_document(path: str | PathLike[str], *, may_be_empty: bool = False) -> Document:
    """Open a text file in any encoding that it declares, or say why it is of no use."""
    name = fspath(path)
    content = to_utf8(_read_bytes(name), name)
    if not may_be_empty and (not content or content.isspace()):
        raise InputError(f"{name} is empty. Download or export it again.")
    if _HTML.match(content):
        raise InputError(
            f"{name} is an HTML page, not the file that it stands for. "
            "If it came from GitHub or a portal, download the raw file."
        )
    return Document(name, Path(name).resolve().as_uri(), content)


def _read_bytes(name: str) -> bytes:
    if not name:
        raise InputError("The path is empty. Give the path of a file.")
    path = Path(name)
    try:
        # Asked first, because Windows reports a directory as a lack of permission.
        if path.is_dir():
            raise InputError(f"{name} is a directory. Give the path of a file in it.")
        return path.read_bytes()
    except (FileNotFoundError, NotADirectoryError):
        raise InputError(f"{name} does not exist. Check the path.") from None
    except OSError as error:
        raise InputError(
            f"{name} cannot be read: {error.strerror}. Check the path and its permissions."
        ) from None
    except ValueError:
        raise InputError(f"{name!r} is not a possible file name. Check the path.") from None

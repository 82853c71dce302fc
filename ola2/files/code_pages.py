"""Tables in the code page that spreadsheets use without saying so."""

import os
import re
from collections.abc import Callable
from contextlib import suppress

from ola2.errors import InputError, warn
from ola2.files.document import Document, open_document
from ola2.files.limits import Limits
from ola2.files.paths import PathLike, local_path

_BINARY = re.compile(rb"[\0-\x08\x0e-\x19]")
# XML declares its encoding, while JSON and Turtle have no choice.
_NOT_A_TABLE = re.compile(rb"\s*[<{@]|\xff\xfe|\xfe\xff")


def read_any_code_page(path: PathLike, limits: Limits) -> Document:
    """Like `open_document`, but a plain file that is not UTF-8 is read as Windows-1252."""
    try:
        return open_document(path, limits=limits)
    except InputError:
        if document := in_code_page(path, limits):
            return document
        raise


def in_code_page(
    path: PathLike, limits: Limits, only_if: Callable[[Document], bool] = lambda _: True
) -> Document | None:
    """The file as Windows-1252, with a warning; None if it is in no code page."""
    name = os.fspath(path)
    with suppress(OSError, ValueError, InputError):
        file = local_path(name)
        # A pipe cannot be read a second time.
        if file.is_file() and (text := _as_windows_text(file.read_bytes())):
            location = file.resolve().as_uri()
            document = Document(name, location, text.encode(), limits=limits, path=file)
            if only_if(document):
                sample = re.findall(r"\w{0,12}[^\0-\x7f]\w{0,12}", text)[0]
                warn(
                    f"{name} is not UTF-8, and was read as Windows-1252. "
                    f"If {sample!r} is not what it says, save it as UTF-8."
                )
                return document
    return None


def _as_windows_text(content: bytes) -> str | None:
    if content.isascii() or _BINARY.search(content) or _NOT_A_TABLE.match(content):
        return None
    # One well-formed sequence means UTF-8 that is damaged or cut short, which no code page mends.
    if not content.decode(errors="ignore").isascii():
        return None
    return content.decode("cp1252")

"""Tables in the code page that spreadsheets use without saying so."""

import os
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

from ola2.errors import InputError
from ola2.files.document import Document, open_document
from ola2.files.encoding import from_windows, warn_of_windows
from ola2.files.limits import Limits
from ola2.files.paths import PathLike, local_path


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
        if file.is_file():
            location = file.resolve().as_uri()
            raw = Document(name, location, file.read_bytes(), limits=limits, path=file)
            return recoded(raw, only_if)
    return None


def recoded(raw: Document, only_if: Callable[[Document], bool] = lambda _: True) -> Document | None:
    """`in_code_page` for bytes that are at hand."""
    if (text := from_windows(raw.content)) and only_if(
        found := replace(raw, content=text.encode())
    ):
        warn_of_windows(raw.name, text)
        return found
    return None

"""The folder of entries, of bounded size. Any number of processes may use it, without locks.

An entry is written once, to a new file, and is valid only when its last byte is there. So a reader
takes one that is under way, or whose writer was killed, for a damaged one.
"""

import os
from collections.abc import Callable
from contextlib import suppress
from math import inf
from pathlib import Path
from typing import Any, BinaryIO

from ola2.errors import Ola2Error
from ola2.files.cache import cache_folder
from ola2.files.packing import Packer, Unpacker

_MEGABYTES = "4000"
_LOCAL_IRI = b"file:/"


def allowed_bytes() -> float:
    """0 if the cache is off."""
    if os.environ.get("OLA2_NO_CACHE", "") not in ("", "0"):
        return 0
    given = os.environ.get("OLA2_CACHE_MB") or _MEGABYTES
    with suppress(ValueError):
        if 0 <= float(given) < inf:
            return float(given) * 1e6
    raise Ola2Error(f"OLA2_CACHE_MB is {given!r}. Give a number of megabytes, such as 4000.")


def folder() -> Path:
    return cache_folder("ontologies")


def read(name: str, holds: Callable[[Any], bool] = lambda _: True) -> tuple[Any, Any] | None:
    """The value and the notes of an entry, if it is whole and its notes still hold."""
    path = folder() / name
    try:
        with path.open("rb") as file:
            unpacker = Unpacker(file)
            own_name, notes, node = unpacker.description
            if own_name != name or not holds(notes):
                return None
            value = unpacker.unpack(node)
    except (OSError, ValueError, TypeError, LookupError, ImportError):
        return None
    with suppress(OSError):
        os.utime(path)  # The least recently used go first.
    return value, notes


def write(name: str, value: object, notes: object = None, portable_name: str = "") -> None:
    """Keep the value if that can be done. It goes by `portable_name`, if one is given, unless it
    holds a `file:` IRI, which may have been a relative one."""
    path = folder() / name
    with suppress(OSError, TypeError):
        path.parent.mkdir(parents=True, exist_ok=True)
        path.unlink(missing_ok=True)
        with open(path, "xb", opener=lambda at, flags: os.open(at, flags, 0o600)) as file:
            try:
                name = _pack(file, name, value, notes, portable_name)
            except BaseException:
                path.unlink()
                raise
        path.replace(path.with_name(name))
    with suppress(OSError):
        _trim()


def _pack(file: BinaryIO, name: str, value: object, notes: object, portable_name: str) -> str:
    packer = Packer(file, _LOCAL_IRI if portable_name else b"")
    node = packer.pack(value)
    name = name if packer.saw_watched else portable_name or name
    packer.finish([name, notes, node])
    return name


def _trim() -> None:
    entries = []
    for path in folder().glob("*.entry"):
        with suppress(OSError):  # Another process may be trimming too.
            entries.append((path.stat(), path))
    room = allowed_bytes()
    for status, path in sorted(entries, key=lambda entry: -entry[0].st_mtime_ns):
        if status.st_size <= room:
            room -= status.st_size
        else:
            with suppress(OSError):
                path.unlink()

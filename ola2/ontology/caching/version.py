"""Which code is running. A version number would not tell one state of a checkout from another."""

import os
import sys
import time
from collections.abc import Iterator
from functools import cache
from importlib.util import find_spec
from pathlib import Path

_LIBRARIES = ("numpy", "pyoxigraph", "lark", "prefixmaps", "Stemmer")
"""Those that take part in reading and indexing."""
_IMPORTED_AT = time.time_ns()


@cache
def code_version() -> str:
    """The size and times of each file of ola2, and of the libraries' first files.

    Empty if they cannot be had, or changed under this process, which then runs other code.
    """
    try:
        libraries = [spec.origin for spec in map(find_spec, _LIBRARIES) if spec and spec.origin]
        files = [*sorted(_files(str(Path(__file__).parents[2]))), *libraries]
        found = list(map(os.stat, files))
    except (OSError, ValueError):
        return ""
    if any(status.st_ctime_ns > _IMPORTED_AT for status in found):
        return ""
    return repr([sys.version, files, [(s.st_size, s.st_mtime_ns, s.st_ctime_ns) for s in found]])


def _files(folder: str) -> Iterator[str]:
    with os.scandir(folder) as entries:
        for entry in entries:
            if not entry.is_dir():
                yield entry.path
            elif entry.name != "__pycache__":
                yield from _files(entry.path)

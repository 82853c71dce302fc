"""The files that hold mapped terms. A file's name says how to write it."""

import os
from pathlib import PurePath

from ola2.errors import Ola2Error

SSSOM_NAMES = ("sssom", "sssom-json", "sssom-rdf")
NAMES = ("csv", "tsv", "json", "xlsx", *SSSOM_NAMES)

# The first ending that fits decides. None marks what would pass for a format that it is not.
_ENDINGS = {
    ".sssom.tsv": "sssom",
    ".sssom.json": "sssom-json",
    **dict.fromkeys((".sssom.ttl", ".sssom.rdf"), "sssom-rdf"),
    **dict.fromkeys((".sssom.csv", ".sssom.xlsx")),
    **{f".{name}": name for name in ("csv", "tsv", "json", "xlsx")},
}


def choose(path: os.PathLike[str] | str, name: str | None = None) -> str:
    """The format called `name`, else the one that the extension of `path` stands for.

    >>> choose("mapped.XLSX"), choose("mapped.sssom.tsv"), choose("/dev/stdout")
    ('xlsx', 'sssom', 'csv')
    """
    file = PurePath(os.fspath(path).lower())
    if name is None:
        fitting = (name for ending, name in _ENDINGS.items() if file.name.endswith(ending))
        name = next(fitting, None if file.suffix else "csv")
    if name is None:
        raise Ola2Error(
            f"cannot tell from the extension of {path} how to write mapped terms. Use .csv, .tsv, "
            ".xlsx, .json, .sssom.tsv, .sssom.json or .sssom.ttl, or name the format with --format."
        )
    if name.lower() not in NAMES:
        raise Ola2Error(
            f"{name!r} is not a format for mapped terms. Choose from {', '.join(NAMES)}."
        )
    return name.lower()

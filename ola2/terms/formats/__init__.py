"""The files that hold mapped terms. A file's name says how to write it."""

import os

from ola2.files.endings import chosen_format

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
    usual = ".csv, .tsv, .xlsx, .json, .sssom.tsv, .sssom.json or .sssom.ttl"
    return chosen_format(
        path, name, names=NAMES, endings=_ENDINGS, what="mapped terms", usual_endings=usual
    )

"""What published lists say of registries and vocabularies. Each file is read when first needed.

`python -m benchmarks.registries` writes the files.
"""

from functools import cache, lru_cache
from pathlib import Path

PREFIXES = Path(__file__).with_name("prefixes.tsv")
"""From the Bioregistry. A line has a prefix in lower case, and the usual one of its registry."""

ADDRESSES = Path(__file__).with_name("addresses.tsv")
"""From the Bioregistry. A line has a host, and `prefix=path` for each way that IRIs start on it."""

VOCABULARIES = Path(__file__).with_name("vocabularies.txt")
"""The namespaces that rdflib binds by default, one to a line."""


@cache
def usual_prefixes() -> dict[str, str]:
    return _read(PREFIXES)


@lru_cache(maxsize=1024)
def paths_on(host: str) -> list[tuple[str, str]]:
    """A registry's prefix and the path with which its IRIs start, the longest path first."""
    entries = (entry.partition("=") for entry in _hosts().get(host, "").split())
    return [(prefix, path) for prefix, _, path in entries]


def standard_namespaces() -> list[str]:
    return VOCABULARIES.read_text("utf-8").split()


@cache
def _hosts() -> dict[str, str]:
    return _read(ADDRESSES)


def _read(file: Path) -> dict[str, str]:
    cells = file.read_text("utf-8").replace("\n", "\t").split("\t")
    return dict(zip(cells[::2], cells[1::2], strict=False))

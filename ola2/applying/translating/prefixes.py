"""Short names for the IRIs that a translation brings in."""

import re
from collections.abc import Mapping
from itertools import count

_SPLIT = re.compile(r"(.*[#/:])([A-Za-z0-9_](?:[A-Za-z0-9_.-]*[A-Za-z0-9_-])?)")
_WORD = re.compile("[a-z][a-z0-9]*")
_NO_NAMES = {"http", "https", "www", "org", "com", "net", "owl", "rdf", "ttl", "ns"}


class Prefixes:
    """A file's own prefixes, and new ones as they are needed."""

    def __init__(self, declared: Mapping[str, str]) -> None:
        self.added: dict[str, str] = {}
        self._taken = set(declared)
        self._names = {namespace: name for name, namespace in sorted(declared.items())}

    def spell(self, iri: str) -> str:
        """
        >>> Prefixes({"shop": "urn:other:"}).spell("http://example.org/shop#Book")
        'shop2:Book'
        """
        if not (parts := _SPLIT.fullmatch(iri)):
            return f"<{iri}>"
        namespace, local = parts.groups()
        if namespace not in self._names:
            words = [w for w in _WORD.findall(namespace.lower()) if w not in _NO_NAMES]
            stem = words[-1] if words and not words[-1].startswith("xml") else "ns"
            names = (f"{stem}{n if n > 1 else ''}" for n in count(1))
            name = next(name for name in names if name not in self._taken)
            self._taken.add(name)
            self._names[namespace], self.added[name] = name, namespace
        return f"{self._names[namespace]}:{local}"

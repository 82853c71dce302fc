"""MELT's `parameters`: the settings that the caller of one match may choose."""

import json

import yaml

from ola2.errors import InputError, Ola2Error, first_line, warn
from ola2.files.document import Document
from ola2.matching.settings import DEFAULT
from ola2.matching.settings.configuration import changed

KEYS = ("threshold", "rule", "entities", "one_to_one", "repair", "subsumptions")
"""None of them names a file, reaches the network or lifts a limit."""

_MOST_BYTES = 256 << 10
_DEEPEST = 10


def read_parameters(document: Document, *, strict: bool = True) -> dict[str, object]:
    """Checked keywords of `ola2.align`. MELT's own keys, which are URLs, are passed over.

    Any other key is an error if `strict`, and else gets a warning.
    """
    name, table = document.name, _parse(document)
    if not isinstance(table, dict):
        raise InputError(f'{name} must be a JSON or YAML mapping, such as {{"threshold": 0.5}}.')
    chosen = {}
    for key, value in table.items():
        if key not in KEYS and not str(key).startswith(("http://", "https://")):
            if strict:
                raise InputError(f"{name} may not set {key!r}. Choose from {', '.join(KEYS)}.")
            warn(f"{name}: ignored {key!r}; the parameters are {', '.join(KEYS)}.")
        if key in KEYS and value is not None:
            chosen[key] = value
    try:
        changed(DEFAULT, chosen)
    except Ola2Error as error:
        raise InputError(f"{name}: {error}") from None
    return chosen


def _parse(document: Document) -> object:
    if len(document.content) > _MOST_BYTES:
        raise InputError(f"{document.name} is larger than {_MOST_BYTES:,} bytes.")
    text = document.content.decode()
    try:
        return json.loads(text)  # First, as PyYAML refuses its tabs and takes 1e-1 for text.
    except (ValueError, RecursionError):
        pass
    try:
        if _is_plain(text):
            table = yaml.safe_load(text)
            repr(table)  # Fails here, and not in a message, on a number of thousands of digits.
            return {} if table is None else table
    except Exception as error:  # A value that does not fit its tag raises most anything.
        cause = getattr(error, "problem", None) or first_line(error)
        raise InputError(f"{document.name} is neither JSON nor YAML: {cause}.") from None
    raise InputError(f"{document.name} uses YAML aliases or nests deeply. Write it out plainly.")


def _is_plain(text: str) -> bool:
    """Aliases let a few lines stand for gigabytes, and deep nesting takes PyYAML minutes."""
    depth = 0
    for event in yaml.parse(text, yaml.SafeLoader):
        depth += isinstance(event, yaml.CollectionStartEvent)
        depth -= isinstance(event, yaml.CollectionEndEvent)
        if isinstance(event, yaml.AliasEvent) or depth > _DEEPEST:
            return False
    return True

"""What the user may say about how ontologies are read."""

from collections.abc import Iterable
from dataclasses import dataclass

from ola2.files.limits import DEFAULT_LIMITS, Limits


@dataclass(frozen=True, slots=True)
class ReadOptions:
    fetch: bool = False
    """Download the imports and JSON-LD contexts that a file mentions."""
    limits: Limits = DEFAULT_LIMITS
    label_properties: tuple[str, ...] = ()
    """The IRIs or local names of properties that give labels, beside the usual ones."""


DEFAULT_OPTIONS = ReadOptions()


def read_options(
    fetch: bool = False, raise_limits: float = 1, label_properties: Iterable[str] = ()
) -> ReadOptions:
    """The options that these keywords of `ola2.align` stand for."""
    given = [label_properties] if isinstance(label_properties, str) else label_properties
    iris = tuple(str(iri).strip().removeprefix("<").removesuffix(">") for iri in given)
    return ReadOptions(fetch, DEFAULT_LIMITS.times(raise_limits), iris)

"""Finds plugins by their entry points, and loads one only when it is asked for."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal, TypeVar, get_args

from ola2.errors import Ola2Error

if TYPE_CHECKING:
    from importlib.metadata import EntryPoint

PluginKind = Literal["matcher", "source", "reader", "command"]
PLUGIN_KINDS: tuple[PluginKind, ...] = get_args(PluginKind)

_Object = TypeVar("_Object")


class PluginError(Ola2Error):
    """A plugin cannot be loaded, or does not do what the interface asks."""


@dataclass(frozen=True, slots=True)
class Entry:
    kind: PluginKind
    name: str
    package: str
    """The distribution that declares it, with its version."""
    point: "EntryPoint"

    def load(self, expected: type[_Object]) -> _Object:
        with self.blamed("cannot be loaded"):
            found = self.point.load()
        if not isinstance(found, expected):
            raise self.error(f"is a {type(found).__name__}, not a {expected.__name__}")
        return found

    def error(self, what: str) -> PluginError:
        return PluginError(f"the {self.kind} plugin {self.name} of {self.package} {what}.")

    @contextmanager
    def blamed(self, what: str = "failed") -> Iterator[None]:
        """Name the plugin in whatever its code raises, unless that is meant for the user."""
        try:
            yield
        except (Ola2Error, MemoryError):
            raise
        except (Exception, SystemExit) as error:
            raise self.error(f"{what}: {type(error).__name__}: {error}".rstrip(". ")) from error


def entries(kind: PluginKind) -> list[Entry]:
    """By name; of several with one name, ola2's own comes first and is the one used."""
    from importlib.metadata import entry_points

    found = [
        Entry(
            kind,
            point.name,
            f"{point.dist.name} {point.dist.version}" if point.dist else "?",
            point,
        )
        for point in entry_points(group=f"ola2.{kind}s")
    ]
    return sorted(found, key=lambda e: (e.name, not e.package.startswith("ola2 "), e.package))


def by_name(kind: PluginKind) -> dict[str, Entry]:
    first: dict[str, Entry] = {}
    for entry in entries(kind):
        first.setdefault(entry.name, entry)
    return first

"""How much a file may ask of the machine before it is refused."""

from dataclasses import dataclass
from math import isfinite

from ola2.errors import InputError

_WAY_OUT = "If you trust the file, pass --raise-limits FACTOR (raise_limits in Python)."


@dataclass(frozen=True, slots=True)
class Limits:
    unpacked_bytes: int = 2 << 30
    """The size of a download, or of what an archive unpacks to."""
    entity_expansion: int = 100
    """How many times its own size a file may grow to through XML entities; prefixes need 2 or 3."""
    nesting: int = 25_000
    """Open elements or brackets. RDF/XML may spend two levels on each item of a list or each step
    of a hierarchy, so this is far more than a stack holds: readers must not rely on recursion."""
    packing_ratio: int = 200
    """How many times its size a large archive may unpack to; a bomb reaches 1,000 in one layer."""

    @property
    def definition_nesting(self) -> int:
        """Entities or JSON-LD terms defined through one another, at a cost that is not linear."""
        return max(self.nesting // 100, 10)

    def unpacked_from(self, packed_bytes: int) -> int:
        """What an archive of this size may unpack to. A small one may have any ratio."""
        by_ratio = max(self.packing_ratio * packed_bytes, self.unpacked_bytes // 32)
        return min(by_ratio, self.unpacked_bytes)

    def times(self, factor: float) -> "Limits":
        """Every limit multiplied by `factor`."""
        if not (isfinite(factor) and 1 <= factor <= 1e6):
            raise InputError(f"--raise-limits takes a factor from 1 to 1000000, not {factor}.")
        return Limits(
            int(self.unpacked_bytes * factor),
            int(self.entity_expansion * factor),
            int(self.nesting * factor),
            int(self.packing_ratio * factor),
        )

    def too_large(self, name: str, allowed: int | None = None) -> InputError:
        return InputError(
            f"{name} holds more than its unpacked size limit of "
            f"{allowed or self.unpacked_bytes:,} bytes. {_WAY_OUT}"
        )

    def too_expansive(self, name: str) -> InputError:
        return InputError(
            f"{name} has XML entities that expand past the entity expansion limit of "
            f"{self.entity_expansion:,} times its size. {_WAY_OUT}"
        )

    def too_deep(self, name: str, line: int | None = None) -> InputError:
        place = f" at line {line}" if line else ""
        return InputError(
            f"{name} goes past the nesting limit of {self.nesting:,} levels{place}. {_WAY_OUT}"
        )

    def too_deep_definitions(self, name: str) -> InputError:
        return InputError(
            f"{name} defines entities or terms through one another past the nesting limit of "
            f"{self.definition_nesting:,} definitions. {_WAY_OUT}"
        )

    def too_deep_without_names(self, name: str) -> InputError:
        return InputError(
            f"{name} goes past the nesting limit for JSON-LD objects that have no @id. {_WAY_OUT}"
        )


DEFAULT_LIMITS = Limits()

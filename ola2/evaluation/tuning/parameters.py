"""The numbers that tuning may change, and by what steps."""

from dataclasses import dataclass, replace

from ola2.matching.settings import Settings

_STEPS = {"reliability": 0.2, "doubt": 0.2, "floor": 0.1}
_MARGIN = 0.05
"""No step makes a source certain, or closes the gap between its floor and its ceiling."""

_WEIGHT_RANGE = (0.005, 2.0)


@dataclass(frozen=True, slots=True)
class SourceNumber:
    source: str
    key: str

    def value(self, settings: Settings) -> float:
        return float(getattr(settings.sources[self.source], self.key))

    def moved(self, settings: Settings, steps: float) -> Settings | None:
        """None if the number is at that end of its range."""
        source, old = settings.sources[self.source], self.value(settings)
        most = (source.ceiling if self.key == "floor" else 1) - _MARGIN
        new = round(max(min(old + steps * _STEPS[self.key], most), 0.0), 3)
        if (new - old) * steps <= 0:
            return None
        changed = replace(source, **{self.key: new})
        return replace(settings, sources={**settings.sources, self.source: changed})


@dataclass(frozen=True, slots=True)
class ArcWeight:
    category: str
    role: str

    def value(self, settings: Settings) -> float:
        return settings.weights[self.category][self.role]

    def moved(self, settings: Settings, steps: float) -> Settings | None:
        """Only the ratios of weights matter, so a step doubles one. A weight of 0 stays off."""
        old, (least, most) = self.value(settings), _WEIGHT_RANGE
        new = round(max(min(old * 2**steps, most), least), 3)
        if not old or (new - old) * steps <= 0:
            return None
        roles = {**settings.weights[self.category], self.role: new}
        return replace(settings, weights={**settings.weights, self.category: roles})


Parameter = SourceNumber | ArcWeight


def parameters_of(settings: Settings) -> list[Parameter]:
    """Reliabilities come first, for a budget that does not reach the end of the list."""
    return [
        *(SourceNumber(name, key) for key in _STEPS for name in settings.sources),
        *(ArcWeight(name, role) for name, roles in settings.weights.items() for role in roles),
    ]

"""What can go wrong with belief functions."""


class EvidenceError(ValueError):
    """Masses, subsets or sources that break the definitions, or an unknown rule or measure."""


class TotalConflictError(EvidenceError):
    """All mass lies on the empty set, so nothing is left to rescale."""

"""What can go wrong with belief functions."""


class EvidenceError(ValueError):
    """Masses, subsets or sources that do not meet the definitions."""


class TotalConflictError(EvidenceError):
    """All mass lies on the empty set, so nothing is left to rescale."""

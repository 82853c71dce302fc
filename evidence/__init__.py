"""Belief functions: mass functions on any frame, and the rules that combine them.

These names follow the definitions and need only the standard library. `evidence.batch` fuses many
frames at once in NumPy, and `evidence.strings` holds the string measures that serve as sources.
"""

from evidence.combination import combine, conflict
from evidence.errors import EvidenceError, TotalConflictError
from evidence.mass import MassFunction
from evidence.rules import RULES, Rule

__all__ = [
    "RULES",
    "EvidenceError",
    "MassFunction",
    "Rule",
    "TotalConflictError",
    "combine",
    "conflict",
]

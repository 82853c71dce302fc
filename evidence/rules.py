"""The names of the rules of combination."""

from typing import Literal, get_args

from evidence.errors import EvidenceError

Rule = Literal["dempster", "smets", "yager", "dubois-prade", "disjunctive"]
RULES: tuple[Rule, ...] = get_args(Rule)


def check_rule(rule: str) -> None:
    if rule not in RULES:
        raise EvidenceError(f"unknown rule {rule!r}: choose from {', '.join(RULES)}")

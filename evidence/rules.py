"""The names of the rules of combination."""

from typing import Literal, get_args

Rule = Literal["dempster", "smets", "yager", "dubois-prade", "disjunctive"]
RULES: tuple[Rule, ...] = get_args(Rule)

"""What may take the place of a term in a query, so that no wrong answer appears."""

from dataclasses import dataclass

from ola2.alignment.expression import Expression
from ola2.applying.translating.expressions import is_assertable, is_matchable
from ola2.applying.translating.places import Place
from ola2.applying.translating.rules import Role, Rules


@dataclass(frozen=True, slots=True)
class Choice:
    expression: Expression | None
    is_exact: bool = True
    reason: str = ""
    """Why there is no expression, if that is due to the place."""


def choose(rules: Rules, iri: str, role: Role, place: Place) -> Choice:
    equivalents = rules.equivalents(iri, role)
    if place.is_template:
        if entailed := rules.entailed(iri, role):
            return Choice(_joined("and", entailed), entailed[0] in equivalents)
        return Choice(None, reason=why_not_in_data(rules, iri, role))
    if exact := next(filter(is_matchable, equivalents), None):
        return Choice(exact)
    narrower = list(filter(is_matchable, rules.narrower(iri, role)))
    broader = list(filter(is_matchable, rules.broader(iri, role)))
    if place.polarity == 1 and narrower:
        return Choice(_joined("or", narrower), is_exact=False)
    if place.polarity == -1 and broader:
        # One that translated data has too, if there is any.
        return Choice(max(broader, key=is_assertable), is_exact=False)
    if not narrower and not broader:
        return Choice(None)
    reasons = {
        1: "it has only broader terms, which would add wrong answers",
        -1: "it has only narrower terms, which would add wrong answers under a negation",
        0: f"only an equivalent keeps the answers right under {place.cause}",
    }
    return Choice(None, reason=reasons[place.polarity])


def why_not_in_data(rules: Rules, iri: str, role: Role) -> str:
    if rules.narrower(iri, role) and not (rules.broader(iri, role) or rules.equivalents(iri, role)):
        return "it has only narrower terms, which the data does not entail"
    return ""


def _joined(operator: str, parts: list[Expression]) -> Expression:
    """A simple pair does not tell object from data properties, so the sorts may differ."""
    sort = parts[0].sort if all(e.is_named for e in parts) else max(parts, key=_is_built).sort
    alike = [Expression(sort, value=e.value) if e.is_named else e for e in parts]
    return Expression(operator, *(e for e in alike if e.sort == sort))


def _is_built(e: Expression) -> bool:
    return not e.is_named

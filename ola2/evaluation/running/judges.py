"""Who is asked about each case of a track."""

from dataclasses import dataclass
from numbers import Integral, Real
from typing import Any

from ola2.errors import Ola2Error, warn
from ola2.evaluation.oracle import Oracle
from ola2.evaluation.running.carrying import read_field
from ola2.evaluation.tracks.cases import Case
from ola2.files.limits import Limits
from ola2.judging.consulting import Judging, check_count, take_judging
from ola2.ontology.codes import with_iris
from ola2.ontology.graph import OntologyGraph


@dataclass(frozen=True, slots=True)
class Oracles:
    """One for each case, made from its reference."""

    error_rate: float
    seed: int
    count: int | None


def take_judges(options: dict[str, Any]) -> Judging | Oracles | None:
    """Takes `oracle`, `seed` and the keywords about judges out of the options."""
    error_rate, seed = options.pop("oracle", None), options.pop("seed", None)
    if options.get("answers") is not None:
        raise Ola2Error("a file of answers is about one pair of ontologies, not about a track.")
    if error_rate is None:
        if seed is not None:
            raise Ola2Error("seed has no use without an oracle.")
        return take_judging(options)
    if not isinstance(error_rate, Real) or not 0 <= float(error_rate) <= 1:
        raise Ola2Error(f"oracle must be an error rate from 0 to 1, not {error_rate!r}.")
    if not isinstance(seed, Integral | None):
        raise Ola2Error(f"seed must be a whole number, not {seed!r}.")
    check_count(count := options.pop("questions", None))
    if take_judging(options) is not None:
        raise Ola2Error("give a judge or an oracle, not both.")
    return Oracles(float(error_rate), int(seed or 0), count)


def judging_of(
    case: Case,
    judges: Judging | Oracles,
    limits: Limits,
    source: OntologyGraph,
    target: OntologyGraph,
) -> tuple[Judging | None, object]:
    """Whom to ask, and what the answers depend on besides the options."""
    if isinstance(judges, Judging):
        return judges, None
    if case.reference is None:
        warn(f"case {case.name} has no reference, so the oracle is not asked.")
        return None, None
    reference = with_iris(read_field(case, "reference", limits), source, target)
    oracle = Oracle(reference, judges.error_rate, judges.seed, partial=case.partial)
    statements = [(c.source, c.target, c.relation) for c in reference]
    return Judging(oracle, judges.count), (statements, case.partial)

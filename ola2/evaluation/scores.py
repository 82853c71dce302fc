"""Precision, recall and F1, and the ways to add them up. Division by zero gives 0, as in MELT."""

from bisect import bisect_left
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple, get_args

from ola2.alignment import ComplexCorrespondence, Correspondence
from ola2.evaluation.calibration import calibration_error

Status = Literal["correct", "wrong", "missed", "ignored"]
UNKNOWN_KIND = "unknown"


@dataclass(frozen=True, slots=True)
class Score:
    """The three counts, and the measures that follow from them.

    >>> score = Score(true_positives=3, false_positives=1, false_negatives=3)
    >>> score.precision, score.recall, score.f1
    (0.75, 0.5, 0.6)
    """

    true_positives: int = 0
    false_positives: int = 0
    false_negatives: int = 0

    @property
    def precision(self) -> float:
        return _ratio(self.true_positives, self.true_positives + self.false_positives)

    @property
    def recall(self) -> float:
        return _ratio(self.true_positives, self.true_positives + self.false_negatives)

    @property
    def f1(self) -> float:
        errors = self.false_positives + self.false_negatives
        return _ratio(2 * self.true_positives, 2 * self.true_positives + errors)

    def __add__(self, other: "Score") -> "Score":
        return Score(
            self.true_positives + other.true_positives,
            self.false_positives + other.false_positives,
            self.false_negatives + other.false_negatives,
        )


@dataclass(frozen=True, slots=True)
class ComplexEvaluation:
    """What became of the complex correspondences."""

    correct: list[ComplexCorrespondence] = field(default_factory=list)
    wrong: list[ComplexCorrespondence] = field(default_factory=list)
    missed: list[ComplexCorrespondence] = field(default_factory=list)
    ignored: list[ComplexCorrespondence] = field(default_factory=list)

    @property
    def score(self) -> Score:
        return Score(len(self.correct), len(self.wrong), len(self.missed))


@dataclass(frozen=True, slots=True, repr=False)
class Evaluation:
    """How an alignment compares with a reference, correspondence by correspondence.

    The lists, `by_kind` and `nontrivial` are about pairs of entities. The other measures count
    the complex correspondences too.
    """

    correct: list[Correspondence]
    wrong: list[Correspondence]
    missed: list[Correspondence]
    ignored: list[Correspondence]
    """Those of the alignment that count neither way."""
    by_kind: Mapping[str, Score] = field(default_factory=dict)
    """The score for each kind of entity; empty without the two ontologies."""
    nontrivial: Score | None = None
    """The score on pairs that share no normalised label; None without the two ontologies."""
    complex: ComplexEvaluation = field(default_factory=ComplexEvaluation)

    @property
    def simple(self) -> Score:
        return Score(len(self.correct), len(self.wrong), len(self.missed))

    @property
    def score(self) -> Score:
        return self.simple + self.complex.score

    @property
    def precision(self) -> float:
        return self.score.precision

    @property
    def recall(self) -> float:
        return self.score.recall

    @property
    def f1(self) -> float:
        return self.score.f1

    @property
    def recall_plus(self) -> float | None:
        """Recall over the reference pairs that equal labels do not give away."""
        return None if self.nontrivial is None else self.nontrivial.recall

    @property
    def calibration_error(self) -> float | None:
        """How far confidences are from the share that is correct; None if no pair was judged."""
        return calibration_error(
            [c.confidence for c in with_status(self, "correct")],
            [c.confidence for c in with_status(self, "wrong")],
        )

    def sweep(self, thresholds: Iterable[float] | None = None) -> dict[float, Score]:
        """For each threshold, the score of the correspondences that are at least that sure.

        By default the thresholds are the confidences that occur, in rising order.
        """
        correct = sorted(c.confidence for c in with_status(self, "correct"))
        wrong = sorted(c.confidence for c in with_status(self, "wrong"))
        missed = self.score.false_negatives
        scores = {}
        for threshold in sorted({*correct, *wrong}) if thresholds is None else thresholds:
            lost, spared = bisect_left(correct, threshold), bisect_left(wrong, threshold)
            scores[threshold] = Score(len(correct) - lost, len(wrong) - spared, missed + lost)
        return scores

    def best_threshold(self) -> tuple[float, Score]:
        """The lowest of the confidences at which F1 is highest, and the score there."""
        return max(self.sweep().items(), key=lambda row: row[1].f1, default=(0.0, self.score))

    def __repr__(self) -> str:
        return (
            f"<Evaluation precision={self.precision:.3f} recall={self.recall:.3f} f1={self.f1:.3f}>"
        )


def with_status(
    evaluation: Evaluation, status: Status
) -> list[Correspondence | ComplexCorrespondence]:
    """One of the four lists, followed by that of the complex correspondences."""
    return [*getattr(evaluation, status), *getattr(evaluation.complex, status)]


def scores_by_part(evaluation: Evaluation) -> dict[str, Score]:
    """The scores by kind, after `simple` and before `complex` if any complex ones count."""
    if evaluation.complex.score == Score():
        return dict(evaluation.by_kind)
    return {"simple": evaluation.simple, **evaluation.by_kind, "complex": evaluation.complex.score}


class Means(NamedTuple):
    precision: float
    recall: float
    f1: float


def micro_average(evaluations: Sequence[Evaluation]) -> Evaluation:
    """The cases pooled into one, so that every correspondence weighs the same."""
    by_kind: dict[str, Score] = {}
    for evaluation in evaluations:
        for kind, score in evaluation.by_kind.items():
            by_kind[kind] = by_kind.get(kind, Score()) + score
    # So that the kinds add up to the whole, though a case was scored without its ontologies.
    rest = sum((e.simple for e in evaluations if not e.by_kind), Score())
    if by_kind and rest != Score():
        by_kind[UNKNOWN_KIND] = by_kind.get(UNKNOWN_KIND, Score()) + rest
    nontrivial = [e.nontrivial for e in evaluations if e.nontrivial is not None]
    return Evaluation(
        correct=[c for e in evaluations for c in e.correct],
        wrong=[c for e in evaluations for c in e.wrong],
        missed=[c for e in evaluations for c in e.missed],
        ignored=[c for e in evaluations for c in e.ignored],
        by_kind=dict(sorted(by_kind.items())),
        nontrivial=sum(nontrivial, Score()) if nontrivial else None,
        complex=ComplexEvaluation(
            *([c for e in evaluations for c in getattr(e.complex, v)] for v in get_args(Status))
        ),
    )


def macro_average(evaluations: Sequence[Evaluation]) -> Means:
    """The mean of each measure, so that every case weighs the same; F1 is the mean of the F1s."""
    return Means(
        _ratio(sum(e.precision for e in evaluations), len(evaluations)),
        _ratio(sum(e.recall for e in evaluations), len(evaluations)),
        _ratio(sum(e.f1 for e in evaluations), len(evaluations)),
    )


def _ratio(part: float, whole: int) -> float:
    return part / whole if whole else 0.0

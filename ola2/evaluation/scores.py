"""Precision, recall and F1, and the ways to add them up. Division by zero gives 0, as in MELT."""

from bisect import bisect_left
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ola2.alignment import Correspondence
from ola2.evaluation.calibration import calibration_error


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


@dataclass(frozen=True, slots=True, repr=False)
class Evaluation:
    """How an alignment compares with a reference, correspondence by correspondence."""

    correct: list[Correspondence]
    wrong: list[Correspondence]
    missed: list[Correspondence]
    ignored: list[Correspondence]
    """Those of the alignment that count neither way."""
    by_kind: Mapping[str, Score] = field(default_factory=dict)
    """The score for each kind of entity; empty without the two ontologies."""
    nontrivial: Score | None = None
    """The score on pairs that share no normalised label; None without the two ontologies."""

    @property
    def counts(self) -> Score:
        return Score(len(self.correct), len(self.wrong), len(self.missed))

    @property
    def precision(self) -> float:
        return self.counts.precision

    @property
    def recall(self) -> float:
        return self.counts.recall

    @property
    def f1(self) -> float:
        return self.counts.f1

    @property
    def recall_plus(self) -> float | None:
        """Recall over the reference pairs that equal labels do not give away."""
        return None if self.nontrivial is None else self.nontrivial.recall

    @property
    def calibration_error(self) -> float | None:
        """How far confidences are from the share that is correct; None if no pair was judged."""
        return calibration_error(
            [c.confidence for c in self.correct], [c.confidence for c in self.wrong]
        )

    def sweep(self, thresholds: Iterable[float] | None = None) -> dict[float, Score]:
        """For each threshold, the score of the correspondences that are at least that sure.

        By default the thresholds are the confidences that occur, in rising order.
        """
        correct = sorted(c.confidence for c in self.correct)
        wrong = sorted(c.confidence for c in self.wrong)
        scores = {}
        for threshold in sorted({*correct, *wrong}) if thresholds is None else thresholds:
            lost, spared = bisect_left(correct, threshold), bisect_left(wrong, threshold)
            scores[threshold] = Score(
                len(correct) - lost, len(wrong) - spared, len(self.missed) + lost
            )
        return scores

    def best_threshold(self) -> tuple[float, Score]:
        """The lowest of the confidences at which F1 is highest, and the score there."""
        return max(self.sweep().items(), key=lambda row: row[1].f1, default=(0.0, self.counts))

    def __repr__(self) -> str:
        return (
            f"<Evaluation precision={self.precision:.3f} recall={self.recall:.3f} f1={self.f1:.3f}>"
        )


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
    nontrivial = [e.nontrivial for e in evaluations if e.nontrivial is not None]
    return Evaluation(
        correct=[c for e in evaluations for c in e.correct],
        wrong=[c for e in evaluations for c in e.wrong],
        missed=[c for e in evaluations for c in e.missed],
        ignored=[c for e in evaluations for c in e.ignored],
        by_kind=dict(sorted(by_kind.items())),
        nontrivial=sum(nontrivial, Score()) if nontrivial else None,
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

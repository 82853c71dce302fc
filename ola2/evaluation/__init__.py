"""Scoring alignments against references, one at a time or a track at a time."""

from ola2.evaluation.comparison import evaluate
from ola2.evaluation.scores import Evaluation, Score

__all__ = ["Evaluation", "Score", "evaluate"]

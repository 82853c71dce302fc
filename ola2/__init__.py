"""Align two ontologies, save the correspondences, and score them against a reference."""

from typing import TYPE_CHECKING

import lazy_loader

from ola2.errors import InputError, Ola2Error, Ola2Warning

if TYPE_CHECKING:
    from ola2.aligning import align, load
    from ola2.alignment import Alignment, ComplexCorrespondence, Correspondence, Expression
    from ola2.alignment.operations import compose, diff, filter_by, invert, merge, with_metadata
    from ola2.applying.integrating import Integrated, integrate
    from ola2.applying.translating import Translation, Untranslated, translate
    from ola2.curation import Change, Updated, update
    from ola2.evaluation import evaluate, mcnemar
    from ola2.evaluation.ranking import evaluate_ranking
    from ola2.judging.question import Answer, Question
    from ola2.ontology.kinds import with_kinds
    from ola2.ranking import Candidate, Ranking
    from ola2.repairing import repair
    from ola2.runs import Run, candidates, explain, match, questions
    from ola2.terms.mapped import MappedTerms
    from ola2.terms.mapping import map as map
    from ola2.terms.mapping import map_terms
    from ola2.terms.row import MappedTerm

# Without `map`, which `from ola2 import *` would put in the place of the built-in.
__all__ = [
    "Alignment",
    "Answer",
    "Candidate",
    "Change",
    "ComplexCorrespondence",
    "Correspondence",
    "Expression",
    "InputError",
    "Integrated",
    "MappedTerm",
    "MappedTerms",
    "Ola2Error",
    "Ola2Warning",
    "Question",
    "Ranking",
    "Run",
    "Translation",
    "Untranslated",
    "Updated",
    "align",
    "candidates",
    "compose",
    "diff",
    "evaluate",
    "evaluate_ranking",
    "explain",
    "filter_by",
    "integrate",
    "invert",
    "load",
    "map_terms",
    "match",
    "mcnemar",
    "merge",
    "questions",
    "repair",
    "translate",
    "update",
    "with_kinds",
    "with_metadata",
]

# Imported on first use, so that `ola2 --help` waits for neither numpy nor a parser.
if not TYPE_CHECKING:
    __getattr__, _, _ = lazy_loader.attach(
        __name__,
        submod_attrs={
            "aligning": ["align", "load"],
            "alignment": ["Alignment", "ComplexCorrespondence", "Correspondence", "Expression"],
            "alignment.operations": [
                "compose",
                "diff",
                "filter_by",
                "invert",
                "merge",
                "with_metadata",
            ],
            "applying.translating": ["Translation", "Untranslated", "translate"],
            "applying.integrating": ["Integrated", "integrate"],
            "curation": ["Change", "Updated", "update"],
            "evaluation": ["evaluate", "mcnemar"],
            "evaluation.ranking": ["evaluate_ranking"],
            "judging.question": ["Answer", "Question"],
            "ontology.kinds": ["with_kinds"],
            "runs": ["Run", "candidates", "explain", "match", "questions"],
            "ranking": ["Candidate", "Ranking"],
            "repairing": ["repair"],
            "terms.mapped": ["MappedTerms"],
            "terms.mapping": ["map", "map_terms"],
            "terms.row": ["MappedTerm"],
        },
    )


def __dir__() -> list[str]:
    return sorted(__all__)

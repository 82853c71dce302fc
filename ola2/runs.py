"""One run of the matcher that can be asked many things, and the functions that ask it one."""

import os
from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import cached_property
from inspect import signature
from numbers import Integral
from typing import TYPE_CHECKING, Any, TypeAlias

from ola2.aligning import align, aligned
from ola2.alignment import Alignment, Correspondence
from ola2.errors import Ola2Error, did_you_mean
from ola2.explanation.explanation import Explanation
from ola2.files.paths import PathLike
from ola2.judging.question import Question
from ola2.ontology import OntologyInput
from ola2.progress import begin
from ola2.ranking import Candidate, Pairs, Ranking, read_pairs
from ola2.ranking.formats.bio_ml import first_of_each_row
from ola2.ranking.pairs import pairs_of
from ola2.ranking.ranking import with_bioml_rows
from ola2.workers import Threads, count_jobs

if TYPE_CHECKING:
    from ola2.explanation.explainer import Explainer
    from ola2.matching.result import Result

GivenPairs: TypeAlias = PathLike | Iterable[tuple[str, str]] | Alignment | Ranking

_USUAL_K = 5


class Run:
    """What `ola2.match` found. Asking it aligns nothing again."""

    def __init__(self, result: "Result") -> None:
        self._result = result

    def __repr__(self) -> str:
        return f"<Run of {self._result.source.name} with {self._result.target.name}>"

    def alignment(self, *, unmatched: bool = False) -> Alignment:
        """The correspondences, as `ola2.align` gives them.

        With `unmatched`, it has a NoTermFound row for each entity without an equivalent, which
        SSSOM and JSON hold.
        """
        from ola2.matching.unmatched import with_unmatched

        return with_unmatched(self._alignment, self._result) if unmatched else self._alignment

    def candidates(self, k: int | None = None, *, pairs: GivenPairs | None = None) -> Ranking:
        """The best partners of each source entity, as `ola2.candidates` gives them."""
        from ola2.matching.ranking import best_candidates, given_candidates

        _check_count(k)
        begin("rank")
        if pairs is None:
            return Ranking(best_candidates(self._result, k or _USUAL_K))
        given = _as_pairs(pairs)
        if not given.bioml_rows:
            return Ranking(given_candidates(self._result, given, k))
        found = given_candidates(self._result, given, None)
        return with_bioml_rows(*first_of_each_row(found, given.bioml_rows, k or len(found)))

    def explain(self, entity: str, other: str | None = None) -> list[Explanation]:
        """What became of an entity or a pair, as `ola2.explain` tells it."""
        _check_names(entity, other)
        if other is None:
            self._explainer.point_out_complex(entity)
        return self._explainer.about(entity, other)

    def questions(self, n: int | None = None) -> list[Question]:
        """What to ask a judge, as `ola2.questions` gives it."""
        from ola2.judging.asking import first_questions

        _check_count(n, "n")
        return first_questions(self._result, None if n is None else int(n))

    def left_out(self) -> dict[str, dict[str, int]]:
        """For `source` and `target`, how many entities are out of scope, by cause.

        The causes are `obsolete`, `imported`, `prefix` and `branch`; one with none is absent.
        """
        return self._result.left_out()

    @cached_property
    def _alignment(self) -> Alignment:
        from ola2.judging.annotating import annotated_alignment

        return annotated_alignment(self._result)

    @cached_property
    def _explainer(self) -> "Explainer":
        from ola2.explanation.explainer import Explainer

        return Explainer(self._result)


def match(source: OntologyInput, target: OntologyInput, **options: Any) -> Run:
    """Align two ontologies once, to ask for the alignment, candidates and explanations after.

    It takes the arguments of `ola2.align`, and raises its errors.

    >>> run = match("ontologies/library.owl", "ontologies/bookshop.ttl", threshold=0.9)
    >>> run.alignment()["http://example.org/library#Author"][0].target_label
    'Writer'
    >>> run.candidates(1)["http://example.org/library#Publisher"][0].target_label
    'Publishing_house'
    >>> run.explain("Publisher", "Publishing_house")[0].outcome
    'too weak'
    """
    return start_run("match", source, target, options)


def candidates(
    source: OntologyInput,
    target: OntologyInput,
    k: int | None = None,
    *,
    pairs: GivenPairs | None = None,
    **options: Any,
) -> Ranking:
    """The `k` best partners of every source entity, matched or not; 5 by default.

    A `k` above 10 searches wider, so it may change the first ranks too.

    With `pairs`, just those are ranked: all of them, unless `k` is given. They are a file, an
    alignment, a ranking or pairs of IRIs. For a Bio-ML file, `k` counts within each row. The
    `options` are those of `ola2.align`. Raises InputError for a file that cannot be used, and
    Ola2Error for a wrong value.

    >>> ranking = candidates("ontologies/library.owl", "ontologies/bookshop.ttl", k=2)
    >>> [(c.rank, c.reported) for c in ranking["http://example.org/library#Author"]]
    [(1, True), (2, False)]
    """
    _check_count(k)
    given = None if pairs is None else _as_pairs(pairs, options.get("raise_limits", 1))
    return start_run("candidates", source, target, options).candidates(k, pairs=given)


def explain(
    source: OntologyInput,
    target: OntologyInput,
    entity: str,
    other: str | None = None,
    **options: Any,
) -> list[Explanation]:
    """Align with the `options` of `ola2.align`, and say what became of an entity or a pair.

    Each is given by IRI, CURIE or label. One entity, from either ontology, gives an explanation for
    each of its partners or, if it has none, for its best candidates. Two give one explanation.
    Raises Ola2Error for a name that no entity has, or that several have.

    >>> (found,) = explain("ontologies/library.owl", "ontologies/bookshop.ttl", "Publisher")
    >>> found.target.label, found.outcome
    ('Publishing_house', 'reported')
    """
    _check_names(entity, other)
    return start_run("explain", source, target, options).explain(entity, other)


def questions(
    source: OntologyInput, target: OntologyInput, n: int | None = None, **options: Any
) -> list[Question]:
    """At most `n` questions for a judge: the pairs whose answers are worth most.

    Without `n`, their number follows the size of the ontologies. The `options` are those of
    `ola2.align`, whose `answers` takes the judge's file of ids and probabilities. Raises InputError
    for a file that cannot be used, and Ola2Error for a wrong value.

    >>> asked = questions("ontologies/library.owl", "ontologies/bookshop.ttl", 10)
    >>> len(asked), asked[0].source.startswith("http://example.org/library#")
    (10, True)
    """
    _check_count(n, "n")
    return start_run("questions", source, target, options).questions(n)


def start_run(
    caller: str,
    source: OntologyInput,
    target: OntologyInput,
    options: dict[str, Any],
    tell: Callable[[str], None] = lambda _: None,
) -> Run:
    """`tell` is given the lines that sum up what a judge did."""
    # Unchecked, any key of the settings file would pass for a keyword.
    known = [p.name for p in signature(align).parameters.values() if p.kind is p.KEYWORD_ONLY]
    for keyword in options:
        if keyword not in known:
            hint = did_you_mean(keyword, known) or "It takes those of ola2.align."
            raise TypeError(f"{caller}() got an unexpected keyword argument {keyword!r}. {hint}")
    with aligned(source, target, tell=tell, **options) as result:
        # A cluster is let go here, so later work is done on this machine.
        texts = replace(result.evidence.texts, workers=Threads(count_jobs(options.get("jobs"))))
        return Run(replace(result, evidence=replace(result.evidence, texts=texts)))


def _check_count(k: object, name: str = "k") -> None:
    if k is not None and (isinstance(k, bool) or not isinstance(k, Integral) or int(k) < 1):
        raise Ola2Error(f"{name} must be a whole number, 1 or more, not {k!r}.")


def _check_names(entity: object, other: object) -> None:
    for name in (entity, "" if other is None else other):
        if not isinstance(name, str):
            raise Ola2Error(f"{name!r} does not name an entity. Give its IRI, CURIE or label.")


def _as_pairs(given: GivenPairs, raise_limits: float = 1) -> Pairs:
    if isinstance(given, Pairs):
        return given
    if isinstance(given, str | os.PathLike):
        return read_pairs(given, raise_limits=raise_limits)
    if isinstance(given, Alignment):
        return pairs_of(given)
    found = []
    for one in given:
        pair = (one.source, one.target) if isinstance(one, Correspondence | Candidate) else one
        is_pair = isinstance(pair, tuple | list) and len(pair) == 2
        if not is_pair or not all(isinstance(end, str) for end in pair):
            raise Ola2Error(f"{one!r} is not a pair. Give (source IRI, target IRI).")
        found.append((str(pair[0]), str(pair[1])))
    return Pairs(found)

"""`ola2.map_terms`."""

from collections.abc import Callable
from numbers import Integral
from typing import Any

from ola2.errors import Ola2Error, did_you_mean
from ola2.files.limits import DEFAULT_LIMITS
from ola2.ontology import OntologyInput
from ola2.ontology.codes import code_of
from ola2.rdf.codes import table_of
from ola2.terms.formats.sssom import Searched
from ola2.terms.mapped import MappedTerms
from ola2.terms.ranking import rank_terms
from ola2.terms.reading import Terms, read_terms
from ola2.terms.row import MappedTerm

_OPTIONS = (
    *("model", "background", "judge", "judge_model", "questions", "answers"),
    *("entities", "include", "target_prefix", "target_branch", "languages", "show_languages"),
    *("settings", "label_properties", "fetch", "raise_limits", "jobs"),
)


def map_terms(
    terms: Terms,
    ontology: OntologyInput,
    k: int = 5,
    *,
    column: str | int | None = None,
    header: bool | None = None,
    sheet: str | None = None,
    **options: Any,
) -> MappedTerms:
    """The `k` entities of an ontology that each term most likely means.

    `terms` is any iterable of strings, or the path of a text file, CSV, TSV or .xlsx workbook.
    Each is mapped by itself, so many may share an entity. For a file, `column` names the one
    with the terms by title or by number from 1, `header` says whether there is a row of titles,
    and `sheet` names a workbook's sheet; by default they are recognised.

    The `options` are those of `ola2.align` for the target, for knowledge and for a judge. Raises
    InputError for a file that cannot be used, and Ola2Error for a wrong value.

    >>> mapped = map_terms(["Hardbacks", "whodunnit"], "ontologies/bookshop.ttl", k=1)
    >>> [(row.term, row.target) for row in mapped]  # doctest: +NORMALIZE_WHITESPACE
    [('Hardbacks', 'http://example.org/bookshop/Hardback'),
     ('whodunnit', 'http://example.org/bookshop/Crime_novel')]
    """
    # Unchecked, any key of the settings file would pass for a keyword.
    for keyword in options:
        if keyword not in _OPTIONS:
            hint = did_you_mean(keyword, _OPTIONS) or f"It takes {', '.join(_OPTIONS)}."
            raise TypeError(f"map_terms() got an unexpected keyword argument {keyword!r}. {hint}")
    layout: dict[str, Any] = {"column": column, "header": header, "sheet": sheet}
    return mapped_terms(terms, ontology, k, lambda _: None, **layout, **options)


map = map_terms


def mapped_terms(
    terms: Terms,
    ontology: OntologyInput,
    k: int,
    tell: Callable[[str], None],
    /,
    *,
    with_tally: bool = True,
    **options: Any,
) -> MappedTerms:
    """`tell` is given the lines on how the list was read and, `with_tally`, on a judge's work."""
    if isinstance(k, bool) or not isinstance(k, Integral) or k < 1:
        raise Ola2Error(f"k must be a whole number, 1 or more, not {k!r}.")
    layout = {name: options.pop(name, None) for name in ("column", "header", "sheet")}
    limits = DEFAULT_LIMITS.times(options.get("raise_limits", 1))
    given = read_terms(terms, limits, tell, **layout)
    ranked = rank_terms(
        given.texts, ontology, int(k), tell=tell if with_tally else lambda _: None, **options
    )
    graph, rows = ranked.graph, []
    for n, (row, hits) in enumerate(zip(given.rows, ranked.hits, strict=True)):
        term, cells = row[given.position], dict(zip(given.columns, row, strict=True))
        rows += [
            MappedTerm(
                n,
                term,
                hit.target,
                hit.label,
                rank,
                float(hit.confidence),
                bool(hit.safe),
                target_code=code_of(graph, hit.target),
                target_kind=hit.kind,
                matched_name=hit.matched,
                judged=hit.judged,
                cells=cells,
            )
            for rank, hit in enumerate(hits, 1)
        ] or [MappedTerm(n, term, cells=cells)]
    searched = Searched(graph.iri, graph.version, graph.prefixes)
    return MappedTerms(rows, given.columns, searched, has_codes=bool(table_of(graph.iri)))

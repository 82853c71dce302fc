"""Ranking files: content says how to read one, and its name how to write it."""

import math
from collections.abc import Sequence

from ola2.alignment import Alignment, loading
from ola2.alignment.relations import EQUIVALENT
from ola2.errors import Ola2Error, warn
from ola2.files.code_pages import read_any_code_page
from ola2.files.endings import chosen_format
from ola2.files.limits import DEFAULT_LIMITS
from ola2.files.paths import PathLike
from ola2.ranking.candidate import Candidate, ranked_by_confidence
from ola2.ranking.formats import bio_ml, ranking_json, spreadsheet
from ola2.ranking.formats.bio_ml import BioMlRow, BioMlTable

__all__ = ["NAMES", "BioMlTable", "Content", "candidates_in", "choose", "read", "write"]

NAMES = ("csv", "tsv", "json", "bioml")

# The first ending that fits decides. None marks what would pass for a format that it is not.
_ENDINGS = {
    **dict.fromkeys((".sssom.tsv", ".sssom.csv", ".sssom.json")),
    ".bioml.tsv": "bioml",
    ".cands.tsv": "bioml",
    ".csv": "csv",
    ".tsv": "tsv",
    ".json": "json",
}

Content = list[Candidate] | BioMlTable | Alignment
"""What a file turns out to be."""


def read(path: PathLike, raise_limits: float = 1, *, any_relation: bool = False) -> Content:
    """The file is opened once, so it may be a pipe.

    Of a ranked table, only the equivalences are read, unless `any_relation`.
    """
    document = read_any_code_page(path, DEFAULT_LIMITS.times(raise_limits))
    if ranking_json.recognises(document):
        return ranking_json.read(document)
    if table := bio_ml.table_in(document):
        return bio_ml.read(table)
    if table := spreadsheet.table_in(document):
        return spreadsheet.read(table, any_relation=any_relation)
    return loading.read(document)


def candidates_in(content: Content) -> list[Candidate]:
    if isinstance(content, BioMlTable):
        return content.candidates()
    if not isinstance(content, Alignment):
        return content
    if others := sum(c.relation != EQUIVALENT for c in content):
        warn(f"{content.origin or 'the alignment'}: {others} pair(s) are not =, and have no rank.")
    return ranked_by_confidence(
        Candidate(c.source, c.target, 1, c.confidence, True, c.source_label, c.target_label, c.kind)
        for c in content
        if c.relation == EQUIVALENT
    )


def choose(path: PathLike, name: str | None = None) -> str:
    """The format called `name`, else the one that the extension of `path` stands for.

    >>> choose("found.JSON"), choose("found.bioml.tsv"), choose("/dev/stdout")
    ('json', 'bioml', 'csv')
    """
    usual = ".csv, .tsv, .json or .bioml.tsv"
    return chosen_format(
        path, name, names=NAMES, endings=_ENDINGS, what="candidates", usual_endings=usual
    )


def write(candidates: Sequence[Candidate], name: str, rows: Sequence[BioMlRow] = ()) -> bytes:
    """The content of a file in the format `name`. Only bioml has a use for `rows`."""
    for c in candidates:
        if not math.isfinite(c.confidence):
            raise Ola2Error(f"the confidence of {c.source} and {c.target} is not a number.")
    try:
        if name == "json":
            return ranking_json.write(candidates)
        if name == "bioml":
            return bio_ml.write(candidates, rows)
        return spreadsheet.write(candidates, "\t" if name == "tsv" else ",")
    except UnicodeEncodeError as error:
        raise Ola2Error(
            f"cannot write the candidates: they hold {error.object[error.start]!a}, "
            "which is half of a character."
        ) from None

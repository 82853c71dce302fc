"""A list of terms with their candidates."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import overload

from ola2.alignment import formats as alignment_formats
from ola2.alignment.operations import with_metadata
from ola2.errors import Ola2Error
from ola2.files.paths import PathLike
from ola2.files.writing import write_file
from ola2.ranking.notebook import MOST_ROWS, entity_cell, framed, number_cell, text_cell
from ola2.terms import formats
from ola2.terms.formats import json, sssom, table
from ola2.terms.row import MappedTerm

Metadata = PathLike | Mapping[str, object]


class MappedTerms:
    """A `MappedTerm` for each candidate of each term, in the list's order and best first.

    A term with no candidate has one too. `pandas.DataFrame(mapped)` has a row for each.
    """

    def __init__(
        self,
        rows: Iterable[MappedTerm],
        columns: Sequence[str],
        ontology: sssom.Searched,
        has_codes: bool = False,
    ) -> None:
        self._rows, self._columns = tuple(rows), tuple(columns)
        self._ontology, self._has_codes = ontology, has_codes

    def __len__(self) -> int:
        return len(self._rows)

    def __iter__(self) -> Iterator[MappedTerm]:
        return iter(self._rows)

    @overload
    def __getitem__(self, key: int) -> MappedTerm: ...
    @overload
    def __getitem__(self, key: slice) -> "MappedTerms": ...
    def __getitem__(self, key: int | slice) -> "MappedTerm | MappedTerms":
        return self._with(self._rows[key]) if isinstance(key, slice) else self._rows[key]

    def __eq__(self, other: object) -> bool:
        return self._rows == other._rows if isinstance(other, MappedTerms) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._rows)

    def __repr__(self) -> str:
        return f"<MappedTerms of {summary_of(self)}>"

    def _repr_html_(self) -> str:
        rows = [
            text_cell(row.term)
            + entity_cell(row.target, row.target_label)
            + number_cell(str(row.rank or ""))
            + number_cell("" if row.confidence is None else f"{row.confidence:.3f}")
            + text_cell("yes" if row.safe else "no" if row.target else "")
            for row in self._rows[:MOST_ROWS]
        ]
        titles = ("Term", "Target", "Rank", "Confidence", "Safe")
        return framed(titles, rows, len(self), summary_of(self))

    def best(self) -> "MappedTerms":
        """The first row of each term, so that the result is as long as the list."""
        return self._with(row for row in self._rows if row.rank in (1, None))

    def save(
        self, path: PathLike, *, format: str | None = None, metadata: Metadata | None = None
    ) -> None:
        """Write the rows to a file. If that fails, an existing file stays as it was.

        `format` is csv, tsv, xlsx, json, sssom, sssom-json or sssom-rdf. By default it is the one
        that the extension stands for, and csv if there is none. SSSOM has the best candidate of
        each term only, and takes `metadata` as `ola2.with_metadata` does. Raises Ola2Error for
        another format or extension, and InputError if `path` cannot be written.
        """
        write_file(path, content_of(self, path, format, metadata))

    def _with(self, rows: Iterable[MappedTerm]) -> "MappedTerms":
        return MappedTerms(rows, self._columns, self._ontology, self._has_codes)


def summary_of(mapped: MappedTerms) -> str:
    firsts = {row.row: row for row in reversed(mapped._rows)}.values()
    states = [_state(row) for row in firsts]
    counts = [
        f"{states.count(state):,} {state}"
        for state in ("safe", "to review", "with no candidate", "blank")
        if state in states or state == "safe"
    ]
    return f"{len(states):,} term{'s' * (len(states) != 1)}: {', '.join(counts)}"


def content_of(
    mapped: MappedTerms, path: PathLike, format: str | None, metadata: Metadata | None = None
) -> bytes:
    """What a file at `path` would hold."""
    format = formats.choose(path, format)
    if format in formats.SSSOM_NAMES:
        found = sssom.mapping_set(mapped, mapped._ontology)
        found = found if metadata is None else with_metadata(found, metadata)
        return alignment_formats.write(found, path, format, converted=False)
    if metadata is not None:
        raise Ola2Error(f"metadata has no use for {format}. Write a .sssom.tsv file.")
    try:
        if format == "json":
            return json.write(mapped._columns, mapped._rows)
        cells = table.cells_of(mapped._columns, mapped._rows, mapped._has_codes)
        if format == "xlsx":
            from ola2.terms.formats import workbook  # Its library is slow to import.

            return workbook.write(cells)
        return table.delimited(cells, "\t" if format == "tsv" else ",")
    except UnicodeEncodeError as error:
        raise Ola2Error(
            f"cannot write the mapped terms: they hold {error.object[error.start]!a}, "
            "which is half of a character."
        ) from None


def _state(row: MappedTerm) -> str:
    if row.target:
        return "safe" if row.safe else "to review"
    return "with no candidate" if row.term.strip() else "blank"

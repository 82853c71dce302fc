"""The cases of a track, from a `cases.tsv` or from a folder as MELT lays it out."""

import csv
import io
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from ola2.errors import InputError, warn
from ola2.files.document import read_document
from ola2.files.writing import PathLike

_TABLE = "cases.tsv"
_REQUIRED = ("case", "source", "target")
_COLUMNS = (*_REQUIRED, "reference", "partial")
_PARTIAL = {"yes": True, "true": True, "1": True, "no": False, "false": False, "0": False}
# What would lead out of a folder on any system: a separator, or a drive as in `c:name`.
_NOT_A_FILE_NAME = re.compile(r"[/\\\x00-\x1f]|^[A-Za-z]:|^\.\.?$")


@dataclass(frozen=True, slots=True)
class Case:
    """Two ontologies to align and, if there is one, the reference to score against."""

    name: str
    source: Path
    target: Path
    reference: Path | None = None
    partial: bool = False

    def __post_init__(self) -> None:
        if _NOT_A_FILE_NAME.search(self.name):
            raise InputError(f"the case name {self.name!r} is not a plain file name. Rename it.")

    def file_in(self, folder: PathLike) -> Path:
        """Where a folder of alignments has the one of this case."""
        return Path(folder, f"{self.name}.rdf")


@dataclass(frozen=True, slots=True)
class Track:
    path: Path
    """The table or folder that lists the cases."""
    cases: tuple[Case, ...]

    @property
    def files(self) -> set[Path]:
        """Everything that a run reads."""
        named = (path for c in self.cases for path in (c.source, c.target, c.reference))
        return {self.path, *filter(None, named)}


def read_track(path: PathLike) -> Track:
    """The track in a folder, or in the table of cases at `path`. No ontology is opened yet."""
    if path == "":
        raise InputError("the path of the track is empty.")
    place = Path(path)
    try:
        if (place / _TABLE).exists():
            place /= _TABLE
        cases = tuple(_melt_cases(place) if place.is_dir() else _listed_cases(place))
    except OSError as error:
        raise InputError(f"{error.filename or path} cannot be read: {error.strerror}.") from error
    if not cases and place.is_dir():
        raise InputError(
            f"{path} is not a track: it has no {_TABLE}, and no folder with a source.rdf "
            "and a target.rdf."
        )
    if not cases:
        raise InputError(f"{place} lists no cases.")
    return Track(place, cases)


def _listed_cases(table: Path) -> Iterator[Case]:
    lines: dict[str, int] = {}
    for line, row in _records(table):
        try:
            case = _case(row, table.parent)
        except InputError as error:
            raise InputError(f"{table}, line {line}: {error}") from None
        # Some file systems would give `A` and `a` one output file.
        first = lines.setdefault(case.name.casefold(), line)
        if first != line:
            raise InputError(f"{table}, line {line}: line {first} has a case {case.name} already.")
        yield case


def _records(table: Path) -> Iterator[tuple[int, dict[str, str]]]:
    """Each row under the header, by column name, with its line number."""
    text = read_document(table).content.decode()
    reader = csv.reader(io.StringIO(text, newline=""), delimiter="\t", strict=True)
    header: list[str] = []
    try:
        for row in reader:
            cells = [cell.strip() for cell in row]
            if not any(cells):
                continue
            if not header:
                header = _checked_header([cell.lower() for cell in cells], table)
            elif any(cells[len(header) :]):
                raise InputError(f"{table}, line {reader.line_num}: more cells than columns.")
            else:
                yield reader.line_num, dict(zip(header, cells, strict=False))
    except csv.Error as error:
        raise InputError(f"{table}, line {reader.line_num}: a malformed row ({error}).") from None


def _checked_header(header: list[str], table: Path) -> list[str]:
    for column in _COLUMNS:
        if column in _REQUIRED and column not in header:
            raise InputError(
                f"{table} has no column {column!r}. Its first line must name the columns case, "
                "source and target, with tabs between them."
            )
        if header.count(column) > 1:
            raise InputError(f"{table} has the column {column!r} twice.")
    # A misspelt `partial` would change the scores in silence.
    if unknown := [column for column in header if column and column not in _COLUMNS]:
        warn(f"{table}: ignored {', '.join(unknown)}; the columns are {', '.join(_COLUMNS)}.")
    return header


def _case(row: dict[str, str], folder: Path) -> Case:
    for column in _REQUIRED:
        if not row.get(column):
            raise InputError(f"the column {column!r} is empty.")
    if any("\0" in cell for cell in row.values()):
        raise InputError("a cell holds a null character.")
    partial = _PARTIAL.get(row.get("partial", "").lower() or "no")
    if partial is None:
        raise InputError(f"partial is {row['partial']!r}; write yes or no.")
    reference = folder / row["reference"] if row.get("reference") else None
    return Case(row["case"], folder / row["source"], folder / row["target"], reference, partial)


def _melt_cases(track: Path) -> Iterator[Case]:
    for folder in sorted(track.iterdir()):
        source, target, reference = (folder / f"{n}.rdf" for n in ("source", "target", "reference"))
        # One file makes a case, so that the lack of another is reported and not passed over.
        if source.exists() or target.exists() or reference.exists():
            yield Case(folder.name, source, target, reference if reference.exists() else None)

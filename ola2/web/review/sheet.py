"""An SSSOM table as text, to which rows are added while the others keep every character.

An `Alignment` would not do: it sorts the rows, merges repeats and skips those that are no pair.
"""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from datetime import date
from typing import Any
from uuid import uuid4

from ola2.alignment import Correspondence
from ola2.alignment.formats.prefixes import Prefixes
from ola2.alignment.formats.sssom import tsv as sssom
from ola2.alignment.formats.sssom.metadata import as_comments, read_metadata
from ola2.alignment.formats.sssom.rows import NO_LICENSE, PAIR_COLUMNS
from ola2.alignment.relations import EQUIVALENT, skos_name, symbol_for
from ola2.alignment.slots import NO_TERM
from ola2.errors import InputError
from ola2.files.cells import Row, delimited, is_comment
from ola2.files.document import Document
from ola2.files.table import column_key
from ola2.rdf.namespaces import SEMAPV, SKOS, SSSOM

MANUAL = "semapv:ManualMappingCuration"

_NEW_COLUMNS = (*PAIR_COLUMNS, "mapping_date")
_NEEDED_COLUMNS = ("predicate_modifier", "mapping_justification")
_LINE = re.compile(r"[^\r\n]*(?:\r\n|\r|\n)|[^\r\n]+")
_LINE_END = re.compile(r"\r\n|\r|\n")
_ORCID = re.compile(r"(?:orcid:|https?://orcid\.org/)?((?:\d{4}-){3}\d{3}[\dX])", re.IGNORECASE)
_PREFIX_BLOCK = re.compile(r"^# *curie_map:[\t;, ]*\r?\n(?=(# +)\S)", re.MULTILINE)


@dataclass(frozen=True, slots=True)
class Statement:
    """A decision. One end of its pair is `NO_TERM` if the other has no match."""

    pair: Correspondence
    negated: bool = False
    author: str = field(default="", compare=False)
    """A CURIE, an IRI or a name."""
    comment: str = field(default="", compare=False)


@dataclass(frozen=True, slots=True)
class Line:
    """A row, or what stands between rows, with its line end."""

    text: str
    statement: Statement | None = None
    width: int = 0
    """How many cells it has, if it is a row."""
    is_titles: bool = False
    """Tables that were joined repeat their titles."""
    is_new: bool = False
    """Written by this review, so that it holds nothing that the page does not show."""


@dataclass(frozen=True, slots=True)
class Heading:
    """All that stands above the rows."""

    document: Document
    preamble: str
    titles: str
    metadata: Mapping[str, Any]
    columns: Sequence[str]
    """The key of each title."""
    separator: str
    newline: str

    @property
    def text(self) -> str:
        return self.preamble + self.titles

    def spelt(self, line: Line) -> str:
        """With a cell for each column that was added since."""
        if line.is_titles:
            return self.titles
        if line.width in (0, len(self.columns)):
            return line.text
        padding = self.separator * (len(self.columns) - line.width)
        return line.text.removesuffix(self.newline) + padding + self.newline

    def with_rows(self, statements: Sequence[Statement]) -> tuple["Heading", list[Line]]:
        """A line for each statement, and the heading that has their prefixes and columns."""
        prefixes = Prefixes(self.metadata["curie_map"])
        notes = [_note(statement, prefixes) for statement in statements]
        wide = self._with_columns(sorted({column for note in notes for column in note}))
        lines = [
            Line(wide._row(statement, note, prefixes), statement, len(wide.columns), is_new=True)
            for statement, note in zip(statements, notes, strict=True)
        ]
        heading = wide._declaring(prefixes.declared)
        heading._check_read_back(lines)
        return heading, lines

    def _with_columns(self, titles: Iterable[str]) -> "Heading":
        added = [title for title in titles if column_key(title) not in self.columns]
        more = "".join(self.separator + title for title in added)
        return replace(
            self,
            titles=self.titles.removesuffix(self.newline) + more + self.newline,
            columns=[*self.columns, *map(column_key, added)],
        )

    def _row(self, statement: Statement, note: Mapping[str, str], prefixes: Prefixes) -> str:
        c, name = statement.pair, skos_name(statement.pair.relation)
        cells = {
            "subjectid": prefixes.shorten(c.source),
            "subjectlabel": c.source_label,
            "predicateid": prefixes.shorten(SKOS + name if name else c.relation),
            "predicatemodifier": "Not" * statement.negated,
            "objectid": prefixes.shorten(c.target),
            "objectlabel": c.target_label,
            "mappingjustification": MANUAL,
            "mappingdate": date.today().isoformat(),
            **{column_key(column): cell for column, cell in note.items()},
        }
        row = [cells.pop(column, "") for column in self.columns]
        if row[0].startswith("#"):  # A label that would turn the row into a comment.
            row[0] = ""
        return delimited([row], self.separator).removesuffix("\n") + self.newline

    def _declaring(self, prefixes: Mapping[str, str]) -> "Heading":
        new = {
            name: iri for name, iri in prefixes.items() if name not in self.metadata["curie_map"]
        }
        if not new:
            return self
        metadata = {**self.metadata, "curie_map": dict(prefixes)}
        if block := _PREFIX_BLOCK.search(self.preamble):
            added = "".join(
                block[1] + line[1:] + self.newline for line in as_comments(new).split("\n")[:-1]
            )
            preamble = self.preamble[: block.end()] + added + self.preamble[block.end() :]
            heading = replace(self, preamble=preamble, metadata=metadata)
            with suppress(InputError):
                document = heading._document("")
                if read_metadata(document, sssom.table_of(document)) == metadata:
                    return heading
        # The prefixes are elsewhere, or not one to a line. The values stay; their layout goes.
        others = [
            line
            for line in _LINE.findall(self.preamble)
            if line.startswith("##") or not is_comment(line.rstrip("\r\n"), self.separator)
        ]
        comments = as_comments(metadata).replace("\n", self.newline)
        return replace(self, preamble="".join(others) + comments, metadata=metadata)

    def _document(self, rows: str) -> Document:
        return replace(self.document, content=(self.text + rows).encode())

    def _check_read_back(self, lines: Sequence[Line]) -> None:
        read = sssom.read(self._document("".join(line.text for line in lines)))
        found = {Statement(c) for c in read} | {Statement(c, True) for c in read.rejected}
        for statement in filter(None, (line.statement for line in lines)):
            c = statement.pair
            if statement not in found and NO_TERM not in (c.source, c.target):
                raise InputError(f"{self.document.name} cannot hold {c.source} with {c.target}.")


def _note(statement: Statement, prefixes: Prefixes) -> dict[str, str]:
    """The cells for its author and its comment. What is no identifier is the author's name."""
    author, cells = statement.author.strip(), {"comment": " ".join(statement.comment.split())}
    if orcid := _ORCID.fullmatch(author):
        author = f"https://orcid.org/{orcid[1]}"
        prefixes.declare("orcid", "https://orcid.org/")
    iri = None if " " in author else prefixes.expand(author)
    cells |= {"author_id": prefixes.shorten(iri)} if iri else {"author_label": author}
    return {column: cell for column, cell in cells.items() if cell}


def new_sheet(name: str) -> Document:
    metadata = {
        "curie_map": {"semapv": SEMAPV, "skos": SKOS},
        "license": NO_LICENSE,
        "mapping_set_id": f"{SSSOM}mappings/{uuid4()}",
    }
    return Document(name, "", (as_comments(metadata) + delimited([_NEW_COLUMNS], "\t")).encode())


def read_sheet(document: Document) -> tuple[Heading, list[Line]]:
    """Any column that a decision needs is added at the right."""
    if not sssom.recognises(document):
        raise InputError(
            f"{document.name} is not SSSOM, so decisions cannot be added to it. Name a new file, "
            "or make one of an alignment with ola2 convert."
        )
    sssom.read(document)  # For its errors and warnings.
    table, text = sssom.table_of(document), _LINE.findall(document.content.decode())
    metadata = read_metadata(document, table)
    header, *rows = table.rows()
    columns = [column_key(title) for title in header.cells]
    added = [title for title in _NEEDED_COLUMNS if column_key(title) not in columns]
    columns += map(column_key, added)
    newline = "\r\n" if text[header.line - 1].endswith("\r\n") else "\n"
    prefixes = Prefixes(metadata["curie_map"])

    def widened(row: Row, cells: Iterable[str]) -> str:
        own = "".join(text[row.line - 1 : _last_line(row)]).rstrip("\r\n")
        return own + "".join(table.separator + cell for cell in cells) + newline

    def lines() -> Iterator[Line]:
        done = _last_line(header)
        for row in rows:
            yield from map(Line, text[done : row.line - 1])
            done = _last_line(row)
            if row.cells == header.cells:
                yield Line("", is_titles=True)
            else:
                cells = dict(reversed(list(zip(columns, row.cells, strict=False))))
                padding = [""] * (len(columns) - len(row.cells))
                yield Line(widened(row, padding), _statement(cells, prefixes), len(columns))
        yield from (Line(line.rstrip("\r\n") + newline) for line in text[done:])

    preamble, titles = "".join(text[: header.line - 1]), widened(header, added)
    bare = replace(document, content=b"")
    heading = Heading(bare, preamble, titles, metadata, columns, table.separator, newline)
    return heading, list(lines())


def _last_line(row: Row) -> int:
    return row.line + sum(len(_LINE_END.findall(cell)) for cell in row.cells)


def _statement(cells: Mapping[str, str], prefixes: Prefixes) -> Statement | None:
    source, target, predicate = (
        prefixes.expand(cells.get(key, "")) for key in ("subjectid", "objectid", "predicateid")
    )
    if not (source and target and predicate):
        return None
    negated, relation = bool(cells.get("predicatemodifier")), symbol_for(predicate)
    if NO_TERM in (source, target) and (negated or relation != EQUIVALENT):
        return None
    justification = cells.get("mappingjustification", "").replace(SEMAPV, "semapv:")
    pair = Correspondence(source, target, relation, justification=justification)
    author = cells.get("authorid") or cells.get("authorlabel", "")
    return Statement(pair, negated, author, cells.get("comment", ""))

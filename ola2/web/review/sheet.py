"""An SSSOM table as text, to which rows are added while the others keep every character.

An `Alignment` would not do: it sorts the rows, merges repeats and skips those that are no pair.
"""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import date
from typing import Any
from uuid import uuid4

from ola2.alignment import Correspondence
from ola2.alignment.formats.prefixes import Prefixes
from ola2.alignment.formats.sssom import tsv as sssom
from ola2.alignment.formats.sssom.metadata import as_comments, read_metadata
from ola2.alignment.formats.sssom.rows import NO_LICENSE, PAIR_COLUMNS
from ola2.alignment.relations import skos_name, symbol_for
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
_PREFIX_BLOCK = re.compile(r"^# *curie_map:[\t;, ]*\r?\n(?=(# +)\S)", re.MULTILINE)


@dataclass(frozen=True, slots=True)
class Statement:
    pair: Correspondence
    negated: bool = False


@dataclass(frozen=True, slots=True)
class Line:
    """A row, or what stands between rows, with its line end."""

    text: str
    statement: Statement | None = None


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

    def with_rows(self, statements: Sequence[Statement]) -> tuple["Heading", list[Line]]:
        """A line for each statement, and the heading that declares their prefixes."""
        prefixes = Prefixes(self.metadata["curie_map"])
        lines = [Line(self._row(statement, prefixes), statement) for statement in statements]
        heading = self._declaring(prefixes.declared)
        for line in lines:
            heading._check_read_back(line)
        return heading, lines

    def _row(self, statement: Statement, prefixes: Prefixes) -> str:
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

    def _check_read_back(self, line: Line) -> None:
        assert line.statement
        c, read = line.statement.pair, sssom.read(self._document(line.text))
        if list(read.rejected if line.statement.negated else read) != [c]:
            raise InputError(f"{self.document.name} cannot hold {c.source} with {c.target}.")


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
            if row.cells == header.cells:  # Tables that were joined repeat their titles.
                yield Line(widened(row, added))
            else:
                cells = dict(reversed(list(zip(columns, row.cells, strict=False))))
                padding = [""] * (len(columns) - len(row.cells))
                yield Line(widened(row, padding), _statement(cells, prefixes))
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
    if not (source and target and predicate) or NO_TERM in (source, target):
        return None
    justification = cells.get("mappingjustification", "").replace(SEMAPV, "semapv:")
    pair = Correspondence(source, target, symbol_for(predicate), justification=justification)
    return Statement(pair, bool(cells.get("predicatemodifier")))

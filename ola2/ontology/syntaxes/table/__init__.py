"""A table of codes, labels and parents, such as a classification of industries, as classes."""

import hashlib
import json
import re
import unicodedata
from pathlib import PurePath

from ola2.alignment.formats.tables.spreadsheet_columns import is_pair_header
from ola2.errors import InputError
from ola2.files.archives import listed
from ola2.files.code_columns import columns_of, is_code_header
from ola2.files.document import Document
from ola2.files.sheets import first_header, read_sheet
from ola2.ontology.syntaxes.table.entries import Entry, entries_of
from ola2.ontology.syntaxes.table.levels import entries_by_level
from ola2.ontology.syntaxes.table.parents import add_parents, refuse_cycles
from ola2.rdf.codes import TABLES, iri_of
from ola2.rdf.iris import is_legal_iri
from ola2.rdf.namespaces import OWL, RDFS, SKOS, TYPE
from ola2.rdf.statements import Statements

_MARKUP = re.compile(rb"\s*[<{\[]")


def recognises(document: Document) -> bool:
    return first_header(document, _is_header) is not None


def why_unread(document: Document) -> str | None:
    """What is wrong with a table that is not recognised; None if the document is no table."""
    if _MARKUP.match(document.content) and not document.worksheets:
        return None
    if first_header(document, is_pair_header):
        return "is an alignment, not an ontology. Give the ontology that it aligns."
    is_named_so = PurePath(document.name).suffix.lower() in (".csv", ".tsv")
    if not (document.worksheets or is_named_so):
        return None
    titles = first_header(document, lambda cells: sum(map(bool, cells)) > 1)
    titles = titles or first_header(document, any) or []
    return (
        f"is a table with the titles {listed(repr(title[:40]) for title in titles if title)}, "
        "which do not tell its codes and labels. Head one column code, one label and, if there "
        "is one, the column of parents parent. For a list of terms, use `ola2 map`."
    )


def read(document: Document) -> Statements:
    sheet = read_sheet(document, is_header=_is_header)
    assert sheet.header is not None
    columns = columns_of(sheet.header)
    if columns.levels:
        entries = entries_by_level(sheet, columns)
    else:
        entries = entries_of(sheet, columns)
        add_parents(sheet, columns, entries)
    if not entries:
        raise InputError(f"{sheet.name} has no row with a code below its header.")
    refuse_cycles(sheet.name, entries)
    return _statements(document, entries)


def _is_header(cells: list[str]) -> bool:
    return is_code_header(cells) and not is_pair_header(cells)


def _statements(document: Document, entries: dict[str, Entry]) -> Statements:
    ontology = TABLES + _digest(entries)
    iris = {code: code if _is_iri(code) else iri_of(ontology + "#", code) for code in entries}
    statements = Statements(document.name, document.location)
    if not all(map(_is_iri, entries)):
        statements.links[TYPE].append((ontology, OWL + "Ontology"))
        statements.prefixes[_prefix(document.name)] = ontology + "#"
    for code, entry in entries.items():
        statements.links[TYPE].append((iris[code], OWL + "Class"))
        statements.links[RDFS + "subClassOf"] += [(iris[code], iris[p]) for p in entry.parents]
        for predicate, texts in (
            (RDFS + "label", entry.labels),
            (SKOS + "altLabel", entry.synonyms),
            (SKOS + "definition", entry.definitions),
            (SKOS + "notation", [(code, "")]),
        ):
            statements.literals[predicate] += [(iris[code], *text) for text in texts]
    return statements


def _is_iri(code: str) -> bool:
    return code.startswith(("http://", "https://")) and is_legal_iri(code)


def _digest(entries: dict[str, Entry]) -> str:
    """Of the codes and labels: two tables may have one file name, and one table several."""
    rows = sorted((code, sorted({text for text, _ in e.labels})) for code, e in entries.items())
    text = unicodedata.normalize("NFC", json.dumps(rows, ensure_ascii=False))
    return hashlib.sha256(text.encode()).hexdigest()[:12]


def _prefix(name: str) -> str:
    stem = PurePath(name.replace("\\", "/")).name.partition(".")[0]
    stem = re.sub(r"[^A-Za-z0-9]+", "_", stem).strip("_")
    return stem if stem[:1].isalpha() else f"table{stem}"

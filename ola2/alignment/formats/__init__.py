"""Alignment files: content says how to read one, and its name how to write it."""

import math
import os
from dataclasses import replace
from importlib import import_module
from pathlib import PurePath
from types import ModuleType
from typing import TypeVar

from ola2.alignment.complex_correspondence import ComplexCorrespondence
from ola2.alignment.correspondence import Correspondence
from ola2.alignment.formats.confidences import clamped
from ola2.alignment.formats.format import Format
from ola2.alignment.record import AlignmentRecord
from ola2.errors import InputError, Ola2Error, warn
from ola2.files.document import Document
from ola2.files.limits import DEFAULT_LIMITS, Limits
from ola2.files.paths import PathLike
from ola2.files.writing import write_file
from ola2.rdf.iris import is_legal_iri

_One = TypeVar("_One", Correspondence, ComplexCorrespondence)

# The first to recognise a file reads it. Bio-ML TSV needs no reader of its own: it is a table.
_READERS = (
    "sssom.json",
    "alignment_json",
    "triples",
    "alignment_rdf.reading",
    "sssom.tsv",
    "tables.spreadsheet",
)

_WRITERS = {
    "rdf": "alignment_rdf.writing",
    "sssom": "sssom.tsv",
    "sssom-json": "sssom.json",
    "sssom-rdf": "sssom.rdf_writing",
    "bioml": "tables.bio_ml",
    "csv": "tables.spreadsheet",
    "json": "alignment_json",
    "owl": "axioms.owl_bridge",
    "skos": "axioms.skos",
}
NAMES = tuple(_WRITERS)

# For the formats that have several syntaxes, the extension of the usual one.
_USUAL_SYNTAX = {"owl": ".rdf", "skos": ".ttl", "sssom-rdf": ".ttl"}

# The first ending that fits decides. None marks what would pass for a format that it is not.
_ENDINGS = {
    ".sssom.tsv": "sssom",
    ".sssom.json": "sssom-json",
    **dict.fromkeys((".sssom.ttl", ".sssom.rdf"), "sssom-rdf"),
    ".sssom.csv": None,
    **dict.fromkeys((".owl.ttl", ".owl.nt", ".owl.rdf", ".owl.xml", ".owl"), "owl"),
    **dict.fromkeys((".skos.rdf", ".skos.xml", ".skos", ".ttl", ".nt"), "skos"),
    ".rdf": "rdf",
    ".xml": "rdf",
    ".edoal": "rdf",
    ".tsv": "bioml",
    ".csv": "csv",
    ".json": "json",
}


def _module(name: str) -> ModuleType:
    """Imported when needed: a run that writes one format should not wait for them all."""
    return import_module(f"{__name__}.{name}")


def load_record(path: PathLike, limits: Limits = DEFAULT_LIMITS) -> AlignmentRecord:
    from ola2.files.code_pages import read_any_code_page

    return read_record(read_any_code_page(path, limits))


def read_record(document: Document) -> AlignmentRecord:
    _module("ontologies").refuse_ontology_syntax(document)
    for reader in map(_module, _READERS):
        if reader.__name__.endswith("spreadsheet"):
            _module("ontologies").refuse_code_table(document)
        if reader.recognises(document):
            alignment: AlignmentRecord = reader.read(document)
            return replace(alignment, origin=document.name)
    raise InputError(
        f"{document.name} is not an alignment: it is not XML, Turtle or JSON, nor a table with "
        "two columns of IRIs. If it is a table, head its columns source and target."
    )


def save(alignment: AlignmentRecord, path: PathLike, name: str | None = None) -> None:
    write_file(path, write(alignment, path, name, converted=bool(alignment.origin)))


def named_by(path: PathLike) -> str | None:
    """The name of the format that the extension of `path` stands for, if any."""
    file = PurePath(os.fspath(path).lower())
    return next((name for ending, name in _ENDINGS.items() if file.name.endswith(ending)), None)


def choose(path: PathLike, name: str | None = None) -> Format:
    """The format called `name`, else the one that the extension of `path` stands for.

    >>> choose("mouse-human.sssom.tsv").title, choose("/dev/stdout").title
    ('SSSOM', 'Alignment RDF')
    """
    file = PurePath(os.fspath(path).lower())
    if name is None:
        name = named_by(path) or (None if file.suffix else "rdf")
    if name is None:
        raise Ola2Error(
            f"cannot tell from the extension of {path} what to write. Use .rdf, .sssom.tsv, "
            ".sssom.json, .sssom.ttl, .tsv (Bio-ML), .csv, .json, .owl or .ttl (SKOS), or name "
            "the format with --format."
        )
    if name.lower() not in NAMES:
        raise Ola2Error(f"{name!r} is not a format. Choose from {', '.join(NAMES)}.")
    module, usual = _module(_WRITERS[name.lower()]), _USUAL_SYNTAX.get(name.lower())
    format: Format = (
        module.FORMATS.get(file.suffix, module.FORMATS[usual]) if usual else module.FORMAT
    )
    return format


def write(
    alignment: AlignmentRecord, path: PathLike, name: str | None = None, *, converted: bool = True
) -> bytes:
    """The content for a file at `path`, with a warning for whatever it cannot hold."""
    format = choose(path, name)
    held = replace(
        alignment,
        correspondences=tuple(map(_within_bounds, format.held(alignment))),
        rejected=tuple(map(_within_bounds, format.held_rejections(alignment))),
        complex=tuple(map(_within_bounds, format.held_complex(alignment))),
    )
    try:
        content = format.write(held)
    except UnicodeEncodeError as error:
        raise Ola2Error(
            f"cannot write {format.title}: the alignment holds "
            f"{error.object[error.start]!a}, which is half of a character."
        ) from None
    format.warn_of_losses(alignment, converted=converted)
    # Of the IRIs in a fresh result, the reader of its ontologies has warned already.
    if converted and format.is_rdf:
        _warn_of_illegal_iris(held)
    return content


def _within_bounds(c: _One) -> _One:
    if math.isnan(c.confidence):
        raise Ola2Error(f"the confidence of {c.source} {c.relation} {c.target} is not a number.")
    if type(c.confidence) is float and 0 < c.confidence <= 1:
        return c
    return replace(c, confidence=clamped(c.confidence))


def _warn_of_illegal_iris(alignment: AlignmentRecord) -> None:
    iris = {iri for c in alignment for iri in (c.source, c.target)}
    iris |= {iri for c in alignment.complex for e in (c.source, c.target) for iri in e.names()}
    if illegal := sorted(iri for iri in iris if not is_legal_iri(iri)):
        warn(
            f"{len(illegal)} IRI(s) are not legal, such as {illegal[0]!r}. "
            "They are written as they are, and a strict RDF parser will refuse them."
        )

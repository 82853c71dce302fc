"""ola2's own JSON, the one format that holds all of an alignment."""

import json
import math
import re
from dataclasses import replace
from typing import Any

from ola2.alignment.complex_correspondence import KIND_OF_SORT, ComplexCorrespondence
from ola2.alignment.correspondence import KINDS, Correspondence
from ola2.alignment.expression import MAX_DEPTH, Expression, ExpressionError, too_deep
from ola2.alignment.formats.format import Format, Part
from ola2.alignment.formats.tables.candidates import SCORING_HINT
from ola2.alignment.record import AlignmentRecord
from ola2.alignment.relations import EQUIVALENT, symbol_for
from ola2.errors import InputError, Ola2Error, warn
from ola2.files.document import Document
from ola2.rdf.codes import code_fields

RANKING_NAME = "ola2-ranking"
_NAME = "ola2-alignment"
_VERSION = 1
_OPENING = re.compile(rb'\s*(?:\{|\[\s*(?:[{\["]|\]\s*\Z))')

_HEADER = ("source", "target", "source_location", "target_location")
_LISTS = ("correspondences", "rejected")
_TEXTS = ("source_label", "target_label", "justification")
_FIELDS = ("source", "target", "relation", "confidence", "kind", *_TEXTS)
_FIELDS_AND_DETAILS = (*_FIELDS, "sorts", "evidence", "conflict", "annotations")
_OF_SSSOM = ("unscored", "other_rows")
_COMPLEX_FIELDS = (*_FIELDS[:4], "reason", "evidence", "annotations")
_TYPE_NAMES = {
    bool: "true or false",
    str: "text",
    float: "a number",
    list: "a list",
    dict: "an object",
}


def is_json(document: Document) -> bool:
    return _OPENING.match(document.content) is not None


recognises = is_json


def read(document: Document) -> AlignmentRecord:
    name, root = document.name, parse_json(document)
    if isinstance(root, dict) and root.get("format") == RANKING_NAME:
        raise InputError(
            f"{name} holds ranked candidates, not an alignment, which `ola2 align` writes. "
            f"{SCORING_HINT}"
        )
    if kind := _without_negation(root):
        raise InputError(
            f"{name} is {kind}, which is not read: sssom-py writes a rejected mapping there as "
            "if it held. Export the set as SSSOM TSV, JSON or RDF."
        )
    if not isinstance(root, dict) or root.get("format") != _NAME:
        raise InputError(
            f'{name} is JSON, but not an alignment by ola2: it lacks "format": "{_NAME}". '
            'Nor is it SSSOM, which has "mappings". Export it as SSSOM, CSV or Alignment RDF.'
        )
    if root.get("version") != _VERSION:
        raise InputError(
            f"{name} is not in version {_VERSION} of the JSON format, the one that this ola2 "
            "reads. Upgrade ola2."
        )
    if "correspondences" not in root:
        raise InputError(f'{name} has no "correspondences".')
    unknown = root.keys() - {"format", "version", "metadata", "complex", *_HEADER, *_LISTS}
    pairs: dict[str, list[Correspondence]] = {key: [] for key in _LISTS}
    for key, found in pairs.items():
        for n, entry in enumerate(_member(root, key, list, name) or [], 1):
            found.append(_correspondence(entry, f"{name}, entry {n} of {key}"))
            unknown |= entry.keys() - {
                *_FIELDS_AND_DETAILS,
                *_OF_SSSOM,
                "source_code",
                "target_code",
            }
    built = []
    for n, entry in enumerate(_member(root, "complex", list, name) or [], 1):
        built.append(_complex(entry, f"{name}, entry {n} of complex"))
        unknown |= entry.keys() - _COMPLEX_FIELDS
    if unknown:
        warn(f"{name}: ignored the unknown keys {', '.join(sorted(unknown))}.")
    metadata = _member(root, "metadata", dict, name) or {}
    _members(metadata, "curie_map", str, name)
    return AlignmentRecord(
        pairs["correspondences"],
        rejected=pairs["rejected"],
        complex=built,
        metadata=metadata,
        **{key: _member(root, key, str, name) or "" for key in _HEADER},
    )


def write(alignment: AlignmentRecord) -> bytes:
    typed = bool(alignment.complex)  # Only EDOAL asks for the sorts.
    root = {
        "format": _NAME,
        "version": _VERSION,
        **{key: getattr(alignment, key) for key in _HEADER},
        "metadata": dict(sorted(alignment.metadata.items())),
        **{key: [_entry(c, typed) for c in getattr(alignment, key)] for key in _LISTS},
    }
    if alignment.complex:
        root["complex"] = list(map(_complex_entry, alignment.complex))
    try:
        text = json.dumps(root, indent=2, ensure_ascii=False, allow_nan=False)
    except (TypeError, ValueError) as error:
        raise Ola2Error(f"cannot write JSON: {error}.") from None
    return f"{text}\n".encode()


FORMAT = Format("JSON", write, ~Part(0), can_state_complex=lambda _: True)


def _without_negation(root: object) -> str | None:
    """The name of the format, if it is one of sssom-py's two that drop `predicate_modifier`."""
    if isinstance(root, dict) and root.get("resourceType") == "ConceptMap":
        return "a FHIR ConceptMap"
    first = root[0] if isinstance(root, list) and root else None
    return "OntoPortal JSON" if isinstance(first, dict) and "classes" in first else None


def _expression_entry(e: Expression) -> dict[str, object]:
    fields = {
        "operator": e.operator,
        "value": e.value,
        "operands": list(map(_expression_entry, e.operands)),
    }
    return {key: field for key, field in fields.items() if field}


def _complex_entry(c: ComplexCorrespondence) -> dict[str, object]:
    return {
        "source": _expression_entry(c.source),
        "target": _expression_entry(c.target),
        **{key: getattr(c, key) for key in ("relation", "confidence", "reason")},
        "evidence": {name: float(score) for name, score in sorted(c.evidence.items())},
        "annotations": dict(sorted(c.annotations.items())),
    }


def _entry(c: Correspondence, typed: bool) -> dict[str, object]:
    return {
        **{key: getattr(c, key) for key in _FIELDS},
        **code_fields(c.source, c.target),
        **({"sorts": c.sorts} if typed and c.sorts else {}),
        "evidence": {name: float(score) for name, score in sorted(c.evidence.items())},
        "conflict": None if c.conflict is None else float(c.conflict),
        "annotations": dict(sorted(c.annotations.items())),
        **({"unscored": True} if c.unscored else {}),
        **({"other_rows": [_entry(row, typed) for row in c.rows()[:-1]]} if c.other_rows else {}),
    }


def parse_json(document: Document, **options: Any) -> Any:
    try:
        root = json.loads(document.content, **options)
        # An escape may stand for half of a character, which no format could write.
        json.dumps(root, ensure_ascii=False).encode()
    except json.JSONDecodeError as error:
        if not document.content.rstrip().endswith((b"}", b"]")) or error.pos >= len(error.doc):
            raise InputError(
                f"{document.name} is truncated: its JSON breaks off at line {error.lineno}. "
                "Download or export it again."
            ) from None
        raise InputError(
            f"{document.name} has a JSON syntax error at line {error.lineno}: {error.msg}."
        ) from None
    except RecursionError:
        raise InputError(f"{document.name} is not an alignment: it nests too deeply.") from None
    except ValueError:
        raise InputError(f"{document.name} holds an impossible character or number.") from None
    return root


def _with_ends(entry: object, place: str) -> dict[str, Any]:
    if not isinstance(entry, dict) or not {"source", "target"} <= entry.keys():
        raise InputError(f'{place} must be an object with a "source" and a "target".')
    return entry


def _verdict(entry: dict[str, Any], place: str) -> tuple[str, float]:
    """The relation and the confidence."""
    confidence = _member(entry, "confidence", float, place)
    if confidence is not None and not 0 <= confidence <= 1:
        raise InputError(f"{place}: the confidence {confidence} is not from 0 to 1.")
    relation = symbol_for(_member(entry, "relation", str, place) or EQUIVALENT)
    return relation, 1.0 if confidence is None else confidence


def _complex(given: object, place: str) -> ComplexCorrespondence:
    entry = _with_ends(given, place)
    try:
        return ComplexCorrespondence(
            _expression(entry["source"]),
            _expression(entry["target"]),
            *_verdict(entry, place),
            evidence=_members(entry, "evidence", float, place),
            reason=_member(entry, "reason", str, place) or "",
            annotations=_members(entry, "annotations", str, place),
        )
    except ExpressionError as error:
        raise InputError(f"{place}: {error}") from None


def _expression(node: object, depth: int = 0) -> Expression:
    if depth > MAX_DEPTH:
        raise too_deep()
    if isinstance(node, dict) and node.keys() <= {"operator", "value", "operands"}:
        operator, value = node.get("operator"), node.get("value", "")
        operands = node.get("operands", [])
        if isinstance(operator, str) and isinstance(value, str) and isinstance(operands, list):
            return Expression(operator, *[_expression(e, depth + 1) for e in operands], value=value)
    raise ExpressionError(
        'an expression must be an object with an "operator" and at most a "value", both text, '
        'and a list of "operands".'
    )


def _correspondence(given: object, place: str) -> Correspondence:
    others = _member(_with_ends(given, place), "other_rows", list, place) or []
    rows = tuple(_row(row, f"{place}, other row {n}") for n, row in enumerate(others, 1))
    return replace(_row(given, place), other_rows=rows) if rows else _row(given, place)


def _row(given: object, place: str) -> Correspondence:
    entry = _with_ends(given, place)
    kind, sorts = _member(entry, "kind", str, place), _member(entry, "sorts", list, place)
    if kind is not None and kind not in KINDS:
        raise InputError(f"{place}: the kind {kind!r} is none of {', '.join(KINDS)}.")
    if sorts and (len(sorts) != 2 or any(str(sort) not in KIND_OF_SORT for sort in sorts)):
        raise InputError(f"{place}: the sorts must be two of {', '.join(KIND_OF_SORT)}.")
    return Correspondence(
        _checked(entry["source"], "source", str, place),
        _checked(entry["target"], "target", str, place),
        *_verdict(entry, place),
        unscored=bool(_member(entry, "unscored", bool, place)),
        kind=kind,
        sorts=(sorts[0], sorts[1]) if sorts else None,
        evidence=_members(entry, "evidence", float, place),
        conflict=_member(entry, "conflict", float, place),
        annotations=_members(entry, "annotations", str, place),
        source_label=_member(entry, "source_label", str, place) or "",
        target_label=_member(entry, "target_label", str, place) or "",
        justification=_member(entry, "justification", str, place) or "",
    )


def _member(owner: dict[str, Any], key: str, expected: type, place: str) -> Any:
    return None if owner.get(key) is None else _checked(owner[key], key, expected, place)


def _members(owner: dict[str, Any], key: str, expected: type, place: str) -> dict[str, Any]:
    members = _member(owner, key, dict, place) or {}
    return {name: _checked(value, name, expected, place) for name, value in members.items()}


def _checked(value: Any, key: str, expected: type, place: str) -> Any:
    if expected is float and type(value) is int and abs(value) < 2**53:
        return float(value)
    if type(value) is not expected or (isinstance(value, float) and not math.isfinite(value)):
        raise InputError(f"{place}: {key!r} must be {_TYPE_NAMES[expected]}.")
    return value

"""ola2's own JSON for a ranking, with a line for each candidate."""

import json
import math
import re
from collections.abc import Sequence
from typing import Any

from ola2.alignment.correspondence import KINDS
from ola2.alignment.formats.alignment_json import RANKING_NAME
from ola2.errors import InputError
from ola2.files.document import Document
from ola2.files.json import parse_json
from ola2.ranking.candidate import Candidate
from ola2.rdf.codes import code_fields

_VERSION = 1
_OPENING = re.compile(rb"\s*\{")
_MARK = re.compile(rb'"format"\s*:\s*"%b"' % RANKING_NAME.encode())
_HALF_CHARACTER = re.compile("[\ud800-\udfff]")


def recognises(document: Document) -> bool:
    return bool(_OPENING.match(document.content) and _MARK.search(document.content))


def read(document: Document) -> list[Candidate]:
    name = document.name
    try:
        root, _ = parse_json(document)
    except RecursionError:
        raise InputError(f"{name} is not a ranking: it nests too deeply.") from None
    if not isinstance(root.get("candidates"), list):
        raise InputError(f'{name} is not a ranking: it has no list of "candidates".')
    if root.get("version") != _VERSION:
        raise InputError(
            f"{name} is not in version {_VERSION} of the JSON format, the one that this ola2 "
            "reads. Upgrade ola2."
        )
    entries = enumerate(root["candidates"], 1)
    return [_candidate(entry, f"{name}, candidate {n}") for n, entry in entries]


def write(candidates: Sequence[Candidate]) -> bytes:
    encode = json.JSONEncoder(ensure_ascii=False).encode
    entries = ",".join(f"\n    {encode(_entry(c))}" for c in candidates)
    head = f'  "format": "{RANKING_NAME}",\n  "version": {_VERSION},'
    return f'{{\n{head}\n  "candidates": [{entries}\n  ]\n}}\n'.encode()


def _entry(c: Candidate) -> dict[str, object]:
    return {
        "source": c.source,
        "source_label": c.source_label,
        "target": c.target,
        "target_label": c.target_label,
        "kind": c.kind,
        "rank": int(c.rank),
        "confidence": float(c.confidence),
        "reported": bool(c.reported),
        **code_fields(c.source, c.target),
    }


def _candidate(entry: Any, place: str) -> Candidate:
    if not isinstance(entry, dict) or not (entry.get("source") and entry.get("target")):
        raise InputError(f'{place} must be an object with a "source" and a "target".')
    rank, confidence = entry.get("rank"), entry.get("confidence")
    if not isinstance(rank, int | float) or isinstance(rank, bool) or rank < 1 or rank % 1:
        raise InputError(f'{place}: "rank" must be a whole number from 1 up.')
    if not isinstance(confidence, int | float) or not math.isfinite(confidence):
        raise InputError(f'{place}: "confidence" must be a number.')
    if not isinstance(reported := entry.get("reported", False), bool):
        raise InputError(f'{place}: "reported" must be true or false.')
    if (kind := _text(entry, "kind", place).strip().lower()) and kind not in KINDS:
        raise InputError(f'{place}: "kind" must be null or one of {", ".join(KINDS)}.')
    return Candidate(
        _text(entry, "source", place),
        _text(entry, "target", place),
        int(rank),
        float(confidence),
        reported,
        _text(entry, "source_label", place),
        _text(entry, "target_label", place),
        KINDS.get(kind),
    )


def _text(entry: dict[str, Any], key: str, place: str) -> str:
    text = entry.get(key)
    if text is None:
        return ""
    if not isinstance(text, str) or _HALF_CHARACTER.search(text):
        raise InputError(f'{place}: "{key}" must be text.')
    return text

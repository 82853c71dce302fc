"""JSON with a line for each term, which holds its candidates."""

import json
from collections.abc import Sequence
from itertools import groupby
from operator import attrgetter

from ola2.terms.row import MappedTerm


def write(columns: Sequence[str], rows: Sequence[MappedTerm]) -> bytes:
    encode = json.JSONEncoder(ensure_ascii=False).encode
    terms = (list(own) for _, own in groupby(rows, attrgetter("row")))
    entries = ",".join(f"\n    {encode(_entry(own))}" for own in terms)
    head = f'  "format": "ola2-mapped-terms",\n  "version": 1,\n  "columns": {encode(columns)},'
    return f'{{\n{head}\n  "terms": [{entries}\n  ]\n}}\n'.encode()


def _entry(own: Sequence[MappedTerm]) -> dict[str, object]:
    candidates = [
        {
            "target": one.target,
            "target_label": one.target_label,
            "target_code": one.target_code or None,
            "rank": one.rank,
            "confidence": one.confidence,
            "safe": one.safe,
            "target_kind": one.target_kind,
            "matched_name": one.matched_name,
            **one.judged,
        }
        for one in own
        if one.target
    ]
    return {"term": own[0].term, "cells": list(own[0].cells.values()), "candidates": candidates}

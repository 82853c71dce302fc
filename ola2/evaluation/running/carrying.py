"""A case that takes its files along, to a worker that cannot read them."""

import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, fields
from functools import partial
from pathlib import Path
from typing import Any

from ola2.alignment import loading
from ola2.evaluation.tracks.cases import Case, Place
from ola2.files.document import read_document
from ola2.files.limits import Limits
from ola2.files.paths import local_path
from ola2.workers.replies import Reply, call_to_send

_ONTOLOGIES = ("source", "target")
"""Cases share them, so they travel apart."""


@dataclass(frozen=True, slots=True)
class _Carrying(Case):
    files: Mapping[str, Reply] = field(default_factory=dict, compare=False)
    """By field. The errors and warnings of each come out when it is used, as if read then."""


def with_files(case: Case, limits: Limits) -> Case:
    files = {
        name: call_to_send(partial(read_field, case, name, limits))
        for name in case.places
        if name not in _ONTOLOGIES
    }
    return _Carrying(**{f.name: getattr(case, f.name) for f in fields(Case)}, files=files)


def read_field(case: Case, name: str, limits: Limits) -> Any:
    """The document of the case's parameters, or the alignment in another of its files."""
    if isinstance(case, _Carrying):
        case.files[name].give_warnings()
        return case.files[name].result()
    if name == "parameters":
        return read_document(case.places[name], may_be_empty=True)
    return loading.load(case.places[name], limits)


def stamps(places: Iterable[Place]) -> list[tuple[int, int, int] | None]:
    """Equal on two machines if they share the files; not if one has others of the same names."""
    return [_stamp(local_path(str(place))) for place in places]


def _stamp(path: Path) -> tuple[int, int, int] | None:
    try:
        found = path.stat()
    except (OSError, ValueError):
        return None
    return (found.st_ino, found.st_size, found.st_mtime_ns) if os.access(path, os.R_OK) else None

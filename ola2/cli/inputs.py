"""The files that commands read, under the limits that the user chose."""

import os
from collections.abc import Mapping
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from ola2.alignment import Alignment
from ola2.cli.options import input_files
from ola2.errors import InputError, warn
from ola2.files.paths import PathLike, local_path, read_file

if TYPE_CHECKING:
    from ola2.evaluation.tracks import Track
    from ola2.ontology import OntologyGraph


def check_inputs(options: Mapping[str, Any], *files: PathLike | None) -> None:
    """Refuse a missing file now, and not once a model, a background or a judge is loaded."""
    for file in (*files, *input_files(options)):
        if file is None or os.fspath(file).lower().startswith(("http://", "https://")):
            continue
        name = os.fspath(file)
        if not os.path.exists(path := local_path(name)):  # noqa: PTH110 (as in local_path)
            read_file(path, name)  # It has the words for each cause.


def warn_of_missing(track: "Track") -> None:
    """Not an error, as the other cases go on."""
    for case in track.cases:
        try:
            check_inputs({}, *case.places.values())
        except InputError as error:
            warn(f"case {case.name} will fail: {error}")


def read_alignment(file: str, raise_limits: float) -> Alignment:
    return Alignment.load(file, raise_limits=raise_limits)


def read_ontology(file: str, fetch: bool | None, raise_limits: float) -> "OntologyGraph":
    from ola2.ontology import load
    from ola2.ontology.options import read_options

    return load(file, read_options(bool(fetch), raise_limits))


def read_track(place: str, partial: bool) -> "Track":
    from ola2.evaluation import tracks

    track = tracks.read_track(place)
    cases = tuple(replace(case, partial=case.partial or partial) for case in track.cases)
    return replace(track, cases=cases)

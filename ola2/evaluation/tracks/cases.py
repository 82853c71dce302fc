"""A track and its cases."""

import re
from dataclasses import dataclass
from pathlib import Path

from ola2.errors import InputError
from ola2.files.paths import PathLike, local_path

Place = Path | str
"""A path, or a URL: that stays a string, as `Path` would fold its `//`."""

# What would lead out of a folder on any system: a separator, or a drive as in `c:name`.
_NOT_A_FILE_NAME = re.compile(r"[/\\\x00-\x1f]|^[A-Za-z]:|^\.{0,2}$")


@dataclass(frozen=True, slots=True)
class Case:
    """Two ontologies to align and, if there is one, the reference to score against."""

    name: str
    source: Place
    target: Place
    reference: Place | None = None
    partial: bool = False
    suffix: str = ".rdf"
    """What follows the name of the case in the name of its alignment."""
    anchors: Place | None = None
    """MELT's input alignment."""
    parameters: Place | None = None
    excluded: Place | None = None
    """An alignment whose correspondences are taken out of a result before it is scored."""

    def __post_init__(self) -> None:
        if _NOT_A_FILE_NAME.search(self.name):
            raise InputError(f"the case name {self.name!r} is not a plain file name. Rename it.")

    @property
    def places(self) -> dict[str, Place]:
        """The files that the case has, by field."""
        fields = ("source", "target", "reference", "anchors", "parameters", "excluded")
        return {field: place for field in fields if (place := getattr(self, field)) is not None}

    def file_in(self, folder: PathLike) -> Path:
        """Where a folder of alignments has the one of this case."""
        return Path(folder, self.name + self.suffix)


@dataclass(frozen=True, slots=True)
class Track:
    path: Place
    """The table or folder that lists the cases."""
    cases: tuple[Case, ...]

    @property
    def files(self) -> set[Path]:
        """Everything that a run reads."""
        named = (place for case in self.cases for place in case.places.values())
        return {local_path(str(place)) for place in (self.path, *named)}


def is_url(name: str) -> bool:
    return re.match(r"https?://|file:/", name, re.IGNORECASE) is not None

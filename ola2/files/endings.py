"""The format that the name of an output file asks for."""

import os
from collections.abc import Mapping, Sequence
from pathlib import PurePath

from ola2.errors import Ola2Error
from ola2.files.paths import PathLike


def chosen_format(
    path: PathLike,
    name: str | None,
    *,
    names: Sequence[str],
    endings: Mapping[str, str | None],
    what: str,
    usual_endings: str,
) -> str:
    """The format called `name`, else that of the first ending that fits; CSV with no extension."""
    file = PurePath(os.fspath(path).lower())
    if name is None:
        fitting = (name for ending, name in endings.items() if file.name.endswith(ending))
        name = next(fitting, None if file.suffix else "csv")
    if name is None:
        raise Ola2Error(
            f"cannot tell from the extension of {path} how to write {what}. Use {usual_endings}, "
            "or name the format with --format."
        )
    if name.lower() not in names:
        raise Ola2Error(f"{name!r} is not a format for {what}. Choose from {', '.join(names)}.")
    return name.lower()

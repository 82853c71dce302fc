"""What MELT can be sent: its parser refuses a whole alignment of level 2."""

from dataclasses import replace

from ola2.alignment import Alignment
from ola2.errors import warn


def at_level_0(alignment: Alignment) -> Alignment:
    """Only the pairs of named entities, with a warning for the rest."""
    if alignment.complex:
        warn(
            f"left out {len(alignment.complex)} complex correspondence(s), as MELT refuses "
            "EDOAL. `ola2 align` writes them."
        )
    return replace(alignment, complex=())

"""New alignments from old ones. Each argument is an `Alignment`, or the path or URL of one."""

from ola2.alignment.correspondence import NO_ENTITY
from ola2.alignment.operations.composing import compose
from ola2.alignment.operations.describing import with_metadata
from ola2.alignment.operations.difference import Difference, diff
from ola2.alignment.operations.filtering import filter_by
from ola2.alignment.operations.inverting import invert
from ola2.alignment.operations.merging import merge
from ola2.alignment.operations.operands import AlignmentInput, loaded
from ola2.alignment.relations import inverse_of

__all__ = [
    "NO_ENTITY",
    "AlignmentInput",
    "Difference",
    "compose",
    "diff",
    "filter_by",
    "inverse_of",
    "invert",
    "loaded",
    "merge",
    "with_metadata",
]

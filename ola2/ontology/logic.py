"""What an ontology entails, as implications between numbered terms.

Atom k has the terms 2k and 2k + 1. The odd one is the complement of a class, or the inverse of a
property. Built-in atoms come first, then the classes and properties of the graph in its order,
then the expressions. As the premise of an implication, a property stands for whatever has a value
for it: so it implies its domain, and its inverse implies its range.
"""

from dataclasses import dataclass
from enum import IntEnum
from typing import NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

THING, NOTHING = 0, 1

VALUE_SPACES = {
    "a string": "string normalizedString token language Name NCName NMTOKEN PlainLiteral",
    "a decimal or integer": "real rational decimal integer long int short byte nonNegativeInteger "
    "positiveInteger nonPositiveInteger negativeInteger unsignedLong unsignedInt unsignedShort "
    "unsignedByte",
    "a float": "float",
    "a double": "double",
    "a boolean": "boolean",
    "a dateTime": "dateTime dateTimeStamp",
    "a URI": "anyURI",
    "hexBinary": "hexBinary",
    "base64Binary": "base64Binary",
}
"""The datatypes of OWL 2, in groups that share no value. They are the atoms from 1 on."""

BUILT_IN_ATOMS = 1 + len(VALUE_SPACES)

_Number = TypeVar("_Number", int, NDArray[np.intp])


def term_of(entity: _Number) -> _Number:
    return 2 * (entity + BUILT_IN_ATOMS)


class Form(IntEnum):
    """What an expression says of its operands."""

    AT_LEAST = 0
    """Has `number` values or more for a property, in a class."""
    AT_MOST = 1
    ONLY = 2
    OR = 3
    IF_ALL = 4
    """Is in the first operand, if in all the others."""
    AND = 5
    """Needs no rule, as it implies each operand. Nor do the rest."""
    ANY_OF = 6
    ALL_OF = 7
    HAS_SOME = 8
    DISJOINT = 9
    """A group of classes that share no member."""
    HALF = 10
    """Some classes of a disjoint group lie inside, and the rest outside."""


class Expression(NamedTuple):
    form: Form
    number: int
    operands: tuple[int, ...]


@dataclass(frozen=True, slots=True)
class Logic:
    """Row k says that premise[k] implies conclusion[k]. Every row follows from the file."""

    premise: NDArray[np.intp]
    conclusion: NDArray[np.intp]
    first_expression: int
    """The atom of expressions[0]."""
    expressions: list[Expression]

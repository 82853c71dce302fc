"""The files that commands read, under the limits that the user chose."""

from typing import TYPE_CHECKING

from ola2.alignment import Alignment

if TYPE_CHECKING:
    from ola2.ontology import OntologyGraph


def read_alignment(file: str, raise_limits: float | None) -> Alignment:
    return Alignment.load(file, raise_limits=1 if raise_limits is None else raise_limits)


def read_ontology(file: str, raise_limits: float | None) -> "OntologyGraph":
    from ola2.ontology import load
    from ola2.ontology.options import read_options

    return load(file, read_options(raise_limits=1 if raise_limits is None else raise_limits))

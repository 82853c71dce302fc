"""Correspondences between two ontologies, and the files that hold them."""

from ola2.alignment.alignment import Alignment
from ola2.alignment.correspondence import Correspondence

__all__ = ["Alignment", "Correspondence"]

"""RDF data and SPARQL queries, from one vocabulary into another."""

from ola2.applying.translating.tally import Translation, Untranslated
from ola2.applying.translating.translation import translate

__all__ = ["Translation", "Untranslated", "translate"]

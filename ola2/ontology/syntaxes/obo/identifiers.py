"""From the identifiers of an OBO file to IRIs, as the file's OWL release has them."""

import re
from sys import intern

from ola2.ontology.syntaxes.owl.notation import KNOWN_PREFIXES
from ola2.rdf.namespaces import DCTERMS, OBO, OBO_IN_OWL

_IRI = re.compile(r"[A-Za-z][\w+.-]*://|(?:urn|mailto|file):")
_FOUNDRY_RELATION = re.compile(r"(?:BFO|RO):\d+")
_PREFIXED_NUMBER = re.compile(r"[A-Za-z]\w*:\d+")


def is_iri(identifier: str) -> bool:
    return _IRI.match(identifier) is not None


class Identifiers:
    """
    >>> Identifiers("go").iri("GO:0008150"), Identifiers("go").iri("part_of")
    ('http://purl.obolibrary.org/obo/GO_0008150', 'http://purl.obolibrary.org/obo/go#part_of')
    """

    def __init__(self, ontology: str) -> None:
        # TEMP is what the OWL API calls an ontology that gives itself no name.
        stem = ontology if is_iri(ontology) else OBO + (ontology or "TEMP")
        self._unprefixed = stem if stem.endswith(("#", "/")) else stem + "#"
        self.idspaces = {**KNOWN_PREFIXES, "dcterms": DCTERMS, "oboInOwl": OBO_IN_OWL, "obo": OBO}
        self._known: dict[str, str] = {}

    def iri(self, identifier: str) -> str:
        if (iri := self._known.get(identifier)) is None:
            iri = self._known[identifier] = intern(self._expanded(identifier))
        return iri

    def learn_shorthand(self, relation: str, xrefs: list[str]) -> None:
        """A relation such as `part_of` stands for its cross-reference, that to BFO or RO first."""
        usable = [xref for xref in xrefs if _PREFIXED_NUMBER.fullmatch(xref) or is_iri(xref)]
        if usable and ":" not in relation:
            best = min(usable, key=lambda xref: _FOUNDRY_RELATION.fullmatch(xref) is None)
            self._known[relation] = self.iri(best)

    def _expanded(self, identifier: str) -> str:
        if is_iri(identifier):
            return identifier
        prefix, colon, local = identifier.partition(":")
        if not colon:
            return self._unprefixed + identifier
        if prefix in self.idspaces:
            return self.idspaces[prefix] + local
        # As the current OWL API has it; its older versions put the `#` before the underscore.
        return f"{OBO}{prefix}{'_#' if '_' in local else '_'}{local}"

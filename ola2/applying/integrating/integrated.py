"""The ontology that `integrate` makes."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from warnings import catch_warnings

from ola2.alignment.complex_correspondence import AnyCorrespondence
from ola2.applying.integrating.writing import format_for, serialised
from ola2.errors import Ola2Warning
from ola2.files.document import Document
from ola2.files.paths import PathLike
from ola2.files.writing import write_file
from ola2.matching.selection.repair.hermit import Coherence, coherence
from ola2.ontology.building import build_graph
from ola2.rdf.syntaxes import turtle
from ola2.rdf.terms import Triple


@dataclass(frozen=True, slots=True, kw_only=True, repr=False)
class Integrated:
    """One ontology, and what became of each correspondence."""

    iri: str
    bridged: tuple[AnyCorrespondence, ...]
    """The correspondences that are stated as axioms."""
    merged: tuple[AnyCorrespondence, ...]
    """Those whose two ends are one term."""
    left_out: Mapping[str, tuple[AnyCorrespondence, ...]]
    """The others, by cause."""
    renamed: Mapping[str, str]
    """For each term that was merged into another, the IRI of that one."""
    unsatisfiable: tuple[str, ...]
    """A class or property for each conflict that repair finds. More may follow from them."""
    _triples: tuple[Triple, ...] = field(default=())
    _prefixes: Mapping[str, str] = field(default_factory=dict)

    def __repr__(self) -> str:
        return f"<Integrated {self.iri}: {len(self.bridged)} bridged, {len(self.merged)} merged>"

    def serialise(self, format: str = "rdfxml") -> bytes:
        """In UTF-8, as `rdfxml`, `turtle` or `ntriples`."""
        return serialised(self._triples, self._prefixes, format_for("", format))

    def save(self, path: PathLike, *, format: str | None = None) -> None:
        """Write `format`, or that of the extension. If it fails, an existing file is unchanged."""
        write_file(path, self.serialise(format_for(path, format)))


def check(integrated: Integrated, seconds: float) -> Coherence:
    """HermiT's verdict on the result itself, so complex and `sameAs` bridges count too."""
    with catch_warnings(action="ignore", category=Ola2Warning):  # They were given already.
        statements = turtle.read(Document(integrated.iri, "", integrated.serialise("ntriples")))
        graph = build_graph(statements)
    return coherence([(statements, graph)], [], seconds)

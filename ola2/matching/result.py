"""A run as the user sees it: from source to target, whichever of them went on the left."""

from dataclasses import dataclass, replace

from ola2.alignment import Alignment, Correspondence
from ola2.errors import warn
from ola2.matching.diagnosis import why_empty
from ola2.matching.orientation import swapped
from ola2.matching.run import Run, correspondences
from ola2.ontology.graph import OntologyGraph


@dataclass(frozen=True, slots=True)
class Result:
    run: Run
    swap: bool
    """Whether the source is the run's right side."""
    anchors: Alignment

    @property
    def source(self) -> OntologyGraph:
        texts = self.run.hearing.texts
        return texts.right if self.swap else texts.left

    @property
    def target(self) -> OntologyGraph:
        texts = self.run.hearing.texts
        return texts.left if self.swap else texts.right

    def alignment(self) -> Alignment:
        source, target = self.source, self.target
        found = [swapped(c) if self.swap else c for c in correspondences(self.run)]
        reported = {(c.source, c.target, c.relation) for c in found}
        found += [
            self._labelled(c)
            for c in self.anchors
            if (c.source, c.target, c.relation) not in reported
        ]
        if not found:
            best = float(self.run.choice.confidence.max(initial=0))
            cause = why_empty(source, target, best, self.run.hearing.settings)
            warn(f"the alignment is empty: {cause}")
        return Alignment(
            found,
            source=source.iri,
            target=target.iri,
            source_location=source.location,
            target_location=target.location,
        )

    def _labelled(self, c: Correspondence) -> Correspondence:
        return replace(
            c,
            kind=self.source.kind_of(c.source),
            source_label=self.source.labels_of(c.source)[0],
            target_label=self.target.labels_of(c.target)[0],
        )

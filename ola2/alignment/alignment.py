"""A set of correspondences between two ontologies."""

import os
from bisect import bisect_left, bisect_right
from dataclasses import dataclass, fields
from operator import attrgetter
from typing import SupportsIndex, overload

from ola2.alignment.correspondence import Correspondence
from ola2.alignment.record import AlignmentRecord
from ola2.files.limits import DEFAULT_LIMITS
from ola2.files.paths import PathLike


@dataclass(frozen=True, slots=True, init=False, repr=False)
class Alignment(AlignmentRecord):
    """Correspondences in order of source, target and relation; of repeats, the surest stands.

    A repeat with another justification or other annotations is among its `other_rows`.

    >>> alignment = Alignment([
    ...     Correspondence("a:Paper", "b:Article", confidence=0.6),
    ...     Correspondence("a:Author", "b:Writer"),
    ...     Correspondence("a:Paper", "b:Article", confidence=0.9),
    ... ])
    >>> [(c.source, c.confidence) for c in alignment]
    [('a:Author', 1.0), ('a:Paper', 0.9)]
    """

    @overload
    def __getitem__(self, key: str) -> tuple[Correspondence, ...]: ...
    @overload
    def __getitem__(self, key: SupportsIndex) -> Correspondence: ...
    @overload
    def __getitem__(self, key: slice) -> "Alignment": ...
    def __getitem__(
        self, key: str | SupportsIndex | slice
    ) -> "tuple[Correspondence, ...] | Correspondence | Alignment":
        """The correspondence at a position, a slice of them, or those of a source entity's IRI.

        A slice is an `Alignment` with the same ontologies and their locations, and without the
        rejected and complex correspondences or the metadata. An IRI gives a tuple. Raises
        IndexError for a position out of range, and KeyError for an IRI with no correspondence.

        >>> alignment = Alignment([
        ...     Correspondence("a:Author", "b:Writer"),
        ...     Correspondence("a:Paper", "b:Article"),
        ...     Correspondence("a:Paper", "b:Text", "<"),
        ... ], source="a:", target="b:")
        >>> alignment[0].target, alignment[-1].target
        ('b:Writer', 'b:Text')
        >>> alignment[:2]
        <Alignment of 2 from a: to b:>
        >>> [c.target for c in alignment["a:Paper"]]
        ['b:Article', 'b:Text']
        """
        if isinstance(key, str):
            if found := self._of_source(key):
                return found
            raise KeyError(key)
        if isinstance(key, slice):
            return Alignment(
                self.correspondences[key],
                source=self.source,
                target=self.target,
                source_location=self.source_location,
                target_location=self.target_location,
            )
        if not isinstance(key, SupportsIndex):
            raise TypeError(
                "An alignment is indexed by a position, a slice or the IRI of a source entity, "
                f"not {type(key).__name__}."
            )
        return self.correspondences[key]

    def __contains__(self, item: object) -> bool:
        """Whether it has an equal correspondence, or any for a source's IRI or a pair of IRIs.

        >>> alignment = Alignment([Correspondence("a:Paper", "b:Text", "<")])
        >>> ("a:Paper", "b:Text") in alignment, Correspondence("a:Paper", "b:Text") in alignment
        (True, False)
        """
        match item:
            case str():
                return bool(self._of_source(item))
            case tuple((str() as source, str() as target)):
                return str(target) in (c.target for c in self._of_source(source))
        return item in self.correspondences

    def _of_source(self, iri: str) -> tuple[Correspondence, ...]:
        iri = str(iri)  # An rdflib.URIRef is a str that equals no str.
        ordered, source = self.correspondences, attrgetter("source")
        start = bisect_left(ordered, iri, key=source)
        return ordered[start : bisect_right(ordered, iri, start, key=source)]

    def __repr__(self) -> str:
        size = f"{len(self)} and {len(self.complex)} complex" if self.complex else len(self)
        return f"<Alignment of {size} from {self.source or '?'} to {self.target or '?'}>"

    def _repr_html_(self) -> str:
        from ola2.alignment.notebook import table_html  # Late, to keep `--help` fast.

        return table_html(self)

    def save(self, path: PathLike, *, format: str | None = None) -> None:
        """Write `format`, or the one that the extension stands for, with a warning of any loss.

        The formats are rdf, sssom, sssom-json, sssom-rdf, bioml, csv, json, owl and skos.
        If writing fails, an existing
        file stays as it was.
        """
        from ola2.alignment import formats  # Late, to keep `--help` fast.

        formats.save(self, path, format)

    @staticmethod
    def load(path: PathLike, *, raise_limits: float = 1) -> "Alignment":
        """Read any format, known by its content, or raise an `InputError` that says why not."""
        from ola2.alignment import formats

        return from_record(formats.load_record(path, DEFAULT_LIMITS.times(raise_limits)))


def from_record(record: AlignmentRecord) -> Alignment:
    """The same data as an `Alignment`. It skips the constructor, as a record is sorted already."""
    alignment = object.__new__(Alignment)
    for field in fields(record):
        object.__setattr__(alignment, field.name, getattr(record, field.name))
    return alignment


def check_given(alignment: object) -> None:
    """Refuse what a caller gave for an alignment, unless it is one or names a file."""
    if not isinstance(alignment, Alignment | str | os.PathLike):
        raise TypeError(
            f"An alignment is a path, a URL or an ola2.Alignment, not {type(alignment).__name__}."
        )

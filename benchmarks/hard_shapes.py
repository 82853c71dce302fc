"""Made-up pairs with one trait of real ontologies that is hard on time, memory or recall.

Each shape is the plain one with that trait added, so their costs can be compared.
"""

from collections.abc import Iterator
from itertools import accumulate
from pathlib import Path
from random import Random

from benchmarks.generate import PREFIXES, SOURCE, TARGET
from ola2.alignment import Alignment, Correspondence
from ola2.evaluation.tracks import Case, read_track

PLAIN = "plain"
HARD_SHAPES = ("synonyms", "restrictions", "disjoint", "lopsided", "scrambled")
SYNONYMS, RESTRICTIONS, PROPERTIES, SIBLINGS, FEW = 30, 10, 50, 20, 50
REORDERED = MISSPELT = 0.15


class World:
    """What the two sides share. Class 0 is the root, and a parent comes before its children."""

    def __init__(self, shape: str, size: int) -> None:
        self.shape, self.size, self.random = shape, size, Random(0)
        self._words = list(dict.fromkeys(self._word() for _ in range(200 + int(8 * size**0.7))))
        self._weights = list(accumulate(1 / (10 + rank) for rank in range(len(self._words))))
        names: dict[frozenset[str], list[str]] = {}
        while len(names) < size:
            names.setdefault(frozenset(name := self._phrase(3)), name)
        self.names = list(names.values())
        self.parents = [
            (k - 1) // SIBLINGS if shape == "disjoint" else self.random.randrange(k or 1)
            for k in range(size)
        ]
        self.ids = {
            SOURCE: [f"S{k:07}" for k in range(min(FEW, size) if shape == "lopsided" else size)],
            TARGET: [f"T{9_999_999 - k}" for k in self.random.sample(range(size), size)],
        }
        self.properties = [self._phrase(2) for _ in range(PROPERTIES * (shape == "restrictions"))]
        self.restrictions = [
            [(self.random.randrange(PROPERTIES), self.random.randrange(size)) for _ in range(count)]
            for count in [RESTRICTIONS * (shape == "restrictions")] * size
        ]
        self.synonyms = [
            [[self.random.choice(name), *self._phrase(2)] for _ in range(SYNONYMS)]
            if shape == "synonyms"
            else []
            for name in self.names
        ]

    def _word(self) -> str:
        letters = ("bcdfghklmnprstvz", "aeiou") * self.random.choice((3, 4))
        return "".join(map(self.random.choice, letters))

    def _phrase(self, length: int) -> list[str]:
        return self.random.choices(self._words, cum_weights=self._weights, k=length)

    def _renamed(self, name: list[str]) -> list[str]:
        if self.shape == "scrambled":
            return [self._word(), self._word()]
        (first, *rest), draw = name, self.random.random()
        if draw < MISSPELT:
            return [f"{first[:3]}x{first[4:]}", *rest]
        return [*rest, first] if draw < MISSPELT + REORDERED else name

    def turtle(self, side: str) -> Iterator[str]:
        yield from (f"@prefix {p}: <{iri}> ." for p, iri in {"": side, **PREFIXES}.items())
        for k, name in enumerate(self.properties):
            label = " ".join(name)
            yield f'{self._property(side, k)} a owl:ObjectProperty ; rdfs:label "{label}" .'
        for k, identifier in enumerate(self.ids[side]):
            said = [f'{tag} "{" ".join(name)}"@en' for tag, name in self._texts(side, k)]
            yield " ; ".join([f":{identifier} a owl:Class", *said, *self._axioms(side, k)]) + " ."

    def _property(self, side: str, number: int) -> str:
        return f":P{number + PROPERTIES * (side == TARGET):07}"

    def _texts(self, side: str, k: int) -> Iterator[tuple[str, list[str]]]:
        yield "rdfs:label", self._renamed(self.names[k]) if side == TARGET else self.names[k]
        for place, synonym in enumerate(self.synonyms[k]):
            yield "skos:altLabel", self._phrase(3) if side == TARGET and place % 2 else synonym

    def _axioms(self, side: str, k: int) -> Iterator[str]:
        ids, parent = self.ids[side], self.parents[k]
        if self.shape == "disjoint" and side == SOURCE:
            later = ids[k + 1 : (parent + 1) * SIBLINGS + 1]
            yield from (f"owl:disjointWith :{sibling}" for sibling in later)
        elif self.shape == "disjoint" and k > SIBLINGS and k % 10 == 0:
            parent = self.random.randrange(1, k)
        if k:
            yield f"rdfs:subClassOf :{ids[parent]}"
        for place, (on, filler) in enumerate(self.restrictions[k]):
            values = f"owl:{'some' if place % 3 else 'all'}ValuesFrom :{ids[filler]}"
            on_property = f"owl:onProperty {self._property(side, on)}"
            yield f"rdfs:subClassOf [ a owl:Restriction ; {on_property} ; {values} ]"


def write_shape(shape: str, size: int, folder: Path) -> Case:
    """The reference is `reference.rdf`. In `disjoint`, the moved classes make it incoherent."""
    world = World(shape, size)
    for name, side in (("source.ttl", SOURCE), ("target.ttl", TARGET)):
        (folder / name).write_text("".join(f"{line}\n" for line in world.turtle(side)), "utf-8")
    pairs = zip(world.ids[SOURCE], world.ids[TARGET], strict=False)
    reference = Alignment(Correspondence(SOURCE + a, TARGET + b) for a, b in pairs)
    reference.save(folder / "reference.rdf")
    (folder / "cases.tsv").write_text(
        f"case\tsource\ttarget\treference\n{shape}-{size}\tsource.ttl\ttarget.ttl\treference.rdf\n",
        "utf-8",
    )
    return read_track(folder).cases[0]

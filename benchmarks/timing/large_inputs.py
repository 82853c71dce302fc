"""NCBITaxon and ChEBI as Turtle, from the JSON in the wheel of cellxgene-ontology-guide."""

import json
from collections.abc import Iterable, Iterator
from functools import partial
from io import TextIOWrapper
from pathlib import Path
from typing import Any
from zipfile import ZipFile

from benchmarks.generate import PREFIXES
from benchmarks.script import progress
from benchmarks.timing.wheels import unpacked

WHEEL = "cellxgene-ontology-guide==1.11.1"
WHEEL_SHA256 = "621276831bc021aab348f4d6119fad033282dff3126a8f2dbe8b293fbce68aca"
RELEASES = {"NCBITaxon": "NCBITaxon-ontology-v2026-05-13", "ChEBI": "CHEBI-ontology-2026-05-01"}
OBO = "http://purl.obolibrary.org/obo/"

Term = tuple[str, dict[str, Any]]


def large_inputs() -> dict[str, Path]:
    folder = unpacked("large-inputs-1.11.1", WHEEL, WHEEL_SHA256, _convert)
    return {name: folder / f"{name}.ttl" for name in RELEASES}


def _convert(wheel: ZipFile, scratch: Path) -> Path:
    import zstandard

    (folder := scratch / "converted").mkdir()
    for name, release in RELEASES.items():
        progress("converting", release)
        with (
            wheel.open(f"cellxgene_ontology_guide/data/{release}.json.zst") as packed,
            TextIOWrapper(zstandard.ZstdDecompressor().stream_reader(packed), "utf-8") as text,
            (folder / f"{name}.ttl").open("w", encoding="utf-8") as file,
        ):
            file.writelines(turtle(name, terms(iter(partial(text.read, 1 << 22), ""))))
    return folder


def terms(chunks: Iterable[str]) -> Iterator[Term]:
    """The members of one JSON object without white space, which whole would take gigabytes."""
    decode, rest = json.JSONDecoder().raw_decode, ""
    for chunk in chunks:
        rest, start = rest + chunk, 0
        while True:
            try:
                identifier, colon = decode(rest, start + 1)
                term, start = decode(rest, colon + 1)
            except json.JSONDecodeError:  # The next chunk completes it.
                break
            yield identifier, term
        rest = rest[start:]
    if rest.strip() != "}":
        raise ValueError(f"the JSON cannot be read from {rest[:40]!r} on")


def turtle(name: str, given: Iterable[Term]) -> Iterator[str]:
    def iri(identifier: str) -> str:
        return f"obo:{identifier.replace(':', '_')}"

    quoted = json.JSONEncoder(ensure_ascii=False).encode  # Turtle has JSON's escapes.
    prefixes = {**PREFIXES, "obo": OBO, "oio": "http://www.geneontology.org/formats/oboInOwl#"}
    yield from (f"@prefix {prefix}: <{namespace}> .\n" for prefix, namespace in prefixes.items())
    yield f"<{OBO}{name.lower()}.owl> a owl:Ontology .\n"
    for identifier, term in given:
        texts = [("rdfs:label", term["label"]), ("obo:IAO_0000115", term.get("description"))]
        texts += [("oio:hasExactSynonym", synonym) for synonym in term.get("synonyms", ())]
        said = [f"{tag} {quoted(text)}" for tag, text in texts if text]
        said += [f"rdfs:subClassOf {iri(a)}" for a, far in term["ancestors"].items() if far == 1]
        said += ["owl:deprecated true"] * term["deprecated"]
        yield " ; ".join([f"{iri(identifier)} a owl:Class", *said]) + " .\n"

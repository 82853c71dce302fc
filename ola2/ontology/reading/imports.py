"""`owl:imports`: which file each stands for."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from urllib.parse import unquote

from ola2.errors import InputError
from ola2.files.document import Document, open_document
from ola2.files.download import is_web_url
from ola2.ontology.options import ReadOptions
from ola2.ontology.reading.catalog import FILE_NAME, Catalog, read_catalog
from ola2.ontology.reading.parts import Part, identity, part_of
from ola2.ontology.reading.surroundings import Surroundings
from ola2.ontology.syntaxes import parse
from ola2.rdf.namespaces import OWL, RDF, RDFS, SKOS, SKOSXL

EXTENSION = re.compile(
    r"\.(?:owl|rdfs?|ttl|n3|nt|nq|trig|jsonld|owx|ofn|omn|obo|skos|(?P<vague>xml|json))"
    r"(?:\.(?:gz|bz2|xz|zip))?$",
    re.IGNORECASE,
)
_BUILT_IN = {identity(iri) for iri in (OWL, RDF, RDFS, SKOS, SKOSXL)}
_MOST_DOWNLOADS = 1000
"""A server could make up imports without end."""


@dataclass(frozen=True, slots=True)
class Closure:
    parts: list[Part]
    """An ontology, then all that it imports, directly or not, each once."""
    warnings: list[str]
    catalogs: list[str]
    """The URLs of the catalogs that were consulted."""
    unread: frozenset[str]
    """The `identity` of each import that is not read: the missing and the built-in ones."""


class _NotFound(Exception):
    """Its message says why, and what to do."""


class Imports:
    """Follows imports, and parses no file twice."""

    def __init__(self, surroundings: Surroundings | None, options: ReadOptions) -> None:
        self._surroundings, self._options = surroundings, options
        self._parts: dict[str, Part] = {}
        self._catalogs: dict[str, Catalog | InputError] = {}
        self._downloads: dict[str, Part | InputError] = {}
        self._warnings: list[str] = []

    def part_at(self, url: str) -> Part:
        """The file of the surroundings that is known by this URL."""
        assert self._surroundings
        if url not in self._parts:
            self._parts[url] = self._part_of(self._surroundings.document(url))
        return self._parts[url]

    def _part_of(self, document: Document) -> Part:
        document = replace(document, fetching=self._options.fetching)
        return part_of(parse(document), document)

    def closure(self, main: Part) -> Closure:
        self._parts[main.statements.location] = main
        self._warnings = []
        parts = [main]
        settled = _BUILT_IN | main.identities
        missing: dict[str, str] = {}
        for importer in parts:  # The list grows as imports are found.
            for iri in importer.imports:
                if identity(iri) in settled:
                    continue
                try:
                    part = self._find(iri, importer)
                except _NotFound as why:
                    missing.setdefault(
                        identity(iri),
                        f"{importer.statements.name} imports {iri}, which is left out: {why}",
                    )
                    continue
                settled |= {identity(iri), *part.identities}
                if part not in parts:
                    parts.append(part)
        lacking = [message for key, message in missing.items() if key not in settled]
        warnings = list(dict.fromkeys(self._warnings + lacking))
        unread = frozenset(_BUILT_IN | (missing.keys() - settled))
        return Closure(parts, warnings, list(self._catalogs), unread)

    def _find(self, iri: str, importer: Part) -> Part:
        url = iri
        # What came from the web has no say over the files of this machine.
        if self._surroundings and self._surroundings.find(importer.statements.location):
            catalogued = self._catalogued(iri, importer)
            if catalogued and (file := self._surroundings.find(catalogued)):
                return self._take(file, iri, importer)
            file = self._surroundings.find(iri)
            if file and (self._surroundings.is_inside(file) or self._options.fetching == "allowed"):
                return self._take(file, iri, importer)
            if sibling := self._sibling(iri, importer):
                return self._take(sibling, iri, importer)
            if file and self._options.within is None:
                raise _NotFound("it lies outside the ontology's folder. Pass --fetch to read it.")
            if catalogued and is_web_url(catalogued):
                url = catalogued
        if self._options.within is not None:
            raise _NotFound("it did not come with the ontology. Put both in one zip.")
        if self._options.fetch and is_web_url(url):
            return self._download(url)
        ways = f"Put it beside the ontology's file or list it in {FILE_NAME}"
        if self._surroundings is None:
            raise _NotFound(
                "it was not fetched. Pass --fetch to download it."
                if is_web_url(url)
                else "it was not found."
            )
        raise _NotFound(f"it was not found. {ways}{', or pass --fetch' * is_web_url(url)}.")

    def _take(self, url: str, iri: str, importer: Part) -> Part:
        assert self._surroundings
        part = self.part_at(url)
        if not self._surroundings.is_inside(url):
            self._warnings.append(
                f"{importer.statements.name} imports {iri}, which was read from "
                f"{part.statements.name}, outside the ontology's folder."
            )
        return part

    def _catalogued(self, iri: str, importer: Part) -> str | None:
        assert self._surroundings
        here = importer.statements.location
        for url, name in self._surroundings.near(here).items():
            if name == FILE_NAME and (file := self._surroundings.find(url)):
                if file not in self._catalogs:
                    try:
                        self._catalogs[file] = read_catalog(self._surroundings.document(file))
                    except InputError as error:
                        self._catalogs[file] = error
                catalog = self._catalogs[file]
                if isinstance(catalog, InputError):
                    self._warnings.append(f"a catalog is ignored: {catalog}")
                elif target := catalog.url_of(iri):
                    return target
        return None

    def _sibling(self, iri: str, importer: Part) -> str | None:
        """The file that declares the IRI, else the one that is named like it."""
        namesake = None
        for url, is_named_so in self._likely(iri, importer):
            if url == importer.statements.location:
                continue
            # A file that cannot be read is an error only once it is taken for the import.
            with suppress(InputError):
                identities = self.part_at(url).identities
                if identity(iri) in identities:
                    return url
                if identities & importer.identities:  # The importer itself, in another syntax.
                    continue
            if is_named_so and namesake is None:
                namesake = url
        if namesake and self.part_at(namesake).identities:
            self._warnings.append(
                f"{importer.statements.name} imports {iri}, for which "
                f"{self.part_at(namesake).statements.name} was taken by its name alone: "
                "it declares another IRI."
            )
        return namesake

    def _likely(self, iri: str, importer: Part) -> Iterator[tuple[str, bool]]:
        """Siblings worth parsing, the likeliest first, and whether each has the IRI's file name."""
        assert self._surroundings
        wanted = unquote(re.split(r"[/\\:]", identity(iri))[-1]).casefold()
        stem = EXTENSION.sub("", wanted)
        near = self._surroundings.near(importer.statements.location)
        names = {url: name.casefold() for url, name in near.items()}
        typed = [url for url, name in names.items() if EXTENSION.search(name)]
        named = [url for url, name in names.items() if name == wanted]
        named += [url for url in typed if EXTENSION.sub("", names[url]) == stem]
        for url in named:
            if file := self._surroundings.find(url):
                # Many a data.json or data.xml is no ontology.
                extension = EXTENSION.search(names[url])
                yield file, bool(extension and (names[url] == wanted or not extension["vague"]))
        # The whole IRI, or its end after a prefix or an entity, or OBO's header.
        whole, end = (re.escape(text) for text in (identity(iri).split("//", 1)[-1], wanted))
        mention = rf"(?:{whole}|[:;]{end})[#/]?[\"'>\s]|^ontology: *{re.escape(stem)}\s"
        for url in typed:
            if (file := self._surroundings.find(url)) and self._surroundings.is_inside(file):
                head = self._surroundings.head(file).replace(b"\0", b"").decode(errors="replace")
                if re.search(mention, head, re.IGNORECASE | re.MULTILINE):
                    yield file, False

    def _download(self, url: str) -> Part:
        if url not in self._downloads:
            if len(self._downloads) == _MOST_DOWNLOADS:
                raise _NotFound(f"{_MOST_DOWNLOADS} imports have been downloaded already.")
            try:
                document = open_document(url, limits=self._options.limits)
                self._downloads[url] = self._part_of(document)
            except InputError as error:
                self._downloads[url] = error
        part = self._downloads[url]
        if isinstance(part, InputError):
            raise _NotFound(part)
        return part

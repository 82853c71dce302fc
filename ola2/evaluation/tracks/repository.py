"""Tracks from a repository that speaks the protocol of MELT's, kept in the user's cache."""

import hashlib
import os
import re
from collections.abc import Callable
from pathlib import Path
from urllib.parse import quote

from ola2.errors import InputError, Ola2Error
from ola2.evaluation.tracks.melt import EXTRA_PARTS
from ola2.files.cache import cache_folder
from ola2.files.document import read_document
from ola2.files.download import StatusError, download, is_web_url
from ola2.files.writing import make_folder, write_file
from ola2.rdf.namespaces import DCTERMS
from ola2.rdf.parsing import parse
from ola2.rdf.terms import Literal

OAEI_REPOSITORY = "http://oaei.webdatacommons.org/tdrs/"

_HAS_ITEM = "http://www.seals-project.eu/ontologies/SEALSMetadata.owl#hasSuiteItem"
_IDENTIFIER = DCTERMS + "identifier"
# A visible folder on any system. Windows drops a last dot or space, and has names for devices.
_FOLDER_NAME = re.compile(
    r"(?!(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$))\w[\w .,+=@()-]{0,119}(?<![. ])", re.IGNORECASE
)
# What a proxy or a portal answers in the place of any file; it must not enter the cache.
_PAGE = re.compile(rb"\W*(?:\?xml[^>]*>\W*)?(?:doctype\s+html|html[\s>])", re.IGNORECASE)


def download_track(
    name: str, repository: str | None = None, progress: Callable[[str], None] = lambda _: None
) -> Path:
    """The folder of the track `<track>/<version>`, which is downloaded unless it is in the cache.

    The folder appears only when it is complete. After a failure, the files that arrived are
    kept beside it, and the next call fetches the rest.
    """
    parts = name.split("/")
    if len(parts) != 2 or not all(map(_FOLDER_NAME.fullmatch, parts)):
        raise Ola2Error(f"{name!r} is not the name of a track. Write it as TRACK/VERSION.")
    if repository is None:
        repository = os.environ.get("OLA2_REPOSITORY") or OAEI_REPOSITORY
    if not is_web_url(repository):
        raise Ola2Error(f"the repository {repository!r} is not an http(s) URL.")
    repository = repository.rstrip("/")
    folder = _cache_of(repository).joinpath(*parts)
    draft = folder.with_name(f".{folder.name}.partial")
    try:
        if folder.is_dir():
            return folder
        suite = f"{repository}/testdata/persistent/{quote(name)}/suite/"
        cases, fetched = _case_names(suite), 0
        for number, case in enumerate(cases, 1):
            progress(f"downloading [{number}/{len(cases)}] {case}")
            fetched += _fetch_case(f"{suite}{quote(case)}/component/", draft / case)
        if not fetched:
            raise InputError(f"{suite} lists only cases that have no files. Try again later.")
        draft.rename(folder)
    except OSError as error:
        # Another run may have finished the same download meanwhile.
        if not os.access(folder, os.F_OK):
            raise InputError(f"cannot write {folder}: {error.strerror}.") from error
    return folder


def _cache_of(repository: str) -> Path:
    """Each repository has its own folder, as two may mean different things by one name."""
    host = re.sub(r"[^\w.-]", "_", repository.split("/")[2].rpartition("@")[2])[:100]
    digest = hashlib.sha256(repository.encode(errors="replace")).hexdigest()[:8]
    return cache_folder("tracks") / f"{host}-{digest}"


def _case_names(suite: str) -> list[str]:
    document = read_document(suite)
    try:
        triples = parse(document)
    except InputError as error:
        raise InputError(f"{suite} is not a list of cases in RDF: {error}") from None
    items = {value for _, predicate, value in triples if predicate == _HAS_ITEM}
    names = sorted(
        {
            value.text.strip()
            for subject, predicate, value in triples
            if predicate == _IDENTIFIER and subject in items and isinstance(value, Literal)
        }
    )
    if not names:
        raise InputError(f"{suite} lists no cases. Check the track's name and version.")
    for name in names:
        if not _FOLDER_NAME.fullmatch(name):
            raise InputError(f"{suite} lists the case {name!r}, which is not a plain file name.")
    if len({name.casefold() for name in names}) < len(names):
        raise InputError(f"{suite} lists cases whose names differ only in upper and lower case.")
    return names


def _fetch_case(components: str, folder: Path) -> bool:
    """Whether the case has files. If not, its empty folder has every run say that it is skipped."""

    def fetch(part: str) -> bool:
        return _fetch(f"{components}{part}/", folder / f"{part}.rdf", part in EXTRA_PARTS)

    absent = [side for side in ("source", "target") if not fetch(side)]
    if len(absent) == 1:
        raise InputError(
            f"{components}{absent[0]}/ is not on the server, though the case's other ontology is. "
            "Try again later."
        )
    for part in () if absent else ("reference", *EXTRA_PARTS):
        fetch(part)
    make_folder(folder)
    return not absent


def _fetch(url: str, path: Path, may_be_empty: bool) -> bool:
    """Whether there is such a file."""
    if path.exists():
        return True
    try:
        content = download(url)
    except StatusError as error:
        # Only "there is none" may pass: any other failure would leave the file out for good.
        if error.status in (404, 410):
            return False
        raise
    if may_be_empty and not content.strip():
        return False
    if not content.strip() or _PAGE.match(content):
        raise InputError(f"{url} gave an HTML page or nothing, not the file. Try again later.")
    make_folder(path.parent)
    write_file(path, content)
    return True

"""The work for one request, done in a worker process. Messages call each file by its field."""

import os
import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path

from ola2.alignment import formats, loading
from ola2.errors import InputError, Ola2Error
from ola2.evaluation.tracks.parameters import read_parameters
from ola2.files.code_pages import recoded
from ola2.files.document import Archive, Document, open_content
from ola2.files.paths import read_file
from ola2.matching.plan import Plan
from ola2.matching.settings.configuration import changed
from ola2.ontology import load
from ola2.ontology.syntaxes import is_code_table
from ola2.pipeline import run_plan
from ola2.progress import begin
from ola2.registry import PluginError
from ola2.web.melt.levels import at_level_0
from ola2.workers import open_workers

Inputs = Mapping[str, bytes | Path]
"""By field, an upload or a file that the request may read."""

_NAMES_A_FIELD = re.compile(r"(?<![^ ])(?:source|target|inputAlignment|parameters)(?![\w-])")
"""As the name of a file, and not as a part of one of the server's own paths."""


@dataclass(frozen=True, slots=True)
class Matcher:
    """What holds for every request."""

    plan: Plan
    folders: tuple[Path, ...]
    jobs: int
    scheduler: str | None = None

    def __call__(self, inputs: Inputs) -> bytes:
        """The Alignment RDF. An InputError is the request's fault; any other error is ours."""
        begin("read")
        plan, graphs = self._plan_for(inputs), []
        for field in ("source", "target"):
            with _blaming(field):
                graphs.append(load(self._open(field, inputs[field]), plan.reading))
        try:
            with open_workers(self.jobs, self.scheduler) as workers:
                found = run_plan(graphs[0], graphs[1], replace(plan, workers=workers)).alignment()
            begin("write")
            if isinstance(inputs["source"], bytes):
                found = replace(found, source_location="", target_location="")
            return formats.write(at_level_0(found), "alignment.rdf", converted=False)
        except Ola2Error as error:
            # The rest are about the server's own plugins, model, anchors or cluster.
            is_theirs = not isinstance(error, PluginError) and _NAMES_A_FIELD.search(str(error))
            kind = InputError if is_theirs else Ola2Error
            raise kind(str(error)) from None

    def for_client(self, message: str) -> str:
        """Without the server's paths."""
        for folder in sorted(self.folders, reverse=True):
            if folder.name:
                message = message.replace(f"{folder.as_uri()}/", "")
                message = message.replace(f"{folder}{os.sep}", "")
        return message

    def _plan_for(self, inputs: Inputs) -> Plan:
        plan = self.plan
        settings, anchors = plan.settings, replace(plan.anchors, origin="--anchors")
        if "parameters" in inputs:
            settings = changed(settings, read_parameters(self._alone("parameters", inputs)))
        if "inputAlignment" in inputs:
            with _blaming("inputAlignment"):
                anchors = loading.read(self._alone("inputAlignment", inputs))
        reading = replace(plan.reading, within=self.folders)
        return replace(plan, settings=settings, anchors=anchors, reading=reading)

    def _open(self, field: str, given: bytes | Path, empty: bool = False) -> Document | Archive:
        if isinstance(given, bytes):
            content, location, path = given, f"file:///{field}", None
        else:
            content, location, path = read_file(given, field), given.as_uri(), given
        limits = self.plan.reading.limits
        try:
            return open_content(
                content, field, location, path=path, may_be_empty=empty, limits=limits
            )
        except InputError:
            # Spreadsheets save in a code page without saying so; no other syntax may.
            raw = Document(field, location, content, path=path, limits=limits)
            if field == "inputAlignment" and (table := recoded(raw)):
                return table
            if field in ("source", "target") and (table := recoded(raw, is_code_table)):
                return table
            raise

    def _alone(self, field: str, inputs: Inputs) -> Document:
        """With no path, as the reader of SSSOM would follow a link beside it to anywhere."""
        found = self._open(field, inputs[field], empty=field == "parameters")
        return found.only_document() if isinstance(found, Archive) else replace(found, path=None)


@contextmanager
def _blaming(field: str) -> Iterator[None]:
    try:
        yield
    except Ola2Error as error:
        raise InputError(error if str(error).startswith(field) else f"{field}: {error}") from None

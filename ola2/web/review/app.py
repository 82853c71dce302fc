"""The page's files, and the requests that it makes. No other client is meant to make them."""

import json
from importlib.resources import files
from pathlib import PurePath
from typing import Literal

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from pydantic import BaseModel, Field

from ola2.errors import Ola2Error
from ola2.web.review.browsing import add_browsing_routes
from ola2.web.review.locked_file import ChangedMeanwhile, NotSaved
from ola2.web.review.revisions import Stale
from ola2.web.review.session import Busy, Session
from ola2.web.review.unmatched import SIDES
from ola2.web.review.verdicts import Sender, Verdict

MAX_REQUEST = 2**26
"""Bytes. One request may decide every pair."""

_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
    "base-uri 'none'; form-action 'none'; frame-ancestors 'none'; "
    "require-trusted-types-for 'script'"
)
# Not `mimetypes`, which on Windows believes whatever the registry says of .js.
_MEDIA = {
    ".html": "text/html",
    ".css": "text/css",
    ".js": "text/javascript",
    ".svg": "image/svg+xml",
}
_ENDINGS = {
    "rdf": ".rdf",
    "sssom": ".sssom.tsv",
    "sssom-json": ".sssom.json",
    "sssom-rdf": ".sssom.ttl",
    "bioml": ".tsv",
    "csv": ".csv",
    "json": ".json",
    "owl": ".owl",
    "skos": ".ttl",
}
_STATUSES = ((ChangedMeanwhile, 409), (Stale, 412), (NotSaved, 507), (Busy, 503), (Exception, 400))


_Side = Literal["source", "target"]


class _Request(BaseModel):
    tab: str = ""
    seen: str | None = None
    author: str | None = Field(None, max_length=300)
    comment: str = Field("", max_length=10_000)

    @property
    def sender(self) -> Sender:
        return Sender(self.tab, self.seen, self.author, self.comment)


class _Pair(BaseModel):
    source: str
    target: str
    relation: str | None = None

    @property
    def iris(self) -> tuple[str, str]:
        return self.source, self.target


class _OnePair(_Request, _Pair):
    instead_of: _Pair | None = None


class _Step(_Request):
    accept: list[_Pair] = []
    reject: list[_Pair] = []


def make_app(session: Session) -> FastAPI:
    app = FastAPI(openapi_url=None)
    static = {
        file.name: file.read_bytes()
        for file in (files(__package__) / "static").iterdir()
        if PurePath(file.name).suffix in _MEDIA
    }

    @app.exception_handler(Ola2Error)
    def refuse(_: Request, error: Ola2Error) -> Response:
        status = next(status for kind, status in _STATUSES if isinstance(error, kind))
        return _json({"error": str(error)}, status)

    @app.exception_handler(RequestValidationError)
    def refuse_malformed(_: Request, error: RequestValidationError) -> Response:
        first = error.errors()[0]
        return _json({"error": f"{'.'.join(map(str, first['loc']))}: {first['msg']}."}, 400)

    @app.get("/api/queue")
    def queue(tab: str = "") -> Response:
        return _json(session.queue(tab))

    @app.get("/api/changes")
    def changes(seen: str, tab: str = "") -> Response:
        return _json(session.changes(Sender(tab, seen)))

    @app.get("/api/pair")
    def pair(source: str, target: str) -> Response:
        return _json(session.pair((source, target)))

    @app.post("/api/prepare")
    def prepare() -> Response:
        session.prepare()
        return _json({})

    @app.get("/api/unmatched")
    def unmatched() -> Response:
        return _json(session.unmatched())

    @app.get("/api/candidates")
    def candidates(side: _Side, iri: str) -> Response:
        return _json(session.entity(SIDES.index(side), iri))

    @app.get("/api/coverage")
    def coverage(side: _Side = "source", branch: str | None = None) -> Response:
        return _json(session.coverage((SIDES.index(side), branch) if branch else None))

    add_browsing_routes(app, session.indexes, session.partners)

    @app.post("/api/decide")
    def decide(body: _Step) -> Response:
        verdicts = [Verdict(one.iris, True, one.relation) for one in body.accept]
        verdicts += [Verdict(one.iris, False) for one in body.reject]
        return _json(session.decide(verdicts, body.sender))

    @app.post("/api/accept")
    def accept(body: _OnePair) -> Response:
        verdicts = [Verdict(body.instead_of.iris, False)] if body.instead_of else []
        verdicts.append(Verdict(body.iris, True, body.relation))
        return _json(session.decide(verdicts, body.sender))

    @app.post("/api/reject")
    def reject(body: _OnePair) -> Response:
        return _json(session.decide([Verdict(body.iris, False)], body.sender))

    @app.post("/api/reopen")
    def reopen(body: _OnePair) -> Response:
        return _json(session.reopen(body.iris, body.sender))

    @app.post("/api/undo")
    def undo(body: _Request | None = None) -> Response:
        return _json(session.undo(body.sender if body else Sender()))

    @app.post("/api/realign")
    def realign(body: _Request | None = None) -> Response:
        return _json(session.realign(body.tab if body else ""))

    @app.post("/api/reload")
    def reload(body: _Request | None = None) -> Response:
        return _json(session.reload(body.tab if body else ""))

    @app.get("/api/export")
    def export(format: str, seen: str | None = None) -> Response:
        content, warnings = session.export(format, seen)
        headers = {
            "Content-Disposition": f'attachment; filename="alignment{_ENDINGS[format.lower()]}"',
            "Ola2-Warnings": json.dumps([warning[:1000] for warning in warnings]),
        }
        return Response(content, headers=headers, media_type="application/octet-stream")

    @app.get("/")
    @app.get("/{name}")
    def page(name: str = "index.html") -> Response:
        if name not in static:
            return _json({"error": "there is no such page."}, 404)
        headers = {"Content-Security-Policy": _POLICY}
        return Response(static[name], headers=headers, media_type=_MEDIA[PurePath(name).suffix])

    return app


def _json(content: object, status: int = 200) -> Response:
    """FastAPI's own encoder would visit each value of a long queue in Python."""
    return Response(
        json.dumps(content, separators=(",", ":")), status, media_type="application/json"
    )

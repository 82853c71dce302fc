"""The page's files, and the requests that it makes. No other client is meant to make them."""

import json
from importlib.resources import files
from pathlib import PurePath

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from pydantic import BaseModel

from ola2.errors import Ola2Error
from ola2.web.review.browsing import add_browsing_routes
from ola2.web.review.locked_file import ChangedMeanwhile, NotSaved
from ola2.web.review.session import Busy, Session

MAX_REQUEST = 10**6
"""Bytes. A request holds four IRIs at most."""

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
_STATUSES = ((ChangedMeanwhile, 409), (NotSaved, 507), (Busy, 503), (Exception, 400))


class _Pair(BaseModel):
    source: str
    target: str

    @property
    def iris(self) -> tuple[str, str]:
        return self.source, self.target


class _Acceptance(_Pair):
    relation: str | None = None
    instead_of: _Pair | None = None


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
    def queue() -> Response:
        return _json(session.queue())

    @app.get("/api/pair")
    def pair(source: str, target: str) -> Response:
        return _json(session.pair((source, target)))

    add_browsing_routes(app, (session._source, session._target), session.partners)

    @app.post("/api/accept")
    def accept(body: _Acceptance) -> Response:
        instead_of = body.instead_of.iris if body.instead_of else None
        return _json(session.accept(body.iris, body.relation, instead_of))

    @app.post("/api/reject")
    def reject(body: _Pair) -> Response:
        return _json(session.reject(body.iris))

    @app.post("/api/reopen")
    def reopen(body: _Pair) -> Response:
        return _json(session.reopen(body.iris))

    @app.post("/api/undo")
    def undo() -> Response:
        return _json(session.undo())

    @app.post("/api/realign")
    def realign() -> Response:
        return _json(session.realign())

    @app.post("/api/reload")
    def reload() -> Response:
        return _json(session.reload())

    @app.get("/api/export")
    def export(format: str) -> Response:
        content, warnings = session.export(format)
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

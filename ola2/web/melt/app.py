"""MELT's HTTP matcher interface."""

import asyncio
import json
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass
from functools import partial
from importlib import metadata
from importlib.resources import files
from itertools import count
from pathlib import Path

from fastapi import FastAPI, Request, Response
from fastapi.responses import HTMLResponse, PlainTextResponse, RedirectResponse
from starlette.requests import ClientDisconnect

from ola2.errors import InputError, Ola2Error
from ola2.files.paths import PathLike
from ola2.progress import during
from ola2.web.melt import description
from ola2.web.melt.folders import Results, open_results
from ola2.web.melt.form import in_memory, read_form
from ola2.web.melt.job import Matcher
from ola2.web.melt.pool import Busy, Overdue, Pool
from ola2.web.melt.uploads import Uploads
from ola2.workers import WorkerDied
from ola2.workers.memory import OutOfMemory

_Log = Callable[[str], None]

_RETRY_SECONDS = 5
_SPARE_UPLOADS = 16
"""How many may be under way beyond one for each place of a job."""
# Clients limit the size of a reply's headers; the log has every warning in full.
_MOST_WARNINGS, _LONGEST_WARNING = 10, 500


@contextmanager
def open_app(
    matcher: Matcher,
    *,
    max_jobs: int,
    max_queue: int,
    results: PathLike | None,
    log: _Log,
    time_limit: float = 0,
) -> Iterator[FastAPI]:
    """The application, yet to be guarded. Its workers and temporary files end with the block."""
    uploads = Uploads(max_jobs + max_queue + _SPARE_UPLOADS)
    with (
        open_results(results) as saved,
        closing(Pool(matcher, max_jobs, max_queue, time_limit)) as pool,
    ):
        service, numbers = _Service(matcher, pool, uploads, saved), count(1)
        # FastAPI's own pages load their scripts from a CDN.
        app = FastAPI(
            title=description.TITLE, version=metadata.version("ola2"), docs_url=None, redoc_url=None
        )

        def numbered_log() -> _Log:
            number = next(numbers)
            return lambda line: log(f"request {number}: {line}")

        @app.post(
            "/match",
            summary=description.SUMMARY,
            response_class=Response,
            openapi_extra=description.operation(),
        )
        async def match(request: Request) -> Response:
            return await service.answer(request, numbered_log())

        @app.post("/form", include_in_schema=False)
        async def form(request: Request) -> Response:
            return await service.answer(request, numbered_log(), for_page=True)

        @app.get("/form.js", include_in_schema=False)
        async def script() -> Response:
            content = (files("ola2.web.melt") / "form.js").read_bytes()
            return Response(content, media_type="text/javascript")

        @app.get("/docs", include_in_schema=False)
        async def docs(request: Request) -> Response:
            return HTMLResponse(description.page(str(request.base_url), matcher.plan.settings))

        @app.get("/", include_in_schema=False)
        async def home() -> Response:
            return RedirectResponse("docs")

        yield app


@dataclass(frozen=True, slots=True)
class _Service:
    matcher: Matcher
    pool: Pool
    uploads: Uploads
    results: Results

    async def answer(self, request: Request, log: _Log, *, for_page: bool = False) -> Response:
        headers = {}
        try:
            self.pool.check_room()  # Spares the client an upload in vain.
            return await self._match(request, log, for_page)
        except Busy:
            status, text = 503, f"busy: too many jobs at once. Try again in {_RETRY_SECONDS} s."
            headers["Retry-After"] = str(_RETRY_SECONDS)
        except InputError as error:
            status, text = 400, self.matcher.for_client(str(error))
        except ClientDisconnect:
            status, text = 400, "abandoned: the client left, or sent more than --max-upload."
        except TimeoutError:
            status, text = 408, "the upload stalled, or was too slow. Send it again."
            headers["Connection"] = "close"
        except Overdue as error:
            status, text = 504, str(error)
        except (WorkerDied, OutOfMemory) as error:
            cause = "its worker died, most likely " * isinstance(error, WorkerDied)
            status, text = (
                500,
                (
                    f"the job failed{during(error.step)}: {cause}out of memory. Start the server "
                    "with a lower --max-jobs, or with more memory."
                ),
            )
        except Exception as error:
            log(f"500 {_cause(error)}")
            return PlainTextResponse("the job failed. The server's log has the cause.", 500)
        log(f"{status} {text}")
        return PlainTextResponse(text.encode(errors="backslashreplace"), status, headers)

    async def _match(self, request: Request, log: _Log, for_page: bool) -> Response:
        chunks = self.uploads.chunks(request.stream())
        async with read_form(request, chunks, self.matcher.folders) as form:
            # Once the body is read, all that can be received is that the client has left.
            with self.pool.place():
                reply = await self.pool.run(partial(in_memory, form), request.receive())
        if reply is None:
            raise ClientDisconnect
        warnings = [message for message, _ in reply.held_warnings]
        for message in warnings:
            log(f"warning: {message}")
        content: bytes = reply.result()
        if for_page:
            log("200 aligned")
            return _for_page(content, [self.matcher.for_client(text) for text in warnings])
        if isinstance(form["source"], Path):
            response: Response = PlainTextResponse(await self._saved(content))
        else:
            response = Response(content, media_type="application/xml")
        for message in warnings[:_MOST_WARNINGS]:
            line = self.matcher.for_client(message).encode("unicode_escape").decode()
            response.headers.append(description.WARNING_HEADER, line[:_LONGEST_WARNING].strip())
        log("200 aligned")
        return response

    async def _saved(self, content: bytes) -> str:
        try:
            return await asyncio.to_thread(self.results.save, content)
        except InputError as error:  # A full disk is no fault of the request.
            raise Ola2Error(str(error)) from None


def _for_page(content: bytes, warnings: list[str]) -> Response:
    """Unlike headers, it holds every warning whole."""
    count = content.count(b"</Cell>")
    said = {"alignment": content.decode(), "correspondences": count, "warnings": warnings}
    return Response(json.dumps(said), media_type="application/json")


def _cause(error: Exception) -> str:
    match error:
        case Ola2Error():
            return str(error)
        case _:
            return f"unexpected {type(error).__name__}: {error}"

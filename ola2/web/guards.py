"""What stands between a server on this machine and the other pages in its user's browser."""

import asyncio
import re
from collections.abc import Iterable
from contextlib import suppress

from starlette.applications import Starlette
from starlette.datastructures import Headers, MutableHeaders
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

_LOOPBACK = frozenset({"localhost", "127.0.0.1", "::1"})
_WILDCARDS = frozenset({"", "0.0.0.0", "::"})
_AUTHORITY = re.compile(r"(?:\[([0-9a-f:.]+)\]|([\w.-]+?)\.?)(?::\d{1,5})?", re.ASCII)

_SECURITY_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; "
        "object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'"
    ),
    "X-Content-Type-Options": "nosniff",
    "X-Frame-Options": "DENY",
    # Under `no-referrer`, a browser posts the page's own forms with `Origin: null`.
    "Referrer-Policy": "same-origin",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Cache-Control": "no-store",
}

_LINGER_SECONDS = 5
"""How long the rest of a refused body is taken in and dropped. Many clients read no reply until
they have sent it all, and would see a broken connection in place of the reason."""


def guard(app: Starlette, *, hosts: Iterable[str] = (), max_upload: int) -> Starlette:
    """Make `app` refuse foreign requests, and bodies of more than `max_upload` bytes; return it.

    `hosts` are the names that it answers to, on any port, beside those of loopback. Replies get
    the security headers that they do not set themselves: scripts must be files, not inline.
    """
    names = {_host_name(host) or host.lower() for host in hosts}
    app.add_middleware(_Guard, hosts=_LOOPBACK | (names - _WILDCARDS), max_upload=max_upload)
    return app


def _host_name(authority: str) -> str | None:
    """The name alone.

    >>> [_host_name(text) for text in ("Lab.example:80", "[::1]:8080", "a@localhost")]
    ['lab.example', '::1', None]
    """
    found = _AUTHORITY.fullmatch(authority.lower())
    return (found[1] or found[2]) if found else None


class _Guard:
    def __init__(self, app: ASGIApp, hosts: frozenset[str], max_upload: int) -> None:
        self._app, self._hosts, self._max_upload = app, hosts, max_upload

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] == "lifespan":
            return await self._app(scope, receive, send)
        if scope["type"] == "websocket":
            return await send({"type": "websocket.close"})
        headers = Headers(scope=scope)
        exchange = _Exchange(headers, receive, send, self._max_upload)
        refusal = self._refusal(scope["method"], headers)
        if refusal is None and not exchange.overflowed:
            try:
                await self._app(scope, exchange.receive, exchange.send_unless_overflowed)
            except Exception:
                if not exchange.overflowed:  # Else it only failed on the body that was cut off.
                    raise
        if refusal is None and exchange.overflowed and not exchange.answered:
            text = f"the request is larger than the upload limit of {self._max_upload:,} bytes."
            refusal = PlainTextResponse(text, 413)
        if refusal is not None:
            await refusal(scope, receive, exchange.send)
        return None

    def _refusal(self, method: str, headers: Headers) -> PlainTextResponse | None:
        host = ",".join(headers.getlist("host")).lower()
        # A foreign name that resolves to this machine would make its pages same-origin with ours.
        if _host_name(host) not in self._hosts:
            text = "this server does not answer to that Host. To add a name, pass --allow-host."
            return PlainTextResponse(text, 403)
        own = (f"http://{host}", f"https://{host}")
        is_link = method == "GET" and headers.get("sec-fetch-dest") == "document"
        if any(origin.lower() not in own for origin in headers.getlist("origin")) or not (
            is_link or headers.get("sec-fetch-site", "none") in ("none", "same-origin")
        ):
            return PlainTextResponse("requests from a page of another Origin are refused.", 403)
        return None


class _Exchange:
    """One request's body, counted as it comes, and its reply."""

    def __init__(self, headers: Headers, receive: Receive, send: Send, max_upload: int) -> None:
        self._receive, self._send, self._room = receive, send, max_upload
        declared = int(headers.get("content-length", 0))
        self._unread = declared > 0 or "transfer-encoding" in headers
        self.overflowed = declared > max_upload
        self.answered = False

    async def receive(self) -> Message:
        if not self.overflowed:
            message = await self._next()
            self._room -= len(message.get("body", b""))
            if self._room >= 0:
                return message
            self.overflowed = True
        return {"type": "http.disconnect"}

    async def send_unless_overflowed(self, message: Message) -> None:
        if self.answered or not self.overflowed:
            await self.send(message)

    async def send(self, message: Message) -> None:
        if message["type"] == "http.response.start":
            self.answered = True
            headers = MutableHeaders(scope=message)
            for name, value in _SECURITY_HEADERS.items():
                headers.setdefault(name, value)
        elif self._unread and not message.get("more_body"):
            await self._send({**message, "more_body": True})
            with suppress(TimeoutError):
                async with asyncio.timeout(_LINGER_SECONDS):
                    while self._unread:
                        await self._next()
            message = {"type": "http.response.body"}
        await self._send(message)

    async def _next(self) -> Message:
        message = await self._receive()
        self._unread = message.get("more_body", False)
        return message

"""Opening the page in the user's browser."""

import os
import socket
import sys
import webbrowser
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from threading import Thread

from fastapi import FastAPI
from starlette.types import Lifespan


def free_port(host: str) -> int:
    """0 if there is no such host, which is for the server to say."""
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        with socket.create_server((host, 0), family=family) as probe:
            return int(probe.getsockname()[1])
    except (OSError, TypeError, UnicodeError):
        return 0


def opening_browser(host: str, port: int) -> Lifespan[FastAPI]:
    """An application starts once its socket listens, so the browser cannot come too early."""
    name = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
    url = f"http://[{name}]:{port}/" if ":" in name else f"http://{name}:{port}/"

    @asynccontextmanager
    async def lifespan(_: FastAPI) -> AsyncIterator[None]:
        if _has_desktop():
            # Some browsers return only when their window is closed.
            Thread(target=webbrowser.open, args=[url], daemon=True).start()
        yield

    return lifespan


def _has_desktop() -> bool:
    """Without one, Python would start a text browser on the server's own terminal."""
    named = ("DISPLAY", "WAYLAND_DISPLAY", "BROWSER")
    return sys.platform in ("win32", "darwin") or any(map(os.environ.get, named))

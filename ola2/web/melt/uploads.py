"""Bodies on their way in. They hold no job's place, and a slow one does not stay for long."""

import asyncio
from collections.abc import AsyncGenerator, AsyncIterator

_PATIENCE_SECONDS = 60
_LEAST_BYTES_A_SECOND = 10_000


class Uploads:
    """At most `most` at once, which bounds the disk that they fill.

    One more ends the one that has been silent for longest, so stalled ones keep nobody out.
    """

    def __init__(self, most: int, patience: float = _PATIENCE_SECONDS) -> None:
        self._most, self._patience = most, patience
        self._waiting: list[asyncio.Timeout] = []

    async def chunks(self, stream: AsyncIterator[bytes]) -> AsyncGenerator[bytes, None]:
        """Raises TimeoutError once the stream is `patience` seconds behind the least rate."""
        now = asyncio.get_running_loop().time
        due = now() + self._patience
        while chunk := await self._next(stream, due):
            due = min(due + len(chunk) / _LEAST_BYTES_A_SECOND, now() + self._patience)
            yield chunk

    async def _next(self, stream: AsyncIterator[bytes], due: float) -> bytes:
        async with asyncio.timeout_at(due) as limit:
            self._waiting.append(limit)
            for other in self._waiting[: -self._most]:
                if not other.expired():
                    other.reschedule(0)
            try:
                return await anext(stream, b"")
            finally:
                self._waiting.remove(limit)

"""A server in a process of its own on loopback, and a client that sends what MELT's does."""

import http.client
import os
import subprocess
import sys
import tempfile
import time
from contextlib import closing, contextmanager
from pathlib import Path
from typing import NamedTuple
from urllib.parse import urlencode

BOUNDARY = "Xq3boundary"
MULTIPART = {"Content-Type": f"multipart/form-data; boundary={BOUNDARY}"}


def wait_for(condition):
    deadline = time.monotonic() + 60
    while not (found := condition()):
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.02)
    return found


def multipart(**fields):
    """Each value is the content of a file, or its name and content."""
    body = b""
    for field, value in fields.items():
        name, content = value if isinstance(value, tuple) else (f"{field}.rdf", value)
        body += (
            f'--{BOUNDARY}\r\nContent-Disposition: form-data; name="{field}"; filename="{name}"\r\n'
            "Content-Type: application/octet-stream\r\nContent-Transfer-Encoding: binary\r\n\r\n"
        ).encode()
        body += (content.encode() if isinstance(content, str) else content) + b"\r\n"
    return body + f"--{BOUNDARY}--\r\n".encode()


class Reply(NamedTuple):
    status: int
    text: str
    headers: http.client.HTTPMessage


class Server(NamedTuple):
    process: subprocess.Popen
    port: int
    log: Path
    temporary: Path

    def connect(self):
        return closing(http.client.HTTPConnection("127.0.0.1", self.port, timeout=60))

    def ask(self, method, path, body=None, headers=()):
        """A body that is a list is sent in chunks."""
        with self.connect() as connection:
            connection.request(method, path, body, dict(headers))
            reply = connection.getresponse()
            return Reply(reply.status, reply.read().decode(), reply.headers)

    def upload(self, **fields):
        return self.ask("POST", "/match", [multipart(**fields)], MULTIPART)

    def refer(self, **fields):
        urls = {k: f"file:{v}" if isinstance(v, Path) else v for k, v in fields.items()}
        kind = {"Content-Type": "application/x-www-form-urlencoded"}
        return self.ask("POST", "/match", urlencode(urls), kind)


@contextmanager
def launched(*arguments):
    """Runs Python with `arguments`, which start a server on port 0."""
    with tempfile.TemporaryDirectory() as folder:
        log, temporary = Path(folder, "log"), Path(folder, "tmp")
        temporary.mkdir()
        with log.open("w") as stream:
            process = subprocess.Popen(
                [sys.executable, *map(str, arguments)],
                stderr=stream,
                env=os.environ | {"TMPDIR": str(temporary), "no_proxy": "127.0.0.1"},
            )
        try:
            wait_for(lambda: log.read_text().endswith("/\n") or process.poll() is not None)
            assert process.poll() is None, log.read_text()
            yield Server(process, int(log.read_text().rpartition(":")[2][:-2]), log, temporary)
        finally:
            process.kill()
            process.wait()

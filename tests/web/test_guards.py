import signal
import socket

import pytest

from ola2 import Ola2Error, Ola2Warning
from ola2.web import server as running
from tests.launching import launched

PROGRAM = """
from fastapi import FastAPI
from ola2.web.guards import guard
from ola2.web.server import run

app = FastAPI()
app.get("/")(lambda: "home")
app.get("/crash")(lambda: 1 / 0)

@app.post("/")
def count(numbers: list[int]):
    return len(numbers)

run(guard(app, hosts=["0.0.0.0", "Lab.example"], max_upload=1001), "127.0.0.1", 0)
"""
JSON = {"Content-Type": "application/json"}


@pytest.fixture(scope="module")
def server():
    with launched("-c", PROGRAM) as server:
        yield server


@pytest.mark.parametrize("host", ["localhost", "127.0.0.1:9", "[::1]:80", "lab.EXAMPLE.:8080"])
def test_loopback_and_named_hosts_are_answered(server, host):
    assert server.ask("GET", "/", headers={"Host": host}).text == '"home"'


@pytest.mark.parametrize(
    "host", ["other.example", "localhost.example", "localhost:1@a.example", "0.0.0.0:80", ""]
)
def test_a_foreign_host_is_refused(server, host):
    reply = server.ask("GET", "/", headers={"Host": host})
    assert reply.status == 403 and "--allow-host" in reply.text


@pytest.mark.parametrize(
    "headers",
    [
        {"Origin": "https://other.example"},
        {"Origin": "null"},
        {"Origin": "http://127.0.0.1:1"},
        {"Sec-Fetch-Site": "cross-site"},
        {"Sec-Fetch-Site": "same-site", "Sec-Fetch-Dest": "iframe"},
    ],
)
@pytest.mark.parametrize("method", ["GET", "POST"])
def test_another_page_is_refused(server, method, headers):
    assert server.ask(method, "/", "[]", JSON | headers).status == 403


def test_the_own_page_may_post_and_another_may_only_link(server):
    own = {"Origin": f"http://127.0.0.1:{server.port}", "Sec-Fetch-Site": "same-origin"}
    link = {"Sec-Fetch-Site": "cross-site", "Sec-Fetch-Dest": "document"}
    assert server.ask("POST", "/", "[1]", JSON | own).text == "1"
    assert server.ask("GET", "/", headers=link).status == 200
    assert server.ask("POST", "/", "[1]", JSON | link).status == 403


@pytest.mark.parametrize("chunked", [False, True])
@pytest.mark.parametrize(("size", "status"), [(1001, 200), (1002, 413), (20_000_000, 413)])
def test_the_body_is_limited_to_the_byte(server, chunked, size, status):
    body = b"[1]".ljust(size)
    chunks = [body[:600], body[600:]]
    reply = server.ask("POST", "/", chunks if chunked else body, JSON | {"Connection": "close"})
    assert reply.status == status
    assert reply.text == "1" or "1,001 bytes" in reply.text


@pytest.mark.parametrize("headers", [{}, {"Host": "other.example"}])
def test_replies_carry_the_security_headers(server, headers):
    reply = server.ask("GET", "/", headers=headers)
    assert "frame-ancestors 'none'" in reply.headers["Content-Security-Policy"]
    assert reply.headers["X-Content-Type-Options"] == "nosniff"


def test_a_crash_is_one_line_in_the_log(server):
    assert [server.ask("GET", path).status for path in ("/crash", "/")] == [500, 200]
    assert server.log.read_text().splitlines()[1:] == [
        "error: unexpected ZeroDivisionError: division by zero"
    ]


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_stops_the_server_cleanly(number):
    with launched("-c", PROGRAM) as server:
        server.process.send_signal(number)
        assert server.process.wait(30) == 0
        assert server.log.read_text() == f"listening on http://127.0.0.1:{server.port}/\n"


def test_a_taken_port_is_an_error_that_names_it(server):
    with pytest.raises(Ola2Error, match=f"port {server.port} is in use"):
        running.run(None, "127.0.0.1", server.port)


def test_an_address_beyond_loopback_gets_a_warning(monkeypatch):
    monkeypatch.setattr(running, "_listen", lambda *_: socket.socket())  # Unbound: 0.0.0.0.
    monkeypatch.setattr(running._Server, "run", lambda *_: None)
    with pytest.warns(Ola2Warning, match="0.0.0.0 is not loopback"):
        running.run(None, "0.0.0.0", 0)

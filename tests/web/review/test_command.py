"""`ola2 review` as a process."""

import os
import signal
import sys
import time
from http.client import HTTPConnection
from urllib.parse import urlsplit

import pytest

from ola2.cli import main


def request(url, method, path, **headers):
    connection = HTTPConnection(urlsplit(url).netloc)
    connection.request(method, path, headers=headers)
    return connection.getresponse()


def test_a_second_process_is_refused_even_through_a_link(command, ontologies, file, tmp_path):
    paths, link = ontologies(), tmp_path / "link.sssom.tsv"
    link.symlink_to(file)
    first = command(paths)
    second = command(paths, "--decisions", link)
    assert (second.url, second.process.wait()) == (None, 2)
    assert second.said == [
        f"error: {link} is open in another ola2 review. Use that one, or stop it first.\n"
    ]
    first.process.send_signal(signal.SIGINT)
    assert first.process.wait() == 0


def test_it_opens_the_browser_on_loopback_and_refuses_foreign_pages(command, ontologies, tmp_path):
    note, program = tmp_path / "opened", tmp_path / "browser"
    program.write_text(
        f"#!{sys.executable}\nimport sys\nopen({str(note)!r}, 'w').write(sys.argv[1])"
    )
    program.chmod(0o755)
    url = command(ontologies(), browse=True, environment=os.environ | {"BROWSER": str(program)}).url
    assert url.startswith("http://127.0.0.1:")
    policy = request(url, "GET", "/").headers["Content-Security-Policy"]
    assert "default-src 'none'" in policy
    assert "unsafe" not in policy
    assert request(url, "GET", "/api/queue", Host="example.org").status == 403
    assert request(url, "POST", "/api/realign", Origin="http://example.org").status == 403
    for _ in range(200):
        if note.exists() and note.read_text():
            break
        time.sleep(0.05)
    assert note.read_text() == url


@pytest.mark.parametrize(
    ("name", "cause"),
    [("a.ttl", "also an input"), ("out.rdf", "NAME.sssom.tsv"), ("no/d.tsv", "does not exist")],
)
def test_a_wrong_place_for_the_decisions_is_refused(ontologies, tmp_path, capsys, name, cause):
    with pytest.raises(SystemExit, match="2"):
        main(["review", *map(str, ontologies()), "--decisions", str(tmp_path / name)])
    assert cause in capsys.readouterr().err

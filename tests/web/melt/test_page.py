"""The page of `ola2 serve`, in Chromium."""

import pytest

from tests.launching import launched
from tests.web.melt.test_serve import SAME, SERVE, A, B, ontology, pairs


@pytest.fixture(scope="module")
def server():
    with launched(*SERVE, "--threshold", 0.45) as server:
        yield server


def send(page, source):
    for field, name, text in (("source", "a b.v2.ttl", source), ("target", "shop.owl", B)):
        upload = {"name": name, "mimeType": "text/plain", "buffer": text.encode()}
        page.set_input_files(f"#{field}", upload)
    page.get_by_role("button").filter(has_text="Align").click()


def test_the_form_shows_warnings_beside_a_named_download(page, server):
    page.goto(f"http://127.0.0.1:{server.port}/")
    send(page, ontology("a", "Paper", "Author", imports=["http://absent.example/é"]))
    with page.expect_download() as download:
        page.get_by_role("link", name="Download").click()
    assert download.value.suggested_filename == "a b.v2-shop.rdf"
    assert pairs(download.value.path().read_text()) == SAME
    assert "http://absent.example/é" in page.text_content(".problem")
    assert "Found 2 correspondences" in page.text_content("#outcome")

    page.fill("#parameters", '{"<img src=x>": 1}')
    send(page, A)
    assert "<img src=x>" in page.text_content(".problem:has-text('Error')")
    assert page.locator("#outcome :is(a, img)").count() == 0


def test_the_page_has_a_call_and_values_that_the_server_takes(page, server):
    page.set_viewport_size({"width": 360, "height": 700})
    page.goto(f"http://127.0.0.1:{server.port}/docs")
    assert page.text_content("pre").endswith(f"http://127.0.0.1:{server.port}/match")
    keys, values = (page.locator(f"#values {tag}").all_text_contents() for tag in ("th", "code"))
    assert dict(zip(keys, values, strict=True))["threshold"] == "0.45"
    parameters = "\n".join(map("{}: {}".format, keys, values))
    reply = server.upload(source=A, target=B, parameters=parameters)
    assert (reply.status, reply.headers["Content-Disposition"]) == (200, None)
    assert page.evaluate("document.documentElement.scrollWidth") <= 360

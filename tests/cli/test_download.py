"""Tracks over HTTP, from a server on loopback. No test contacts the real repository."""

import json
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path
from threading import Thread
from urllib.parse import unquote

import pytest

SUITE = "/testdata/persistent/demo/v1/suite/"
TRACK = "track --download demo/v1 --json"
CUT_SHORT = object()


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.asked.append(unquote(self.path))
        answer = self.server.pages.get(unquote(self.path), 404)
        body = answer if isinstance(answer, bytes) else b"<"
        self.send_response(answer if isinstance(answer, int) else 200)
        self.send_header("Content-Length", str(len(body) + (answer is CUT_SHORT)))
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *_):
        pass


def suite(*names):
    items = "".join(
        f'<s:hasSuiteItem><s:SuiteItem rdf:about="#{n}"><d:identifier>{name}</d:identifier>'
        "</s:SuiteItem></s:hasSuiteItem>"
        for n, name in enumerate(names)
    )
    return f"""<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"
        xmlns:s="http://www.seals-project.eu/ontologies/SEALSMetadata.owl#"
        xmlns:d="http://purl.org/dc/terms/">
        <s:Suite rdf:about="#all"><d:identifier>no case</d:identifier>{items}</s:Suite>
        </rdf:RDF>""".encode()


def component(case, part):
    return f"{SUITE}{case}/component/{part}/"


@pytest.fixture(autouse=True)
def server(folder, monkeypatch):
    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        server.url = f"http://127.0.0.1:{server.server_port}"
        server.asked, server.pages = [], {SUITE: suite("one", "two é")}
        for case in ("one", "two é"):
            server.pages[component(case, "source")] = Path("a.ttl").read_bytes()
            server.pages[component(case, "target")] = Path("b.ttl").read_bytes()
        server.pages[component("one", "reference")] = Path("reference.rdf").read_bytes()
        monkeypatch.setenv("OLA2_CACHE", str(folder / "cache"))
        monkeypatch.setenv("OLA2_REPOSITORY", server.url)
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        yield server
        server.shutdown()


def test_a_track_is_downloaded_once_and_scores_as_its_files_do(run, server):
    code, out, _ = run(TRACK)
    result = json.loads(out)
    assert (code, [case["case"] for case in result["cases"]]) == (0, ["one", "two é"])
    assert result["micro"] == json.loads(run("track . --json").out)["micro"]
    server.asked.clear()
    assert (run(TRACK).out, server.asked) == (out, [])


def test_another_repository_has_a_cache_of_its_own(run, server):
    run(TRACK)
    assert run(TRACK, f"--repository {server.url}/other/").refused(f"/other{SUITE}", "404")


@pytest.mark.parametrize(
    ("part", "fault"),
    [
        ("target", 404),
        ("reference", 500),
        ("reference", CUT_SHORT),
        ("reference", b""),
        ("reference", b"\n<!DOCTYPE html><html>Log in</html>"),
    ],
)
def test_a_failed_download_leaves_no_track_and_is_taken_up_again(run, server, part, fault):
    url = component("one", part)
    good, server.pages[url] = server.pages[url], fault
    code, out, err = run(TRACK)
    assert (code, out, url in err) == (2, "", True)
    assert not list(Path("cache").rglob("v1"))
    server.pages[url] = good
    assert json.loads(run(TRACK).out)["micro"]["true_positives"] >= 3
    assert server.asked.count(component("one", "source")) == 1
    assert [path.name for path in Path("cache").glob("tracks/*/demo/*")] == ["v1"]


@pytest.mark.parametrize(
    "name", ["../up", "{folder}/out", "..", "..\\up", "c:up", ".hidden", "", "NUL", "x" * 300]
)
def test_a_case_name_from_the_server_cannot_leave_the_cache(run, server, folder, name):
    server.pages[SUITE] = suite("one", name.format(folder=folder))
    before = set(folder.rglob("*"))
    assert run(TRACK).refused("not a plain file name")
    assert set(folder.rglob("*")) == before


@pytest.mark.parametrize(
    ("page", "cause"),
    [
        (suite(), "lists no cases"),
        (suite("one", "two")[:-30], "truncated"),
        (suite("one", "One"), "upper and lower case"),
        (b"no such track", "not a list of cases"),
    ],
)
def test_an_unusable_list_of_cases_is_named(run, server, page, cause):
    server.pages[SUITE] = page
    assert run(TRACK).refused(SUITE, cause)


@pytest.mark.parametrize("name", ["demo", "../v1", "demo/..", "demo/v1/one"])
def test_a_name_that_is_no_track_s_asks_the_server_nothing(run, server, name):
    assert run("track --download", name).refused("TRACK/VERSION")
    assert server.asked == []


def test_a_cache_that_cannot_be_written_is_named(run):
    Path("cache").touch()
    code, _, err = run(TRACK)
    assert (code, "error: cannot write" in err) == (2, True)


def test_tables_and_commands_take_urls(run, server, folder):
    for name in ("cases.tsv", "a.ttl", "b.ttl", "reference.rdf"):
        server.pages[f"/t/{name}"] = Path(name).read_bytes()
    expected = run("track . --json").out
    assert run(f"track {server.url}/t/cases.tsv --json").out == expected
    assert run(f"track {folder.as_uri()} --json").out == expected
    table = Path("cases.tsv").read_text().replace("a.ttl", f"{server.url}/t/a.ttl")
    Path("cases.tsv").write_text(table.replace("b.ttl", (folder / "b.ttl").as_uri()))
    assert run("track . --out results --json").out == expected
    assert run(f"invert {server.url}/t/reference.rdf") == run("invert reference.rdf")


def test_a_table_on_the_web_cannot_name_local_files(run, server, folder):
    server.pages["/cases.tsv"] = f"case,source,target\none,{folder.as_uri()}/a.ttl,b\n".encode()
    assert run(f"track {server.url}/cases.tsv").refused("only files on the web")


def test_the_other_files_of_a_case_are_fetched_and_used(run, server):
    pair = b"source,target\nhttp://a#Kidney,http://b#Zoo\n"
    server.pages[component("one", "input")] = pair
    server.pages[component("one", "evaluationexclusion")] = pair
    server.pages[component("one", "parameters")] = b"entities: classes"
    server.pages[component("two é", "parameters")] = b""
    one, two = json.loads(run(TRACK).out)["cases"]
    assert (one["correspondences"], one["true_positives"], one["ignored"]) == (3, 2, 1)
    assert two["error"] is None


def test_a_listed_case_with_no_files_is_skipped_and_every_run_says_so(run, server):
    server.pages[SUITE] = suite("gone")
    code, _, err = run(TRACK)
    assert (code, "only cases that have no files" in err) == (2, True)
    server.pages[SUITE] = suite("gone", "one")
    for code, out, err in (run(TRACK), run(TRACK)):
        assert (code, [case["case"] for case in json.loads(out)["cases"]]) == (0, ["one"])
        assert "skipped 1 case(s) with no files: gone." in err

import gzip
import io
import json
import signal
import zipfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from threading import Barrier
from urllib.parse import urlencode, urlsplit
from xml.etree import ElementTree

import psutil
import pytest

from ola2.web.melt.folders import Results
from tests.launching import MULTIPART, launched, multipart, wait_for

SERVE = ("-m", "ola2", "serve", "--port", "0")
OWL = "@prefix owl: <http://www.w3.org/2002/07/owl#> .\n"


def ontology(side, *names, imports=()):
    lines = [f"<http://{side}#{name}> a owl:Class ." for name in names]
    lines += [f"<http://{side}> a owl:Ontology ; owl:imports <{iri}> ." for iri in imports]
    return OWL + "\n".join(lines)


A, B = ontology("a", "Paper", "Author", "Kidney"), ontology("b", "Paper", "Author", "Zoo")
SAME = {(f"http://a#{name}", f"http://b#{name}") for name in ("Paper", "Author")}
ZOO = ontology("a", "Zoo")
ANCHOR = "source,target\nhttp://a#Kidney,http://b#Zoo\n"


def pairs(xml):
    resource = "{http://www.w3.org/1999/02/22-rdf-syntax-ns#}resource"
    return {
        (cell.find("{*}entity1").get(resource), cell.find("{*}entity2").get(resource))
        for cell in ElementTree.fromstring(xml).iterfind(".//{*}Cell")
    }


def result(reply):
    assert reply.status == 200, reply.text
    is_url = reply.text.startswith("file:")
    return pairs(Path(urlsplit(reply.text).path).read_text() if is_url else reply.text)


def zipped(files):
    with zipfile.ZipFile(buffer := io.BytesIO(), "w") as archive:
        for name, text in files.items():
            archive.writestr(name, text)
    return buffer.getvalue()


def catalog(iri, target):
    return f'<catalog><uri name="{iri}" uri="{target}"/></catalog>'


def write(folder, **files):
    for name, text in files.items():
        (folder / name).write_text(text)
    return {name: folder / name for name in files}


@pytest.fixture(scope="module")
def allowed(tmp_path_factory):
    return tmp_path_factory.mktemp("allowed")


@pytest.fixture(scope="module")
def server(allowed):
    """With --fetch, which must not hold for requests."""
    with launched(*SERVE, "--allow-folder", allowed, "--max-upload", 3, "--fetch") as server:
        yield server
        assert "Traceback" not in server.log.read_text()


@pytest.fixture
def inside(allowed, tmp_path):
    (folder := allowed / tmp_path.name).mkdir()
    return folder


@pytest.fixture
def outside(tmp_path):
    (file := tmp_path / "zoo.ttl").write_text(ZOO)
    return file


def test_uploads_get_the_alignment(server):
    reply = server.upload(source=A, target=gzip.compress(B.encode()))
    assert result(reply) == SAME
    assert reply.headers["Content-Type"] == "application/xml" and "file:" not in reply.text


def test_file_urls_get_the_url_of_the_alignment(server, inside):
    files = write(inside, source=A, target=B, inputAlignment=ANCHOR, parameters="repair: false")
    files["source"] = files["source"].rename(inside / "é b.ttl").as_uri()
    reply = server.refer(**files)
    assert reply.text.startswith("file:///") and reply.text.endswith(".rdf")
    assert result(reply) == SAME | {("http://a#Kidney", "http://b#Zoo")}


@pytest.mark.parametrize(
    ("encoding", "declared", "name"),
    [("utf-8", "", "é語"), ("latin-1", "", "é"), ("latin-1", "; charset=ISO-8859-1", "Ã©")],
)
def test_a_form_of_urls_may_be_in_either_encoding(server, inside, encoding, declared, name):
    source, target = write(inside, **{name: A, "b": B}).values()
    body = urlencode({"source": f"file:{source}", "target": f"file:{target}"}, encoding=encoding)
    kind = f"application/x-www-form-urlencoded{declared}"
    assert result(server.ask("POST", "/match", body, {"Content-Type": kind})) == SAME


def test_the_input_alignment_anchors_its_own_request_only(server):
    anchored = result(server.upload(source=A, target=B, inputAlignment=ANCHOR))
    assert anchored == SAME | {("http://a#Kidney", "http://b#Zoo")}
    assert result(server.upload(source=A, target=B, inputAlignment=("", ""))) == SAME


@pytest.mark.parametrize(
    ("parameters", "expected"),
    [
        ('{\n\t"entities": ["properties"], "threshold": 1e-1}', set()),
        ("entities: properties\nrule: yager", set()),
        ('{"http://oaei.ontologymatching.org/matchingClasses": false}', SAME),
        ("", SAME),
    ],
)
def test_parameters_choose_settings(server, parameters, expected):
    assert result(server.upload(source=A, target=B, parameters=parameters)) == expected


@pytest.mark.parametrize(
    ("field", "content", "cause"),
    [
        ("source", "", "is empty"),
        ("target", "<html><body>404</body></html>", "HTML page"),
        ("source", A[:-9], "line"),
        ("target", gzip.compress(B.encode(), mtime=0)[:-9], "truncated or damaged archive"),
        ("source", zipped({"a.ttl": A, "b.ttl": B}), "several ontologies"),
        ("source", bytes(range(256)), "not a text file"),
        ("inputAlignment", "no pairs here", "not an alignment"),
        ("parameters", "{", "neither JSON nor YAML"),
        ("parameters", "[" * 5000, "nests deeply"),
        ("parameters", "repair: !!bool perhaps", "neither JSON nor YAML"),
        ("parameters", "[1]", "mapping"),
        ("parameters", "threshold: 0x" + "f" * 5000, "digits"),
        ("parameters", "threshold: 2", "from 0 to 1"),
        ("parameters", "threshold: .nan", "from 0 to 1"),
        ("parameters", "rule: &a [1]\nentities: *a", "aliases"),
        *(
            ("parameters", f"{key}: 1", f"may not set '{key}'")
            for key in ("fetch", "model", "background", "anchors", "raise_limits", "max_steps")
        ),
    ],
    ids=lambda value: ascii(value)[:20],
)
def test_a_bad_upload_gets_400_with_its_field_and_cause(server, field, content, cause):
    reply = server.upload(**{"source": A, "target": B, field: content})
    assert reply.status == 400 and reply.text.startswith(field) and cause in reply.text
    assert str(server.temporary) not in reply.text and "\n" not in reply.text


@pytest.mark.parametrize(
    ("body", "headers", "cause"),
    [
        (multipart(source=A), MULTIPART, "target is missing"),
        (multipart(source=A, target=B, anchors=ANCHOR), MULTIPART, "'anchors' is not a field"),
        (multipart(source=A, target=B).replace(b"target", b"source"), MULTIPART, "more than once"),
        (multipart(source=A, target=B, inputAlignment=ANCHOR)[:-30], MULTIPART, "last boundary"),
        (multipart(source=A, target=B).replace(b"filename", b"x"), MULTIPART, "text, not a file"),
        (b"nonsense", MULTIPART, "malformed"),
        (b"nonsense", {"Content-Type": "multipart/form-data"}, "malformed"),
        (b"{}", {"Content-Type": "application/json"}, "multipart/form-data"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_form_gets_400_with_the_cause(server, body, headers, cause):
    reply = server.ask("POST", "/match", body, headers)
    assert reply.status == 400 and cause in reply.text


def test_the_server_is_guarded(server):
    assert server.upload(source=A + " " * 3_000_000, target=B).status == 413
    assert result(server.upload(source=A + " " * 2_900_000, target=B)) == SAME
    assert server.ask("GET", "/docs", headers={"Host": "other.example"}).status == 403


def test_the_name_of_an_upload_is_not_used(server, outside):
    assert result(server.upload(source=(str(outside), A), target=("../b.ttl", B))) == SAME
    assert outside.read_text() == ZOO
    assert [path.name[:13] for path in server.temporary.iterdir()] == ["ola2-results-"]


def test_relative_iris_of_an_upload_show_no_path_of_the_server(server):
    reply = server.upload(source=OWL + "<#Paper> a owl:Class .", target=B)
    assert result(reply) == {("file:///source#Paper", "http://b#Paper")}


def test_an_upload_imports_only_from_its_own_zip(server, site, inside, outside):
    site.pages["/zoo.ttl"] = ZOO.encode()
    near = write(inside, zoo=ZOO)["zoo"]
    for iri in (f"{site.url}/zoo.ttl", outside.as_uri(), outside, f"../..{outside}", near):
        direct = A + ontology("a", imports=[iri])
        listed = {"a.ttl": A + ontology("a", imports=["urn:z"])}
        listed["catalog-v001.xml"] = catalog("urn:z", iri)
        for source in (direct, zipped({"a.ttl": direct}), zipped(listed)):
            reply = server.upload(source=source, target=B)
            assert result(reply) == SAME and "left out" in reply.headers["Ola2-Warning"]
    assert site.asked == []
    whole = zipped({"a.ttl": A + ontology("a", imports=["zoo.ttl"]), "zoo.ttl": ZOO})
    assert ("http://a#Zoo", "http://b#Zoo") in result(server.upload(source=whole, target=B))


def test_no_context_or_external_entity_is_read(server, site, outside):
    for url in (f"{site.url}/c", outside.as_uri()):
        reply = server.upload(source=json.dumps({"@context": url, "@id": "urn:a"}), target=B)
        assert reply.status == 400 and "not fetched here" in reply.text
        xml = (
            f'<!DOCTYPE r [<!ENTITY e SYSTEM "{url}">]>'
            '<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">&e;</rdf:RDF>'
        )
        for field in ("source", "inputAlignment"):
            reply = server.upload(**{"source": A, "target": B, field: xml})
            assert reply.status == 400 and "Zoo" not in reply.text
    assert site.asked == []


@pytest.mark.parametrize("field", ["source", "target", "inputAlignment", "parameters"])
def test_a_url_must_be_a_file_in_the_folder(server, site, allowed, inside, outside, field):
    files = write(inside, source=A, target=B)
    (inside / "link").symlink_to(outside)
    (twin := Path(f"{allowed}-twin")).write_text(A)
    refused = [outside, outside.with_name("absent"), inside / "link", twin]
    refused += [f"file:{inside}/%2e%2e/../{outside.parent.name}/zoo.ttl", "file:a", "file:/a%00"]
    assert {server.refer(**files | {field: url})[:2] for url in refused} == {
        (400, f"{field} is not in a folder named by --allow-folder. Upload the file.")
    }
    for url in (f"{site.url}/a.ttl", inside, inside / "absent"):
        reply = server.refer(**files | {field: url})
        assert reply.status == 400 and reply.text.startswith(field)
    assert site.asked == []


@pytest.mark.parametrize("way", ["absolute", "relative", "catalog", "link", "folder link"])
def test_a_file_imports_nothing_from_outside_the_folder(server, inside, outside, way):
    iri = {"absolute": outside.as_uri(), "relative": f"../../{outside.parent.name}/zoo.ttl"}
    iri = iri.get(way, "http://elsewhere.example/zoo.ttl")
    if way == "catalog":
        (inside / "catalog-v001.xml").write_text(catalog(iri, outside.as_uri()))
    elif way == "link":
        (inside / "zoo.ttl").symlink_to(outside)
    elif way == "folder link":
        (inside / "imports").symlink_to(outside.parent)
    reply = server.refer(**write(inside, source=A + ontology("a", imports=[iri]), target=B))
    assert result(reply) == SAME and "left out" in reply.headers["Ola2-Warning"]


def test_a_file_imports_from_inside_the_folder(server, allowed, inside):
    files = write(inside, source=A + ontology("a", imports=["zoo"]), target=B)
    write(inside, zoo=ZOO)
    assert ("http://a#Zoo", "http://b#Zoo") in result(server.refer(**files))
    write(inside, zoo=ZOO[:-9])
    reply = server.refer(**files)
    assert reply.status == 400 and reply.text.startswith(f"source: {inside.name}/zoo ")


def test_sssom_metadata_is_not_read_through_a_link(server, inside, outside):
    table = "subject_id\tpredicate_id\tobject_id\nhttp://a#Kidney\tskos:exactMatch\thttp://b#Zoo\n"
    files = write(inside, source=A, target=B, inputAlignment=table)
    (inside / "inputAlignment.yml").symlink_to(outside)  # As YAML, it would be an error.
    assert len(result(server.refer(**files))) == 3


def test_twenty_calls_at_once_each_get_their_own_answer_or_busy(server):
    start = Barrier(20)

    def call(n):
        source = ontology(f"a{n}", "Paper", imports=[f"urn:lost:{n}:"])
        start.wait()
        return server.upload(source=source, target=ontology(f"b{n}", "Paper"))

    with ThreadPoolExecutor(20) as threads:
        replies = list(threads.map(call, range(20)))
    for n, reply in enumerate(replies):
        if reply.status == 503:
            assert reply.text.startswith("busy") and int(reply.headers["Retry-After"]) > 0
        else:
            assert result(reply) == {(f"http://a{n}#Paper", f"http://b{n}#Paper")}
            (warning,) = reply.headers.get_all("Ola2-Warning")
            assert f"urn:lost:{n}:" in warning
    assert sum(reply.status == 200 for reply in replies) >= 10


def test_the_docs_need_no_network(server):
    content = json.loads(server.ask("GET", "/openapi.json").text)["paths"]["/match"]["post"]
    forms = content["requestBody"]["content"]
    assert set(forms) == {"multipart/form-data", "application/x-www-form-urlencoded"}
    assert {"200", "400", "503"} <= set(content["responses"])
    page = server.ask("GET", "/docs").text
    assert "inputAlignment" in page and "//" not in page.replace("http://127.0.0.1:", "")


def test_one_job_at_a_time_through_busy_crash_abandonment_and_stop():
    with launched(*SERVE, "--max-jobs", 1, "--max-queue", 0, "--entities", "properties") as server:
        long_job = multipart(source=ontology("a", *(f"C{n}" for n in range(200_000))), target=B)

        def hold(connection):
            """The worker, suspended in the middle of a job."""
            wait_for(lambda: server.ask("POST", "/match").status != 503)
            assert result(server.upload(source=A, target=B)) == set()
            children = psutil.Process(server.process.pid).children()
            (worker,) = (c for c in children if "spawn_main" in " ".join(c.cmdline()))
            idle = worker.cpu_times().user
            connection.request("POST", "/match", long_job, MULTIPART)
            wait_for(lambda: worker.cpu_times().user > idle + 0.05)
            worker.suspend()
            return worker

        assert "--allow-folder" in server.refer(source=Path(__file__), target=Path(__file__)).text
        with server.connect() as connection:
            held = hold(connection)
            assert server.upload(source=" " * 20_000_000, target=B).text.startswith("busy")
            held.kill()
            assert connection.getresponse().status == 500
        with server.connect() as connection:
            held = hold(connection)
        wait_for(lambda: not held.is_running())
        with server.connect() as connection:
            held = hold(connection)
            server.process.send_signal(signal.SIGTERM)
            assert server.process.wait(30) == 0
        assert not held.is_running() and not list(server.temporary.iterdir())
        assert "Traceback" not in server.log.read_text()


def test_only_the_newest_temporary_results_are_kept(tmp_path):
    results = Results(tmp_path, 2)
    for content in (b"1", b"2", b"3"):
        results.save(content)
    assert {file.read_bytes() for file in tmp_path.iterdir()} == {b"2", b"3"}

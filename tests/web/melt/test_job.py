from types import SimpleNamespace

import pytest

from ola2.errors import InputError, Ola2Error, Ola2Warning
from ola2.matching.plan import make_plan
from ola2.registry import PluginError
from ola2.web.melt import job
from tests.alignment.test_edoal import BOTH

ONTOLOGY = b"<http://example.org/Rose> a <http://www.w3.org/2002/07/owl#Class> ."


@pytest.mark.parametrize(
    ("error", "blamed"),
    [
        (InputError("target and source are too large for this matcher."), InputError),
        (InputError("inputAlignment both accepts and rejects a pair."), InputError),
        (PluginError("the source plugin analogy gave a value outside 0 to 1."), Ola2Error),
        (InputError("the model cannot be run. Check its files in /opt/source/m."), Ola2Error),
        (InputError("the model target-tuned gives no finite vectors."), Ola2Error),
    ],
)
def test_only_an_error_about_its_files_is_the_fault_of_the_request(monkeypatch, error, blamed):
    def fail(*_):
        raise error

    monkeypatch.setattr(job, "run_plan", fail)
    with pytest.raises(Ola2Error) as raised:
        job.Matcher(make_plan(), (), 1)({"source": ONTOLOGY, "target": ONTOLOGY})
    assert (raised.type, str(raised.value)) == (blamed, str(error))


def test_complex_correspondences_are_left_out_as_melt_refuses_them(monkeypatch):
    monkeypatch.setattr(job, "run_plan", lambda *_: SimpleNamespace(alignment=lambda: BOTH))
    with pytest.warns(Ola2Warning, match="left out 1 complex correspondence"):
        content = job.Matcher(make_plan(), (), 1)({"source": ONTOLOGY, "target": ONTOLOGY})
    assert b"<level>0<" in content and content.count(b"<Cell>") == 1


def test_an_uploaded_table_may_be_in_a_code_page_but_turtle_may_not():
    table, match = "code;label\n01;Café crème\n", job.Matcher(make_plan(), (), 1)
    other = table.replace("01", "7").encode()
    with pytest.warns(Ola2Warning, match="source is not UTF-8"):
        found = match({"source": table.encode("cp1252"), "target": other})
    assert found == match({"source": table.encode(), "target": other})
    with pytest.raises(InputError, match="source is not valid UTF-8"):
        match({"source": b"# \xe9t\xe9\n" + ONTOLOGY, "target": other})

"""The servers' commands when a package of the `web` extra is absent."""

import sys

import pytest

from ola2.cli import main

pytest.importorskip("fastapi")


@pytest.mark.parametrize("module", ["fastapi", "uvicorn", "python_multipart", "filelock"])
def test_review_names_the_extra_to_install(module, examples, tmp_path, monkeypatch, capsys):
    monkeypatch.setitem(sys.modules, module, None)
    paths = examples / "library.owl", examples / "bookshop.ttl"
    with pytest.raises(SystemExit):
        # The name is refused too, but later, so that no server starts if the check is lost.
        main(["review", *map(str, paths), "--decisions", str(tmp_path / "decisions.rdf")])
    assert "pip install 'ola2[web]'" in capsys.readouterr().err

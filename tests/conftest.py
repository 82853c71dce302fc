import os
from pathlib import Path

import pytest
from hypothesis import settings

from tests.serving import serving

ROOT = Path(__file__).parent.parent

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def oaei():
    """The folder of OAEI tracks, which are other people's work and not in the repository."""
    folder = Path(os.environ.get("OLA2_OAEI", ROOT.parent / "shared" / "oaei"))
    if not folder.is_dir():
        pytest.skip("the OAEI tracks are absent: set OLA2_OAEI to their folder")
    return folder


@pytest.fixture(scope="session")
def examples():
    return ROOT / "ontologies"


@pytest.fixture
def site(monkeypatch):
    """A web server on loopback."""
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with serving() as running:
        yield running

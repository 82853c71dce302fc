import os
from pathlib import Path

import pytest
from hypothesis import settings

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

import os
import shutil
from pathlib import Path

import pytest
from hypothesis import settings

from tests.serving import serving

ROOT = Path(__file__).parent.parent

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


def pytest_configure(config):
    if os.environ.get("OLA2_NO_SKIPS") == "1":
        config.pluginmanager.import_plugin("tests.no_skips")


@pytest.fixture(scope="session", autouse=True)
def own_cache_folder(tmp_path_factory):
    """No test reads or fills the user's."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("OLA2_CACHE", str(tmp_path_factory.mktemp("cache")))
        patch.delenv("OLA2_NO_CACHE", raising=False)
        patch.delenv("OLA2_CACHE_MB", raising=False)
        yield


@pytest.fixture(scope="session")
def oaei():
    """The folder of OAEI tracks, which are other people's work and not in the repository."""
    folder = Path(os.environ.get("OLA2_OAEI", ROOT.parent / "shared" / "oaei"))
    if not folder.is_dir():
        pytest.skip("the OAEI tracks are absent: set OLA2_OAEI to their folder")
    return folder


@pytest.fixture(scope="session")
def graphs(oaei):
    """The folder of graph collections, which are other people's work too."""
    folder = oaei.parent / "graphs"
    if not folder.is_dir():
        pytest.skip("the graph collections are absent: put them in graphs/ beside the OAEI tracks")
    return folder


@pytest.fixture(scope="session")
def wordnet():
    """The folder of the WordNet database."""
    folder = Path(os.environ.get("WNSEARCHDIR", "/usr/share/wordnet"))
    if not (folder / "index.noun").is_file():
        pytest.skip("WordNet is absent: install wordnet-base, or set WNSEARCHDIR to its folder")
    return folder


@pytest.fixture(scope="session")
def downloaded(tmp_path_factory):
    """Gives the folder of a model on the Hugging Face Hub."""

    def downloaded(name):
        from ola2.errors import Ola2Error
        from ola2.knowledge.hub import hub_folder

        with pytest.MonkeyPatch.context() as patch:
            patch.setenv("OLA2_CACHE", str(tmp_path_factory.mktemp("cache")))
            try:
                return hub_folder(name)
            except Ola2Error as error:
                pytest.skip(str(error))

    return downloaded


@pytest.fixture(scope="session")
def minilm(downloaded):
    from ola2.knowledge.hub import RECOMMENDED

    return downloaded(RECOMMENDED)


@pytest.fixture(scope="session")
def examples():
    return ROOT / "ontologies"


@pytest.fixture
def site(monkeypatch):
    """A web server on loopback."""
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with serving() as running:
        yield running


@pytest.fixture(scope="module")
def browser():
    """The system's Chromium, headless.

    Playwright runs an event loop while it is open, in which no other could start: hence the scope.
    """
    program = shutil.which("chromium") or shutil.which("chromium-browser")
    if program is None:
        pytest.skip("Chromium is absent: install the package chromium")
    driver = pytest.importorskip("playwright.sync_api", reason="playwright is absent")
    with driver.sync_playwright() as playwright:
        opened = playwright.chromium.launch(executable_path=program)
        yield opened
        opened.close()


@pytest.fixture
def page(browser):
    """A fresh tab. An uncaught error in a script fails the test."""
    context = browser.new_context(viewport={"width": 1360, "height": 900})
    context.set_default_timeout(20_000)
    tab, errors = context.new_page(), []
    tab.on("pageerror", lambda error: errors.append(str(error)))
    yield tab
    context.close()
    assert not errors

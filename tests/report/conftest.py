import pytest

from ola2.cli import main


@pytest.fixture
def show(page, tmp_path):
    """Opens a report from disk. A script error, a breach of the policy or a request fails."""
    file, faults = tmp_path / "report.html", []
    page.on("pageerror", lambda error: faults.append(error))
    page.on("console", lambda message: faults.append(message.text))
    page.on("request", lambda r: r.url.startswith(file.as_uri()) or faults.append(r.url))

    def show(*command, content=None):
        if content is None:
            with pytest.raises(SystemExit):
                main([*map(str, command), "--report", str(file)])
        else:
            file.write_bytes(content)
        page.goto(file.as_uri())

    yield show
    assert faults == []

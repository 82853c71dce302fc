"""The servers, which need the `web` extra."""

from importlib.util import find_spec

from ola2.errors import Ola2Error


def require_extra() -> None:
    """Call it before importing a server."""
    if not all(map(find_spec, ("fastapi", "filelock", "uvicorn", "python_multipart"))):
        raise Ola2Error("this command needs the web extra. Run: pip install 'ola2[web]'")

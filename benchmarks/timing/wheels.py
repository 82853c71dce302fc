"""Wheels that carry a program or data for the benchmark. They are never installed."""

import hashlib
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path
from tempfile import TemporaryDirectory
from zipfile import ZipFile

from ola2.errors import Ola2Error
from ola2.files.cache import cache_folder


def unpacked(name: str, wheel: str, sha256: str, unpack: Callable[[ZipFile, Path], Path]) -> Path:
    """The cache's folder `name`. The first time, `unpack` makes it inside a scratch folder."""
    home = cache_folder(name)
    if not home.exists():
        home.parent.mkdir(parents=True, exist_ok=True)
        with TemporaryDirectory(dir=home.parent) as scratch:
            pip = [sys.executable, "-m", "pip", "download", "--no-deps", "--only-binary=:all:"]
            got = subprocess.run([*pip, "-d", scratch, wheel], capture_output=True, text=True)
            if got.returncode:
                cause = got.stderr.strip().rpartition("\n")[2]
                raise Ola2Error(f"pip cannot download {wheel}, which carries {name}: {cause}")
            (file,) = Path(scratch).glob("*.whl")
            if hashlib.sha256(file.read_bytes()).hexdigest() != sha256:
                raise Ola2Error(f"{file.name} does not have the expected SHA-256.")
            with ZipFile(file) as files:
                unpack(files, Path(scratch)).rename(home)
    return home

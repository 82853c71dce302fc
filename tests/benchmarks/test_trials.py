"""Each script, as its page says to run it."""

import re
import shutil
import subprocess
import sys
from importlib import import_module

import pytest

from benchmarks import hosts
from benchmarks.script import DOCS
from benchmarks.tables import find_block

ROOT = DOCS.parent
NAMES = sorted(p.stem for p in ROOT.glob("benchmarks/*.py") if "\nSCRIPT =" in p.read_text("utf-8"))
NEED_LOGMAP = {"systems", "ratios", "steps"}


def script(name):
    return import_module(f"benchmarks.{name}").SCRIPT


@pytest.mark.parametrize("name", NAMES)
def test_the_page_has_a_block_for_every_table(name):
    assert all(find_block(script(name).page, block) for block in script(name).blocks)


@pytest.mark.parametrize("name", NAMES)
def test_a_trial_prints_every_table(name):
    if name in ("speed", "search") and sys.platform != "linux":
        pytest.skip("the benchmark needs Linux")
    if name == "integration" and not shutil.which("javac"):
        pytest.skip("the benchmark needs a JDK")
    command = [sys.executable, "-m", f"benchmarks.{name}", "--trial"]
    ended = subprocess.run(command, cwd=ROOT, capture_output=True, encoding="utf-8")
    if name == "cluster" and not hosts.can_be_made():
        assert (ended.returncode, "unshare" in ended.stderr) == (2, True)
        return
    assert ended.returncode == 0, ended.stderr
    printed = re.findall(r"^## (.+)\n\n\|.+\n\| ---.+\n\|", ended.stdout, re.MULTILINE)
    assert printed == [block for block in script(name).blocks if block not in NEED_LOGMAP]

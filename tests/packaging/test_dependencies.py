"""The imports, pyproject.toml, `ola2.extras` and the credits name the same packages."""

import ast
import re
import sys
import tomllib

import pytest

from ola2.extras import MODULES
from tests.conftest import ROOT

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
EXTRAS = {name: some for name, some in PROJECT["optional-dependencies"].items() if name != "dev"}
RUNTIME = PROJECT["dependencies"] + [each for some in EXTRAS.values() for each in some]
UNLIKE_ITS_PACKAGE = {"PyStemmer": "Stemmer", "PyYAML": "yaml", "python-Levenshtein": "Levenshtein"}


def packages(requirements):
    return {re.match(r"[\w-]+", requirement)[0] for requirement in requirements} - {"ola2"}


def modules(requirements):
    return {UNLIKE_ITS_PACKAGE.get(name, name.replace("-", "_")) for name in packages(requirements)}


def imported(path):
    for node in ast.walk(ast.parse(path.read_bytes())):
        match node:
            case ast.Import(names=aliases):
                yield from (alias.name for alias in aliases)
            case ast.ImportFrom(module=name, level=0):
                yield name
            case ast.Call(func=ast.Name(id="import_module"), args=[ast.Constant(value=name)]):
                yield name


def test_what_is_imported_is_what_is_declared():
    own = {"ola2", "evidence"}
    paths = [path for folder in own for path in (ROOT / folder).rglob("*.py")]
    found = {name.partition(".")[0] for path in paths for name in imported(path)}
    assert found - own - {*sys.stdlib_module_names, "_typeshed"} == modules(RUNTIME)


def test_each_extra_is_looked_for_by_its_own_modules():
    declared = {name: modules(requirements) for name, requirements in EXTRAS.items()}
    assert {name: set(some) for name, some in MODULES.items()} == declared


@pytest.mark.parametrize(("page", "names"), [("credits", packages(RUNTIME)), ("install", EXTRAS)])
def test_the_manual_leaves_none_out(page, names):
    text = (ROOT / "docs" / f"{page}.md").read_text("utf-8")
    assert [name for name in names if not re.search(rf"[ `]{name}[ `,]", text)] == []

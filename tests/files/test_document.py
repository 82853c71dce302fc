import gzip

import pytest

from ola2.errors import InputError
from ola2.files.document import read_document


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "is empty"),
        (b"\xef\xbb\xbf \r\n", "is empty"),
        (b"<!-- mirror -->\n<!DOCTYPE html>\n<html></html>", "is an HTML page"),
        (b"\x89PNG\r\n\x1a\n\0\0", "is not a text file"),
        (b"version https://git-lfs.github.com/spec/v1\nsize 12\n", "is a Git LFS pointer"),
        (gzip.compress(b"<html></html>", mtime=0), "is an HTML page"),
        ("# tools\n# bêche\n".encode("cp1252"), "is not valid UTF-8 at line 2"),
        ("# bê".encode()[:-1], "is truncated"),
        (b'<?xml version="1.0" encoding="runes"?><a/>', "declares the unknown encoding RUNES"),
    ],
)
def test_an_unusable_file_gets_one_line_with_its_name_and_the_cause(tmp_path, content, cause):
    path = tmp_path / "tools.owl"
    path.write_bytes(content)
    with pytest.raises(InputError, match=rf"\A.*tools\.owl {cause}.*\Z"):
        read_document(path)


def test_a_missing_file_and_a_directory_are_told_apart(tmp_path):
    with pytest.raises(InputError, match=r"tools\.owl does not exist"):
        read_document(tmp_path / "tools.owl")
    with pytest.raises(InputError, match="is a directory"):
        read_document(tmp_path)


@pytest.mark.parametrize(
    ("declared", "actual"),
    [
        ("ISO-8859-1", "latin-1"),
        ("windows-1252", "cp1252"),
        ("UTF-16", "utf-16"),
        ("UTF-16", "utf-16-be"),
        ("UTF-32", "utf-32-le"),
        ("IBM037", "cp037"),
        ("x-MacRoman", "mac-roman"),
        ("UTF-16", "utf-8"),
        ("ISO-8859-1", "utf-8-sig"),
    ],
)
def test_the_content_is_utf8_whatever_the_file_is_in(tmp_path, declared, actual):
    text = f'<?xml version="1.0" encoding="{declared}"?><tool>bêche</tool>'
    path = tmp_path / "tools.owl"
    path.write_bytes(text.encode(actual))
    assert read_document(path).content == text.encode()

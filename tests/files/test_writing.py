import errno
import os
import stat
from contextlib import ExitStack
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest

from ola2.errors import InputError, Ola2Error
from ola2.files.writing import check_writable, make_folder, write_file


@pytest.fixture
def old(tmp_path):
    path = tmp_path / "out.rdf"
    path.write_bytes(b"old")
    return path


def test_a_file_is_replaced_and_keeps_its_mode(old):
    old.chmod(0o640)
    write_file(old, b"new")
    assert old.read_bytes() == b"new"
    assert stat.S_IMODE(old.stat().st_mode) == 0o640
    assert list(old.parent.iterdir()) == [old]


def test_a_new_file_has_the_mode_of_any_other_new_file(old):
    write_file(old.with_name("new"), b"")
    assert old.with_name("new").stat().st_mode == old.stat().st_mode


def test_a_reader_of_the_old_file_never_sees_the_new_one(old):
    with old.open("rb") as reader:
        write_file(old, b"new")
        assert reader.read() == b"old"


@pytest.mark.parametrize(
    ("fault", "raised"),
    [
        (OSError(errno.ENOSPC, "No space left"), InputError),
        (KeyboardInterrupt(), KeyboardInterrupt),
    ],
)
def test_a_failed_write_leaves_the_old_file_and_no_draft(old, monkeypatch, fault, raised):
    def fail(_):
        raise fault

    monkeypatch.setattr(os, "fsync", fail)
    with pytest.raises(raised):
        write_file(old, b"new")
    assert old.read_bytes() == b"old"
    assert list(old.parent.iterdir()) == [old]


def test_a_symbolic_link_is_followed_and_kept(old):
    link = old.with_name("link")
    link.symlink_to(old.name)
    write_file(link, b"new")
    assert link.is_symlink()
    assert old.read_bytes() == b"new"


def test_a_pipe_is_written_to_and_not_replaced(tmp_path):
    pipe = tmp_path / "pipe"
    os.mkfifo(pipe)
    with os.fdopen(os.open(pipe, os.O_RDONLY | os.O_NONBLOCK), "rb") as reader:
        write_file(pipe, b"new")
        assert reader.read() == b"new"
    assert pipe.is_fifo()


def test_a_descriptor_opened_for_appending_is_appended_to(old):
    with old.open("ab") as stream:
        write_file(f"/dev/fd/{stream.fileno()}", b"new")
    assert old.read_bytes() == b"oldnew"


@pytest.mark.parametrize("attempt", [check_writable, lambda path: write_file(path, b"new")])
@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("absent/out.rdf", "does not exist"),
        (".", "it is a folder"),
        ("absent/", "it is a folder"),
        ("out.rdf/inner", "is a file, not a folder"),
        ("x" * 300, "too long"),
    ],
)
def test_an_impossible_output_is_named_with_its_cause(old, attempt, name, cause):
    path = f"{old.parent}/{name}"
    with pytest.raises(InputError, match=cause) as raised:
        attempt(path)
    assert path in str(raised.value)
    assert list(old.parent.iterdir()) == [old]


@pytest.fixture
def ordinary_folder():
    """A folder of a user whom permissions bind. Root gives up its rights while the test runs."""
    with ExitStack() as stack:
        # Not tmp_path, whose parents only their owner may enter.
        folder = Path(stack.enter_context(TemporaryDirectory()))
        if os.getuid() == 0:
            nobody = 65534
            try:
                os.chown(folder, nobody, -1)
                os.setresuid(nobody, nobody, 0)
            except (AttributeError, OSError):
                pytest.skip("root may write to any file, and cannot become another user here")
            stack.callback(os.setresuid, 0, 0, 0)
        yield folder


def test_a_read_only_file_is_kept(ordinary_folder):
    old = ordinary_folder / "out.rdf"
    write_file(old, b"old")  # So the folder is not what refuses below.
    old.chmod(0o444)
    with pytest.raises(InputError, match="permission denied"):
        write_file(old, b"new")
    assert old.read_bytes() == b"old"


@pytest.mark.parametrize("link", [os.symlink, os.link])
def test_an_input_is_refused_as_output_under_any_name(old, link):
    link(old, old.with_name("alias"))
    with pytest.raises(Ola2Error, match="also an input"):
        check_writable(old.with_name("alias"), inputs=[old.with_name("absent"), old])


def test_checking_changes_nothing(old):
    check_writable(old)
    check_writable(old.with_name("new"))
    assert list(old.parent.iterdir()) == [old]
    assert old.read_bytes() == b"old"


def test_a_file_is_no_output_folder(old):
    with pytest.raises(InputError, match="is a file, not a folder"):
        make_folder(old)

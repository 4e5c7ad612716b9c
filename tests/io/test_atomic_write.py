"""A set of files is written whole, or not at all."""

import errno
import os
import stat
import sys
from pathlib import Path

import pytest

from tradeoff.errors import InputError
from tradeoff.io import atomic_write
from tradeoff.io.atomic_write import check_folder, write_files

on_unix = pytest.mark.skipif(sys.platform == "win32", reason="it needs Unix's links, modes or renaming")


def tree(folder):
    return {path.relative_to(folder).as_posix(): path.is_file() and path.read_bytes() for path in folder.rglob("*")}


def refuse(*_, **__):
    raise PermissionError(errno.EACCES, "Access is denied")


@pytest.fixture
def files(tmp_path):
    """New contents for three files that exist, and for one in a folder that does not."""
    for name in "abc":
        (tmp_path / name).write_bytes(f"old {name}".encode())
    return {tmp_path / name: b"new\n" for name in ("a", "deep/er/d", "b", "c")}


def test_files_are_replaced_byte_for_byte_and_nothing_is_left_over(files, tmp_path):
    write_files(files)
    assert tree(tmp_path) == dict.fromkeys(["a", "b", "c", "deep/er/d"], b"new\n") | {"deep": False, "deep/er": False}


@pytest.mark.parametrize("locked, hard_links", [("a", True), ("c", True), ("b", False)])
def test_a_locked_file_leaves_all_as_it_was(files, lock, tmp_path, monkeypatch, locked, hard_links):
    before = tree(tmp_path)
    lock(tmp_path / locked)
    if not hard_links:
        monkeypatch.setattr(os, "link", refuse)
    with pytest.raises(InputError, match=f"{locked}: it cannot be replaced: another program has it open"):
        write_files(files)
    assert tree(tmp_path) == before


def test_a_file_that_a_scanner_holds_for_a_moment_is_written(tmp_path, monkeypatch):
    turns = iter([refuse, refuse, os.replace])
    monkeypatch.setattr(os, "replace", lambda *paths: next(turns)(*paths))
    write_files({tmp_path / "a": b"new"})
    assert tree(tmp_path) == {"a": b"new"}


def test_a_swap_that_fails_with_the_old_file_moved_aside_is_undone(files, tmp_path, monkeypatch):
    def half_swap(change):
        change.target.rename(change.old)
        raise OSError(errno.EINVAL, "Unable to move the replacement file")

    before = tree(tmp_path)
    monkeypatch.setattr(atomic_write, "_swap", half_swap)
    with pytest.raises(InputError, match="Unable to move"):
        write_files(files)
    assert tree(tmp_path) == before


@on_unix
def test_old_contents_that_cannot_be_put_back_are_kept_and_named(files, tmp_path, monkeypatch):
    turns = iter([os.replace])
    monkeypatch.setattr(os, "replace", lambda *paths: next(turns, refuse)(*paths))
    with pytest.raises(InputError) as caught:
        write_files(files)
    assert Path(caught.value.faults[-1].fix.removeprefix("its earlier contents are in ")).read_bytes() == b"old a"


def test_a_full_disk_leaves_all_as_it_was(files, fill_disk, tmp_path):
    before = tree(tmp_path)
    fill_disk(10)
    with pytest.raises(InputError, match=r"c: the disk is full\.\n  Fix: free some space"):
        write_files(files | {tmp_path / "c": b"x" * 11})
    assert tree(tmp_path) == before


@on_unix
@pytest.mark.parametrize("mode", [0o600, 0o664])
def test_a_file_keeps_its_permissions_and_owner_but_not_its_date(files, tmp_path, mode):
    (tmp_path / "a").chmod(mode)
    os.utime(tmp_path / "a", (0, 0))
    owner = (12, 34) if os.geteuid() == 0 else (os.geteuid(), os.getegid())
    os.chown(tmp_path / "a", *owner)
    write_files(files)
    found = (tmp_path / "a").stat()
    assert (stat.S_IMODE(found.st_mode), found.st_uid, found.st_gid) == (mode, *owner) and found.st_mtime > 0


def test_a_read_only_file_is_not_replaced(files, tmp_path, monkeypatch):
    before = tree(tmp_path)
    # Root may write to anything, whatever its mode.
    monkeypatch.setattr(os, "access", lambda path, _: path.name != "b")
    with pytest.raises(InputError, match="read-only"):
        write_files(files)
    assert tree(tmp_path) == before


@on_unix
@pytest.mark.parametrize("target", ["a", "not-yet"])
def test_a_link_is_written_through(files, tmp_path, target):
    (tmp_path / "link").symlink_to(target)
    write_files({tmp_path / "link": b"through"})
    assert (tmp_path / "link").is_symlink() and (tmp_path / target).read_bytes() == b"through"


@on_unix
def test_only_an_ordinary_file_is_replaced(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    (tmp_path / "folder").mkdir()
    (tmp_path / "loop").symlink_to("loop")
    for name, said in (("pipe", "not an ordinary file"), ("folder", "it is a folder"), ("loop", "cannot be written")):
        with pytest.raises(InputError, match=said):
            write_files({tmp_path / name: b""})


@pytest.mark.parametrize("name", ["aux.toml", "CON", "com1.problem.toml", "nul/boat.toml", "gear 2:1.toml", "what?"])
def test_names_that_windows_keeps_for_itself_are_refused_there(tmp_path, monkeypatch, name):
    monkeypatch.setattr(atomic_write, "_WINDOWS", True)
    write_files({tmp_path / "auxiliary.toml": b""})
    with pytest.raises(InputError, match="Windows does not allow the name"):
        write_files({tmp_path / name: b""})


@pytest.mark.parametrize("name", [".", "new/deeper"])
def test_checking_a_folder_tries_it_and_leaves_no_trace(tmp_path, monkeypatch, name):
    check_folder(tmp_path / name, "--out")
    monkeypatch.setattr(Path, "open", refuse)
    with pytest.raises(InputError, match=r"--out: it cannot be written \(Access is denied\)"):
        check_folder(tmp_path / name, "--out")
    assert not list(tmp_path.iterdir())


def test_a_file_is_no_folder(files, tmp_path):
    with pytest.raises(InputError, match="a: --out: it is a file, not a folder"):
        check_folder(tmp_path / "a" / "below", "--out")

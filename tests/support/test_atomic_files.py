"""Saving never destroys what `open` would spare, wherever a file is written."""

import errno
import os
import shutil
import stat
import struct
from contextlib import contextmanager
from pathlib import Path

import pytest

import tfpl_formulas as tf
from tfpl_formulas.support.atomic_files import replacing

NOBODY = 65534
TABLE = "N,u,v,w,excess,tfpls\n2,01,01,10,1,2\n"
SAVERS = {
    "table": lambda name: tf.table(1, 1, 1).save(name),
    "polynomials": lambda name: tf.fpl_polynomials(2).save(name),
    "picture": lambda name: tf.draw("01").save(name),
}
COMMANDS = [("table", 1, 1), ("draw", "ferrers", "01", "--format", "svg"), ("fpl", "()")]
posix = pytest.mark.skipif(os.name == "nt", reason="needs POSIX links and permissions")
as_root = pytest.mark.skipif(os.name == "nt" or os.geteuid() != 0, reason="changes the owner")


@pytest.fixture(autouse=True)
def keep(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    tmp_path.chmod(0o777)
    Path("keep.tex").write_text("old")
    return Path("keep.tex")


@contextmanager
def ordinary_user():
    """Root may write anything, so it steps down. Load any module before that."""
    user = os.geteuid()
    os.seteuid(user or NOBODY)
    try:
        yield
    finally:
        os.seteuid(user)


def write(name, text="new"):
    with replacing(name) as file:
        file.write(text)


def folder():
    return {x.name: os.readlink(x) if x.is_symlink() else x.read_text() for x in Path().iterdir()}


@pytest.mark.parametrize("save", SAVERS.values(), ids=SAVERS)
@posix
def test_a_protected_file_is_refused(keep, save):
    save("first.tex")
    keep.chmod(0o444)
    if os.geteuid() == 0:
        os.chown(keep, NOBODY, 0)
    before = folder()
    with ordinary_user(), pytest.raises(PermissionError, match=r"keep\.tex"):
        save("keep.tex")
    assert folder() == before


@pytest.mark.parametrize(
    "name",
    ["new.tex/", "keep.tex/", "keep.tex/.", "absent/../keep.tex", "loop.tex", "slash.tex"],
)
@posix
def test_a_name_that_open_refuses_is_refused_everywhere(tfpl, name):
    os.symlink("loop.tex", "loop.tex")
    os.symlink("keep.tex/", "slash.tex")
    before = folder()
    with pytest.raises(OSError, match=name):
        open(name, "w")  # noqa: SIM115
    for save in SAVERS.values():
        with pytest.raises((OSError, ValueError)):
            save(name)
    for command in COMMANDS:
        status, _, message = tfpl(*command, "-o", name)
        assert (status, message.startswith(f"tfpl: error: {name}: ")) == (2, True)
    assert folder() == before


def test_an_empty_name_is_refused_before_the_work():
    with pytest.raises(FileNotFoundError):
        replacing("").__enter__()


@pytest.mark.parametrize("mode", ["ab", "r+b"])
@posix
def test_a_descriptor_goes_on_from_where_it_stands(tfpl, keep, mode):
    with open(keep, mode, buffering=0) as log:
        log.seek(0, os.SEEK_END)
        os.symlink(f"/dev/fd/{log.fileno()}", "stdout")  # That is what /dev/stdout is.
        assert tfpl("table", 1, 1, "--excess", 1, "-o", "stdout") == (0, "", "")
        log.write(b"after")
    assert keep.read_text() == f"old{TABLE}after"


@posix
def test_a_descriptor_that_is_only_read_is_not_written(keep):
    with open(keep) as source, pytest.raises(OSError, match="descriptor"):
        write(f"/dev/fd/{source.fileno()}")
    assert keep.read_text() == "old"


@posix
def test_a_named_pipe_stays_one():
    os.mkfifo("pipe")
    with open(os.open("pipe", os.O_RDONLY | os.O_NONBLOCK), "rb") as reader:
        write("pipe")
        assert reader.read() == b"new"
    assert stat.S_ISFIFO(os.stat("pipe").st_mode)


@posix
def test_a_link_to_a_file_that_is_still_absent_stays_a_link():
    os.symlink("real", "link")
    write("link")
    assert folder() == {"keep.tex": "old", "link": "real", "real": "new"}


@pytest.mark.parametrize("text", ["", "n", "longer than before"])
def test_a_file_keeps_its_other_names(keep, text):
    os.link(keep, "other")
    write(keep, text)
    assert folder() == {"keep.tex": text, "other": text}


@pytest.mark.parametrize("save", SAVERS.values(), ids=SAVERS)
def test_a_file_that_another_program_has_open_is_written(keep, save):
    save("first.tex")
    with open(keep):
        save(keep)
    assert folder() == dict.fromkeys(["keep.tex", "first.tex"], Path("first.tex").read_text())


@pytest.mark.parametrize("name", ["keep.tex", "new.tex"])
@pytest.mark.parametrize("error", [OSError(errno.ENOSPC, "full"), KeyboardInterrupt()])
def test_nothing_changes_if_the_text_is_not_finished(name, error):
    def fail():
        with replacing(name) as file:
            print("half", file=file, flush=True)
            raise error

    with pytest.raises(type(error)):
        fail()
    assert folder() == {"keep.tex": "old"}


def break_the_copy_once(monkeypatch, error):
    copy = shutil.copyfileobj

    def breaking(source, file):
        monkeypatch.setattr(shutil, "copyfileobj", copy)
        file.write(source.read(1))
        raise error

    monkeypatch.setattr(shutil, "copyfileobj", breaking)


def test_ctrl_c_during_the_copy_finishes_it(keep, monkeypatch):
    break_the_copy_once(monkeypatch, KeyboardInterrupt())
    with pytest.raises(KeyboardInterrupt):
        write(keep)
    assert folder() == {"keep.tex": "new"}


def test_a_copy_that_fails_keeps_the_finished_text_and_says_where(tfpl, monkeypatch):
    break_the_copy_once(monkeypatch, OSError(errno.ENOSPC, "full"))
    Path("keep.csv").write_text("old")
    status, _, message = tfpl("table", 1, 1, "--excess", 1, "-o", "keep.csv")
    (draft,) = Path().glob("*.part")
    assert (status, draft.read_text()) == (3, TABLE)
    assert f"the finished text is kept in {draft}" in message


def test_a_file_is_written_in_a_folder_that_is_mounted_read_only(keep, monkeypatch):
    system_open = os.open

    def refusing(name, flags, mode=0o777):
        if not (os.path.dirname(name) or os.path.exists(name)):
            raise OSError(errno.EROFS, "read-only", name)
        return system_open(name, flags, mode)

    monkeypatch.setattr(os, "open", refusing)
    write(keep)
    with pytest.raises(OSError, match=r"read-only: 'new\.tex'"):
        write("new.tex")
    assert folder() == {"keep.tex": "new"}


def test_the_right_to_write_is_asked_for_before_the_work_as_open_asks(keep, monkeypatch):
    """Linux's protected_regular refuses another user's file only to an open with O_CREAT."""
    system_open = os.open

    def protecting(name, flags, mode=0o777):
        if name == "keep.tex" and flags & os.O_CREAT:
            raise PermissionError(errno.EACCES, "protected", name)
        return system_open(name, flags, mode)

    monkeypatch.setattr(os, "open", protecting)
    with pytest.raises(PermissionError):
        replacing(keep).__enter__()


def test_a_file_does_not_take_the_default_access_list_of_its_folder(keep):
    # Each entry has a tag, permissions and a user: owner, one named user, group, mask, others.
    entries = [(1, 6, -1), (2, 4, NOBODY), (4, 4, -1), (16, 4, -1), (32, 0, -1)]
    access = struct.pack("<I", 2) + b"".join(struct.pack("<HHi", *x) for x in entries)
    keep.chmod(0o640)
    try:
        os.setxattr(".", "system.posix_acl_default", access)
    except (AttributeError, OSError):
        pytest.skip("this file system has no access lists")
    write(keep)
    write("new.tex")
    assert "system.posix_acl_access" in os.listxattr("new.tex")
    assert "system.posix_acl_access" not in os.listxattr(keep)


@posix
def test_a_file_is_written_in_a_protected_folder(keep):
    write(keep, "old")
    keep.chmod(0o666)
    Path().chmod(0o555)
    with ordinary_user():
        write(keep)
    assert folder() == {"keep.tex": "new"}


@as_root
def test_a_file_keeps_its_owner(keep):
    keep.chmod(0o666)
    with ordinary_user():
        write(keep)
    assert (keep.stat().st_uid, keep.read_text()) == (0, "new")
    os.chown(keep, NOBODY, NOBODY)
    write(keep, "newer")
    assert (keep.stat().st_uid, keep.stat().st_gid, keep.read_text()) == (NOBODY, NOBODY, "newer")


@posix
def test_a_private_file_has_a_private_draft_and_gets_a_new_date(keep):
    keep.chmod(0o600)
    os.utime(keep, (0, 0))
    with replacing(keep):
        assert [stat.S_IMODE(x.stat().st_mode) for x in Path().iterdir()] == [0o600, 0o600]
    assert keep.stat().st_mtime > 0


def test_a_file_keeps_its_extended_attributes(keep):
    try:
        os.setxattr(keep, "user.origin", b"mine")
    except (AttributeError, OSError):
        pytest.skip("this file system has none")
    write(keep)
    assert os.getxattr(keep, "user.origin") == b"mine"

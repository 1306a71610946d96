import errno
import os

import pytest
from django.core.exceptions import SuspiciousFileOperation
from django.core.files.base import ContentFile

from appraisal.storage import WholeFileStorage


def files_in(folder):
    return sorted(path.name for path in folder.rglob("*") if path.is_file())


def test_a_write_that_breaks_off_leaves_no_file(tmp_path):
    class Breaking(ContentFile):
        def chunks(self, chunk_size=None):
            yield b"the first half"
            assert not (tmp_path / "a/photo.jpg").exists()
            raise OSError(errno.ENOSPC, "No space left on device")

    with pytest.raises(OSError, match="No space"):
        WholeFileStorage(tmp_path).save("a/photo.jpg", Breaking(b""))
    assert files_in(tmp_path) == []


def test_two_files_that_race_for_one_name_are_both_kept(tmp_path):
    storage = WholeFileStorage(tmp_path)

    class Overtaken(ContentFile):
        def chunks(self, chunk_size=None):
            storage.save("photo.jpg", ContentFile(b"quick"))
            yield b"slow"

    name = storage.save("photo.jpg", Overtaken(b""))
    assert (tmp_path / "photo.jpg").read_bytes() == b"quick"
    assert (tmp_path / name).read_bytes() == b"slow"


def test_a_name_cannot_leave_the_folder(tmp_path):
    with pytest.raises(SuspiciousFileOperation):
        WholeFileStorage(tmp_path / "files").save("../photo.jpg", ContentFile(b"x"))


def test_only_old_leftovers_of_a_killed_writer_are_discarded(tmp_path):
    (tmp_path / ".partial").mkdir()
    old, recent = tmp_path / ".partial" / "old", tmp_path / ".partial" / "recent"
    old.touch()
    recent.touch()
    os.utime(old, (0, 0))
    WholeFileStorage(tmp_path).discard_leftovers()
    assert (old.exists(), recent.exists()) == (False, True)


def test_a_file_is_saved_though_windows_will_not_delete_its_draft(tmp_path, monkeypatch):
    def refuse(path):
        raise PermissionError(errno.EACCES, "The file is being used by another process")

    monkeypatch.setattr("pathlib.Path.unlink", refuse)
    assert WholeFileStorage(tmp_path).save("photo.jpg", ContentFile(b"x")) == "photo.jpg"
    assert (tmp_path / "photo.jpg").read_bytes() == b"x"

"""Whatever is done to a backup's file, it is either read as written or refused."""

import random

import pytest

from appraisal.errors import Refused
from appraisal.station.backup import container, encryption, restoring

CONTENT = {
    "backup.json": b'{"format": 1, "migrations": []}',
    "files/报告 1.pdf": random.Random(1).randbytes(40_000),
    "files/empty": b"",
}


@pytest.fixture(params=[None, "a long passphrase"], ids=["plain", "encrypted"])
def passphrase(request, monkeypatch):
    monkeypatch.setattr(encryption, "_key", lambda typed, salt: (salt + typed.encode() * 32)[:32])
    return request.param


def written(path, passphrase, content=CONTENT):
    with container.writing(path, passphrase) as backup:
        for name, data in content.items():
            backup.add(name, data)
    return path.read_bytes()


def read(path, passphrase):
    return {name: file.read() for name, file in container.members(path, passphrase)}


def test_no_flipped_byte_and_no_cut_gives_other_content(tmp_path, passphrase):
    path = tmp_path / "backup"
    whole, refused = written(path, passphrase), 0
    assert read(path, passphrase) == CONTENT
    assert (CONTENT["files/报告 1.pdf"][:50] in whole) == (passphrase is None)
    for place in [*range(0, len(whole), 512), *range(7, len(whole), 193)]:
        flipped = whole[:place] + bytes([whole[place] ^ 1]) + whole[place + 1 :]
        for spoiled in (flipped, whole[:place]):
            path.write_bytes(spoiled)
            try:
                assert read(path, passphrase) == CONTENT  # Only a tar's padding was touched.
                assert passphrase is None
            except Refused:
                refused += 1
    assert refused > 500


def test_a_failed_backup_leaves_the_earlier_one_and_nothing_else(tmp_path, passphrase):
    before = written(tmp_path / "backup", passphrase)
    with pytest.raises(OSError), container.writing(tmp_path / "backup", passphrase) as backup:
        backup.add("backup.json", b"{}")
        raise OSError("No space left on device")
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [before]


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ({"keys/../../outside": b""}, "damaged"),
        ({"backup.json": b'{"format": 2}'}, "newer version"),
        ({"backup.json": b'{"format": 1, "migrations": [["jobs", "9999_x"]]}'}, "jobs.9999_x"),
    ],
)
def test_a_backup_that_this_version_cannot_use_is_refused(tmp_path, change, reason):
    written(tmp_path / "backup", None, CONTENT | change)
    with pytest.raises(Refused, match=reason):
        restoring.check(tmp_path / "backup", None)

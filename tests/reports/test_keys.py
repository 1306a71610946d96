import stat
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest
from cryptography import x509
from django.db import connection

from reports import keys
from reports.pki import certificates
from reports.pki.certificates import Holder


@pytest.fixture(autouse=True)
def empty_data_folder(settings, tmp_path, db):
    settings.DATA_DIR = tmp_path
    settings.SIGNING_KEY_BITS = 2048


def test_a_second_start_keeps_the_keys_of_the_first():
    keys.ensure_keys()
    before = {path.name: path.read_bytes() for path in keys.folder().iterdir()}
    keys.ensure_keys()
    assert {path.name: path.read_bytes() for path in keys.folder().iterdir()} == before


def test_only_the_owner_can_read_a_private_key():
    keys.ensure_keys()
    private = [path for path in keys.folder().iterdir() if b"PRIVATE KEY" in path.read_bytes()]
    assert [stat.S_IMODE(path.stat().st_mode) for path in private] == [0o600, 0o600]


def test_starts_at_the_same_moment_agree_on_one_authority():
    def seal(name):
        with closing(connection):
            return keys.seal(name)

    with ThreadPoolExecutor(3) as pool:
        seals = list(pool.map(seal, ["示范鉴定站"] * 3))
    published = x509.load_pem_x509_certificate((keys.folder() / keys.PUBLIC_FILE).read_bytes())
    assert all(certificates.issued_by(seal.certificate, published) for seal in seals)


def test_the_seal_follows_the_stations_name_however_long():
    name = "示范省农业机械技术推广站（示范省农业机械试验鉴定站）"
    first = keys.seal("示范鉴定站")
    assert keys.seal("示范鉴定站").certificate == first.certificate
    assert Holder.of(keys.seal(name).certificate) == Holder(certificates.SEAL, name, "seal")


def test_a_station_that_has_certified_nobody_starts_afresh():
    first = keys.authority_certificate()
    (keys.folder() / keys.AUTHORITY_FILE).unlink()
    keys.prepare()
    published = x509.load_pem_x509_certificate((keys.folder() / keys.PUBLIC_FILE).read_bytes())
    assert published != first and certificates.issued_by(keys.seal("站").certificate, published)

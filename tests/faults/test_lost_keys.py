"""Real processes, on a station whose keys/ is gone."""

import shutil
import sys

import pytest

from tests.support.installations import QUICK, Installation
from tests.support.servers import Process, environment, free_port

pytestmark = pytest.mark.faults


def test_the_server_and_a_worker_refuse_and_the_advice_works(demo_folder, tmp_path):
    site = Installation(shutil.copytree(demo_folder, tmp_path / "data"), **QUICK)
    site.manage("backup", tmp_path / "backup")
    site.rows("UPDATE accounts_company SET address = 'newer than the backup'")
    shutil.rmtree(site.folder / "keys")
    (site.folder / "secret-key").unlink()

    refused = site.manage("serve", "--port", free_port(), check=False)
    assert refused.returncode == 1 and "restore_keys" in refused.stderr
    assert "Traceback" not in refused.stderr
    command = [sys.executable, "-m", "celery", "-A", "appraisal.celery", "worker", "--pool=solo"]
    with Process(command, tmp_path / "log", env=environment(site.folder, **QUICK)) as worker:
        worker.expect("restore_keys")
        assert worker.popen.wait(60) == 1
    assert not (site.folder / "keys").exists()

    site.manage("restore_keys", tmp_path / "backup")
    key = "keys/authority.key"
    assert (site.folder / key).read_bytes() == (demo_folder / key).read_bytes()
    assert set(site.column("SELECT address FROM accounts_company")) == {"newer than the backup"}

"""Every input that the fuzzer has broken a reader with, and the seeds that it starts from."""

from pathlib import Path

import pytest

from tests.fuzzing.targets import TARGETS

FINDINGS = sorted(Path(__file__).parent.glob("findings/*"))


@pytest.mark.parametrize("name", TARGETS)
def test_a_reader_reads_or_refuses_each_seed_and_finding(name):
    target, seeds = TARGETS[name]
    found = [path.read_bytes() for path in FINDINGS if path.name.startswith(f"{name}-")]
    for data in [*seeds(), *found]:
        target(data)

"""Pure functions of the product that most tests call with the same few arguments."""

from functools import lru_cache

import pytest

from appraisal.applications import uploads
from fieldtests.views import tablet
from outlines.rules import typed

# Each with the number of results to keep.
REPEATED = [
    (uploads, "_decode", 16),  # The sample photos.
    (tablet, "export", 16),  # An outline, which every new tablet fetches.
    (typed, "number", 4096),  # The examples' values, which every judgement reads.
    (typed, "tidy", 4096),
]


@pytest.fixture(scope="session", autouse=True)
def reuse_results():
    with pytest.MonkeyPatch.context() as patch:
        for module, name, size in REPEATED:
            patch.setattr(module, name, lru_cache(size)(getattr(module, name)))
        yield

"""Pure functions of the product that most tests call with the same few arguments."""

from functools import lru_cache

import pytest

from appraisal.applications import uploads
from fieldtests.views import tablet

# A sample photo's preview, and an outline as a new tablet fetches it.
REPEATED = [(uploads, "_preview"), (tablet, "export")]


@pytest.fixture(scope="session", autouse=True)
def reuse_results():
    with pytest.MonkeyPatch.context() as patch:
        for module, name in REPEATED:
            patch.setattr(module, name, lru_cache(16)(getattr(module, name)))
        yield

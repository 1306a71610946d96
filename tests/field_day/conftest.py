"""An inspector's day with a tablet. The fixtures are those of the other field tests."""

from tests.fieldtests.conftest import *  # noqa: F403
from tests.fieldtests.conftest import _english  # noqa: F401

from tests.instruments.conftest import _english, application  # noqa: F401

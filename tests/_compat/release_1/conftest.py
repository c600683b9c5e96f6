from ...runner.conftest import project  # noqa: F401

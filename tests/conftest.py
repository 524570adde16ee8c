import pytest
from hypothesis import HealthCheck, settings

pytest.register_assert_rewrite("tests.oracle")

_common = {"deadline": None, "database": None, "suppress_health_check": list(HealthCheck)}
settings.register_profile("quick", max_examples=60, derandomize=True, **_common)
settings.register_profile("brief", max_examples=12, derandomize=True, **_common)
settings.register_profile("thorough", max_examples=2000, **_common)
settings.load_profile("quick")

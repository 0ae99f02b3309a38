import pytest
from hypothesis import HealthCheck, settings
from starlette.testclient import TestClient

from paravent.api.app import create_app
from paravent.api.settings import Settings
from paravent.engine.loading import load

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(scope="session", autouse=True)
def private_cache(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("XDG_CACHE_HOME", str(tmp_path_factory.mktemp("cache")))
        yield


@pytest.fixture(scope="session")
def program(private_cache):
    return load()


@pytest.fixture(scope="session")
def client(private_cache):
    with TestClient(create_app(Settings())) as client:
        yield client

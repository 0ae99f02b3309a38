import pytest
from starlette.testclient import TestClient

from paravent.api.app import create_app
from paravent.api.settings import Settings


@pytest.fixture(scope="package")
def client(private_cache):
    with TestClient(create_app(Settings())) as client:
        yield client

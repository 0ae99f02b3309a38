import gc
from contextlib import suppress
from tempfile import TemporaryDirectory

import pytest
from hypothesis import HealthCheck, settings
from starlette.testclient import TestClient

from paravent.api.app import create_app
from paravent.api.settings import Settings
from paravent.engine.cache_folder import cache_folder
from paravent.engine.loading import load

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")
gc.set_threshold(100_000)  # As the command does: most objects here are rules, and no garbage.

LARGE_PROGRAM = 1_000_000
"""In bytes. One of this size takes seconds to compile."""


def pytest_configure(config):
    """Use an empty cache of this process's own, from before test modules load packs."""
    folder, patch = TemporaryDirectory(prefix="paravent-tests-"), pytest.MonkeyPatch()
    config.add_cleanup(folder.cleanup)
    config.add_cleanup(patch.undo)
    patch.setenv("XDG_CACHE_HOME", folder.name)
    # Or each process that a test starts would compile the package's source again.
    patch.delenv("PYTHONDONTWRITEBYTECODE", raising=False)


def pytest_sessionfinish():
    gc.freeze()  # Or pytest would spend seconds collecting the whole heap, five times over.


@pytest.fixture(scope="session")
def large_programs(tmp_path_factory, worker_id):
    """A folder of compiled packs, which the workers of one run share."""
    own = tmp_path_factory.getbasetemp()
    folder = (own if worker_id == "master" else own.parent) / "programs"
    folder.mkdir(exist_ok=True)
    return folder


@pytest.fixture(autouse=True)
def compiled_once(large_programs):
    """Keep the large programs in the cache, which holds eight and would lose them to small ones."""
    cache = cache_folder()
    link_large_programs(large_programs, cache)
    yield
    link_large_programs(cache, large_programs)


def link_large_programs(source, target):
    for path in source.glob("*.program"):
        with suppress(OSError):  # As when it is there already.
            if path.stat().st_size > LARGE_PROGRAM:
                (target / path.name).hardlink_to(path)


@pytest.fixture(scope="session")
def program():
    return load()


@pytest.fixture(scope="session")
def client():
    with TestClient(create_app(Settings())) as client:
        yield client

import pytest

from paravent.engine.compiler.linker import link
from tests.intake.samples import RULES
from tests.projects import pack


@pytest.fixture(scope="session")
def small():
    """A program with one input of each type, which no shipped pack can change."""
    return link([pack(RULES)])

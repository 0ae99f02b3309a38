import re
from importlib.metadata import version
from pathlib import Path

import paravent
from paravent.audit.verify import verify
from paravent.engine.loading import load
from tests.audit.small_pack import PROJECT, RULES, decided, saved
from tests.authoring.yard_pack import saved as save_pack
from tests.projects import pack

HERE = Path(__file__).parent


def test_the_fingerprint_is_a_sha256_that_no_language_or_order_of_fields_changes():
    fingerprint = decided().fingerprint
    assert re.fullmatch("[0-9a-f]{64}", fingerprint)
    assert saved("fr")["fingerprint"] == saved("en")["fingerprint"] == fingerprint
    assert decided(dict(reversed(PROJECT.items()))).fingerprint == fingerprint
    assert decided(PROJECT | {"name": "Hangar"}).fingerprint != fingerprint


def test_a_report_saved_by_the_first_release_is_still_confirmed(tmp_path):
    """Never write this file again: if this fails, reports in users' archives no longer verify."""
    result = verify(
        load([save_pack(tmp_path / "test", pack(RULES))], ["test"]),
        (HERE / "format-1.json").read_bytes(),
    )
    assert (result.status, result.differences) == ("agrees", ())


def test_a_report_names_the_release_that_made_it():
    assert saved()["release"] == paravent.__version__ == version("paravent")

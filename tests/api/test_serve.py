import socket

import httpx
import pytest

from benchmarks.serving import HOST, serving
from paravent.cli import main
from paravent.cli.serve import startup_messages
from tests.api.samples import PORCH_PACK


def test_workers_share_the_packs_and_log_no_project():
    project = {"format": 1, "name": "confidentiel", "porches": [{"id": "a", "depth": "201 cm"}]}
    with serving("--workers", "2", "--rules", str(PORCH_PACK)) as server:
        with httpx.Client(base_url=server.url, timeout=120, trust_env=False) as client:
            report = client.post("/v1/check", json=project).json()
            pdf = client.post("/v1/check?format=pdf", json=project)
            verified = client.post("/v1/verify", files={"file": ("r.pdf", pdf.content)}).json()
            refused = client.post("/v1/check", json={**project, "confidentiel": 1})
        log = server.log.read_text()
    assert report["verdict"] == "fail" and refused.status_code == 422
    assert (verified["status"], verified["fingerprint"]) == ("agrees", report["fingerprint"])
    assert len(log.splitlines()) == 1 and "confidentiel" not in log


@pytest.mark.parametrize(
    ("address", "tokens", "warned"),
    [
        ("127.0.0.1", (), False),
        ("::1", (), False),
        ("0.0.0.0", (), True),
        ("::", (), True),
        ("192.0.2.1", (), True),
        ("0.0.0.0", ("a-long-example-token",), False),
    ],
)
def test_listening_beyond_loopback_without_a_token_is_warned_of(address, tokens, warned):
    message = " ".join(line.fr for line in startup_messages(address, 8000, tokens))
    assert ("PARAVENT_TOKENS" in message) is warned


def test_a_port_in_use_is_reported(capsys):
    with socket.create_server((HOST, 0)) as taken:
        status = main(["serve", "--port", str(taken.getsockname()[1])])
    assert status == 2 and "--port" in capsys.readouterr().err


@pytest.mark.parametrize("option", [("--port", "70000"), ("--workers", "0")])
def test_an_option_out_of_range_is_refused(capsys, option):
    assert main(["serve", *option]) == 2
    assert option[0] in capsys.readouterr().err

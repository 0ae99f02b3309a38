"""Jobs that crash, hang or are abandoned cost one request, and leave nothing behind."""

import asyncio
import json
import os
import signal
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from http.client import HTTPConnection

import httpx
import pytest
from starlette.testclient import TestClient

from benchmarks.processes import descendants, is_running
from benchmarks.projects import with_openings
from benchmarks.serving import HOST, serving
from paravent.api.app import create_app
from paravent.api.routes import check
from paravent.api.settings import Settings
from tests.api import failing_writer
from tests.api.assertions import assert_error
from tests.projects import EXAMPLES, example
from tests.waiting import until

JSON = {"Content-Type": "application/json"}


@contextmanager
def failing_server(monkeypatch, **settings):
    monkeypatch.setattr(check, "write_report", failing_writer.write_report)
    with TestClient(create_app(Settings(**settings))) as client:

        def post(name, form="pdf"):
            return client.post(f"/v1/check?format={form}", json={"format": 1, "name": name})

        yield post, client.app.state.service


@contextmanager
def time_limit(pool, seconds):
    normal, pool.limits = pool.limits, pool.limits._replace(seconds=seconds)
    yield
    pool.limits = normal


@pytest.mark.parametrize("form", ["pdf", "html", "json"])
def test_a_crashed_or_stuck_worker_fails_only_one_request(monkeypatch, form):
    with failing_server(monkeypatch) as (post, service):
        crashed = post("crash", form)
        first = int(post("fine", form).headers["Process"])
        with time_limit(service.quick, 0.2), time_limit(service.documents, 0.2):
            stuck = post("hang", form)
        second = int(post("fine", form).headers["Process"])
        assert not is_running(first)
    for response, detail in ((crashed, "interrompu"), (stuck, "dépassé le temps")):
        assert_error(response, 503, detail)
        assert response.headers["Retry-After"]
    assert len({first, second, os.getpid()}) == 3
    assert not is_running(second)


def test_a_small_job_that_proves_long_is_finished_among_the_documents(monkeypatch):
    with failing_server(monkeypatch) as (post, service), time_limit(service.quick, 0.1):
        assert post("slow", "json").headers["Process"] == post("fine").headers["Process"]


def test_a_worker_that_died_while_idle_fails_no_request(monkeypatch):
    with failing_server(monkeypatch) as (post, _):
        os.kill(worker := int(post("fine").headers["Process"]), signal.SIGKILL)
        os.waitid(os.P_PID, worker, os.WEXITED | os.WNOWAIT)
        assert post("fine").status_code == 200


def test_a_full_queue_refuses_documents_and_not_checks(monkeypatch, tmp_path):
    go = tmp_path / "go"
    with failing_server(monkeypatch, pdf_queue=1) as (post, service), ThreadPoolExecutor(2) as pool:
        waiting = [pool.submit(post, f"wait {go}") for _ in range(2)]
        until(lambda: service.documents.job_count == 2)
        refused, checked = post("fine", "html"), post("fine", "json")
        go.touch()
        assert [each.result().status_code for each in waiting] == [200, 200]
    assert_error(refused, 503, "Trop de documents")
    assert refused.headers["Retry-After"]
    assert checked.status_code == 200


@pytest.mark.parametrize("form", ["pdf", "json"])
def test_a_server_without_pango_answers_501(monkeypatch, form):
    with failing_server(monkeypatch) as (post, _):
        assert_error(post("no-pango", form), 501, "Pango")


@pytest.mark.parametrize("form", ["pdf", "json"])
def test_a_fault_in_a_worker_is_logged_without_quoting_the_project(monkeypatch, caplog, form):
    with failing_server(monkeypatch) as (post, _):
        response = post("raise " + "confidentiel", form)
    assert_error(response, 500, "Erreur interne")
    assert "ValueError" in caplog.text and "failing_writer.py" in caplog.text
    assert "confidentiel" not in caplog.text + response.text


def test_a_crash_in_native_code_is_logged_with_its_place(monkeypatch, caplog, capfd):
    with failing_server(monkeypatch) as (post, _):
        assert post("segfault").status_code == 503
    assert f"status -{signal.SIGSEGV}" in caplog.text
    assert "failing_writer.py" in capfd.readouterr().err


@pytest.mark.parametrize("then", ["crash", "hang"])
def test_a_stopped_job_leaves_no_file(monkeypatch, tmp_path, then):
    monkeypatch.setenv("TMPDIR", str(tmp_path))
    monkeypatch.setattr(tempfile, "tempdir", None)
    with failing_server(monkeypatch, pdf_seconds=1) as (post, _):
        assert post(f"litter {then}").status_code == 503
        assert list(tmp_path.iterdir()) == []


def test_workers_start_under_a_loop_that_cannot_start_processes():
    """As is uvicorn's on Windows, with several server processes."""

    class NoProcesses(asyncio.SelectorEventLoop):
        _make_subprocess_transport = asyncio.BaseEventLoop._make_subprocess_transport

    async def post():
        app = create_app(Settings())
        client = httpx.AsyncClient(transport=httpx.ASGITransport(app), base_url="http://test")
        with closing(app.state.service):
            return await client.post("/v1/check?format=xlsx", json=example("incomplete"))

    with asyncio.Runner(loop_factory=NoProcesses) as runner:
        assert runner.run(post()).content.startswith(b"PK")


def test_a_batch_goes_on_past_a_job_that_is_stopped():
    lines = [example("incomplete")] * 8 + [with_openings(300), example("incomplete")]
    with TestClient(create_app(Settings(pdf_seconds=0.001))) as client:
        client.app.state.service.quick.limits = client.app.state.service.quick.limits._replace(
            seconds=60
        )
        response = client.post(
            "/v1/batch",
            content="\n".join(map(json.dumps, lines)),
            headers={"Content-Type": "application/x-ndjson"},
        )
    verdicts = [json.loads(line)["verdict"] for line in response.text.splitlines()]
    assert verdicts[-3:] == ["missing", "error", "missing"]


def test_abandoned_work_stops_and_a_killed_server_leaves_nothing(tmp_path):
    body = json.dumps(with_openings(3000)).encode()
    small = {"file": ("house.yaml", (EXAMPLES / "house-from-plans.yaml").read_bytes())}
    with serving(TMPDIR=str(tmp_path), PARAVENT_PDF_QUEUE="3") as server:

        def begin(form):
            connection = HTTPConnection(HOST, server.port)
            connection.request("POST", f"/v1/check?format={form}", body, JSON)
            return connection

        def status(form):
            url = f"{server.url}/v1/check?format={form}"
            return httpx.post(url, files=small, timeout=60, trust_env=False).status_code

        assert status("json") == 200
        before = set(descendants(server.pid))
        clients = [begin("html") for _ in range(4)]
        until(lambda: set(descendants(server.pid)) - before)
        (busy,) = set(descendants(server.pid)) - before
        assert [status("json"), status("html")] == [200, 503]
        for each in reversed(clients):
            each.close()
        until(lambda: not is_running(busy))
        assert status("html") == 200
        with closing(begin("xlsx")):
            until(lambda: any(tmp_path.iterdir()))
            time.sleep(0.3)
            workers = descendants(server.pid)
            os.kill(server.pid, signal.SIGKILL)
            until(lambda: not any(map(is_running, workers)))
    assert list(tmp_path.iterdir()) == []

import asyncio
import os
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import replace

import httpx
import pytest
from starlette.testclient import TestClient

from paravent.api.app import create_app
from paravent.api.routes import check
from paravent.api.settings import Settings
from paravent.api.uploads import PROJECT_SIZE
from paravent.intake import limits
from tests.api import failing_writer
from tests.api.assertions import assert_error, assert_faults

JSON = {"Content-Type": "application/json"}


def send(chunks, headers=(), **settings):
    async def post():
        transport = httpx.ASGITransport(create_app(Settings(**settings)))
        async with httpx.AsyncClient(transport=transport, base_url="http://test") as client:
            return await client.post("/v1/check", content=chunks, headers=JSON | dict(headers))

    return asyncio.run(post())


@pytest.mark.parametrize(("declared", "most_read"), [(True, 0), (False, 11)])
def test_a_large_body_is_refused_before_its_end(declared, most_read):
    read = []

    async def megabytes():
        for _ in range(20):
            read.append(1)
            yield b" " * 2**20

    length = {"Content-Length": str(PROJECT_SIZE.maximum + 1)} if declared else {}
    response = send(megabytes(), length)
    assert_faults(response, {"": "au plus 10 Mo"}, 413)
    assert response.json()["errors"][0]["limit"] == "file_size"
    assert len(read) == most_read


def test_a_body_that_stalls_times_out():
    async def stalling():
        yield b"{"
        await asyncio.sleep(30)

    assert_error(send(stalling(), body_seconds=0.05), 408, "trop de temps")


def test_deep_nesting_and_too_many_elements_are_refused(client):
    deep = client.post("/v1/check", content=b'{"a":' * 2000 + b"1" + b"}" * 2000, headers=JSON)
    roofs = [{"id": n} for n in range(limits.ELEMENTS.maximum + 1)]
    many = client.post("/v1/check", json={"format": 1, "name": "a", "tile_roofs": roofs})
    assert_faults(deep, {"": "au plus 32 niveaux"})
    assert deep.json()["errors"][0]["limit"] == "nesting"
    assert_faults(many, {"tile_roofs": "éléments"})
    assert many.json()["errors"][0]["limit"] == "elements"


@contextmanager
def failing_server(monkeypatch, **settings):
    monkeypatch.setattr(check, "write_report", failing_writer.write_report)
    with TestClient(create_app(Settings(**settings))) as client:

        def post(name, form="pdf"):
            return client.post(f"/v1/check?format={form}", json={"format": 1, "name": name})

        yield post, client.app.state.service.workers


def test_a_crashed_or_stuck_worker_fails_only_one_request(monkeypatch):
    with failing_server(monkeypatch) as (post, workers):
        crashed = post("crash")
        first = int(post("fine").headers["Process"])
        normal, workers.settings = workers.settings, replace(workers.settings, pdf_seconds=0.3)
        stuck = post("hang")
        workers.settings = normal
        second = int(post("fine").headers["Process"])
    for response, detail in ((crashed, "interrompu"), (stuck, "dépassé le temps")):
        assert_error(response, 503, detail)
        assert response.headers["Retry-After"]
    assert len({first, second, os.getpid()}) == 3
    with pytest.raises(ProcessLookupError):
        os.kill(first, 0)


def test_a_full_queue_refuses_pdfs_and_not_checks(monkeypatch, tmp_path):
    signal = tmp_path / "go"
    with failing_server(monkeypatch, pdf_queue=1) as (post, workers), ThreadPoolExecutor(2) as pool:
        waiting = [pool.submit(post, f"wait {signal}") for _ in range(2)]
        end = time.monotonic() + 30
        while workers.job_count < 2 and time.monotonic() < end:
            time.sleep(0.01)
        refused, checked = post("fine"), post("fine", "json")
        signal.touch()
        assert [each.result().status_code for each in waiting] == [200, 200]
    assert_error(refused, 503, "Trop de documents")
    assert refused.headers["Retry-After"]
    assert checked.status_code == 200


@pytest.mark.parametrize("form", ["pdf", "json"])
def test_a_server_without_pango_answers_501(monkeypatch, form):
    with failing_server(monkeypatch) as (post, _):
        assert_error(post("no-pango", form), 501, "Pango")


def test_an_internal_error_does_not_quote_the_project(monkeypatch, caplog):
    name = "raise " + "confidentiel"
    with failing_server(monkeypatch) as (post, _):
        responses = post(name, "json"), post(name, "pdf")
    for response in responses:
        assert_error(response, 500, "Erreur interne")
        assert "confidentiel" not in response.text
    assert "ValueError" in caplog.text and "confidentiel" not in caplog.text

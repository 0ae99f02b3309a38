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
from tests.api import mishaps
from tests.api.dossiers import fault_paths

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

    length = {"Content-Length": str(PROJECT_SIZE.most + 1)} if declared else {}
    response = send(megabytes(), length)
    assert fault_paths(response, 413) and response.json()["errors"][0]["limit"] == "file_size"
    assert len(read) == most_read


def test_a_body_that_stalls_is_given_up():
    async def stalling():
        yield b"{"
        await asyncio.sleep(30)

    assert fault_paths(send(stalling(), body_seconds=0.05), 408) == []


def test_deep_nesting_and_too_many_elements_are_refused(client):
    deep = client.post("/v1/check", content=b'{"a":' * 2000 + b"1" + b"}" * 2000, headers=JSON)
    roofs = [{"id": n} for n in range(limits.ELEMENTS.most + 1)]
    many = client.post("/v1/check", json={"format": 1, "name": "a", "tile_roofs": roofs})
    assert fault_paths(deep) and deep.json()["errors"][0]["limit"] == "nesting"
    assert fault_paths(many) and many.json()["errors"][0]["limit"] == "elements"


@contextmanager
def troubled(monkeypatch, **settings):
    monkeypatch.setattr(check, "write_report", mishaps.write_report)
    with TestClient(create_app(Settings(**settings))) as client:

        def post(name, form="pdf"):
            return client.post(f"/v1/check?format={form}", json={"format": 1, "name": name})

        yield post, client.app.state.service.workers


def test_a_crashed_or_stuck_worker_costs_one_request(monkeypatch):
    with troubled(monkeypatch) as (post, workers):
        crashed = post("crash")
        first = int(post("fine").headers["Process"])
        patient, workers.settings = workers.settings, replace(workers.settings, pdf_seconds=0.3)
        stuck = post("hang")
        workers.settings = patient
        second = int(post("fine").headers["Process"])
    for response in (crashed, stuck):
        assert fault_paths(response, 503) == [] and response.headers["Retry-After"]
    assert len({first, second, os.getpid()}) == 3
    with pytest.raises(ProcessLookupError):
        os.kill(first, 0)


def test_a_full_queue_refuses_pdfs_and_not_checks(monkeypatch, tmp_path):
    signal = tmp_path / "go"
    with troubled(monkeypatch, pdf_queue=1) as (post, workers), ThreadPoolExecutor(2) as pool:
        held = [pool.submit(post, f"wait {signal}") for _ in range(2)]
        end = time.monotonic() + 30
        while workers.admitted < 2 and time.monotonic() < end:
            time.sleep(0.01)
        refused, checked = post("fine"), post("fine", "json")
        signal.touch()
        assert [each.result().status_code for each in held] == [200, 200]
    assert fault_paths(refused, 503) == [] and refused.headers["Retry-After"]
    assert checked.status_code == 200


def test_an_internal_error_tells_nothing_of_the_project(monkeypatch, caplog):
    name = "raise " + "confidentiel"
    with troubled(monkeypatch) as (post, _):
        responses = post(name, "json"), post(name, "pdf")
    for response in responses:
        assert fault_paths(response, 500) == [] and "confidentiel" not in response.text
    assert "ValueError" in caplog.text and "confidentiel" not in caplog.text

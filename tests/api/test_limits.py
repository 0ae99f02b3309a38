import asyncio

import httpx
import pytest

from paravent.api.app import create_app
from paravent.api.settings import Settings
from paravent.api.uploads import PROJECT_SIZE
from paravent.intake import limits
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

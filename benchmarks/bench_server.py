"""A real server with one worker: checks a second, memory, and latency while PDFs render."""

import json
import statistics
import threading
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from http.client import HTTPConnection

import paravent
from benchmarks import processes
from benchmarks.measuring import EXAMPLES, Measurement
from benchmarks.serving import HOST, Server, serving

CLIENTS = 4
_HEADERS = {"Content-Type": "application/json"}


def _projects(count: int) -> list[bytes]:
    """Request bodies: the school, each with its own name and height so that caches miss."""
    school = paravent.check(EXAMPLES / "school-martinique.yaml").to_dict()["project"]
    return [
        json.dumps(
            school
            | {"name": f"École {n}"}
            | {"building": school["building"] | {"height": f"{8500 - n % 500} mm"}}
        ).encode()
        for n in range(count)
    ]


def _post(server: Server, bodies: list[bytes], query: str = "") -> list[float | None]:
    """The seconds that each took on one keep-alive connection, or None for an error."""
    times: list[float | None] = []
    with closing(HTTPConnection(HOST, server.port, timeout=120)) as connection:
        for body in bodies:
            start = time.perf_counter()
            connection.request("POST", f"/v1/check{query}", body, _HEADERS)
            response = connection.getresponse()
            response.read()
            good = response.status == 200 and response.getheader("Paravent-Verdict") == "pass"
            times.append(time.perf_counter() - start if good else None)
    return times


def _megabytes(server: Server) -> float:
    return sum(map(processes.megabytes, [server.pid, *processes.descendants(server.pid)]))


def _p99(times: list[float | None]) -> float:
    return 1000 * statistics.quantiles([each for each in times if each], n=100)[-1]


def _while_pdfs_render(
    server: Server, bodies: list[bytes]
) -> tuple[list[float | None], list[float | None]]:
    """The times of the checks, and of the PDFs that two clients keep requesting meanwhile."""
    done = threading.Event()

    def ask_for_pdfs() -> list[float | None]:
        times = _post(server, bodies[:1], "?format=pdf")
        while not done.is_set() and len(times) < 100:
            times += _post(server, bodies[:1], "?format=pdf")
        return times

    _post(server, bodies[:1], "?format=pdf")
    with ThreadPoolExecutor(2) as pool:
        pdfs = [pool.submit(ask_for_pdfs) for _ in range(2)]
        try:
            checks = _post(server, bodies)
        finally:
            done.set()
    return checks, [each for future in pdfs for each in future.result()]


def measure(checks: int = 4000) -> Iterator[Measurement]:
    bodies = _projects(checks)
    with serving() as server, ThreadPoolExecutor(CLIENTS) as pool:
        list(pool.map(lambda _: _post(server, bodies[: checks // 8]), range(CLIENTS)))
        before, start = _megabytes(server), time.perf_counter()
        shares = pool.map(lambda n: _post(server, bodies[n::CLIENTS]), range(CLIENTS))
        loaded = [each for share in shares for each in share]
        seconds, after = time.perf_counter() - start, _megabytes(server)
        alone = _post(server, bodies[: checks // 4])
        beside, pdfs = _while_pdfs_render(server, bodies[: checks // 2])
    errors = [*loaded, *alone, *beside, *pdfs].count(None)
    yield Measurement("Server, one worker: school checks", checks / seconds, "/s", at_least=150)
    yield Measurement("Server: errors", errors, "", at_most=0)
    yield Measurement("Server: memory, with its workers", after, "MB")
    yield Measurement(f"Server: memory gained over {checks} checks", after - before, "MB", 5)
    yield Measurement("Server: p99 of a JSON check", _p99(alone), "ms")
    yield Measurement("Server: p99 of a JSON check while PDFs render", _p99(beside), "ms")
    yield Measurement("Server: PDFs rendered meanwhile", len(pdfs), "")

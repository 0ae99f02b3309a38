"""Ten minutes of mixed requests, bad and abandoned ones among them, while workers are killed.

`SOAK_SECONDS` sets another length. It reads /proc, and so needs Linux.
"""

import json
import os
import random
import signal
import tempfile
import time
from collections import Counter
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, suppress
from http.client import HTTPConnection
from pathlib import Path
from typing import NamedTuple

import paravent
from benchmarks import processes
from benchmarks.measuring import Measurement
from benchmarks.projects import example, with_openings
from benchmarks.serving import HOST, Server, serving
from paravent.reports.formats import render

CLIENTS = 4
_KILL_EVERY = 10


class Call(NamedTuple):
    route: str
    body: bytes
    status: int
    is_right: Callable[[bytes], bool]
    weight: float
    patience: float = 120
    """The seconds after which its client leaves."""


def _calls() -> list[Call]:
    def holding(words: str) -> Callable[[bytes], bool]:
        return lambda answer: words.encode() in answer

    def starting(head: bytes) -> Callable[[bytes], bool]:
        return lambda answer: answer.startswith(head)

    calls = []
    for name in ("school-martinique", "house-guadeloupe", "nomad-shelter", "incomplete"):
        report = paravent.check(project := example(name))
        body, same = json.dumps(project).encode(), holding(report.fingerprint)
        calls += [
            Call("check", body, 200, same, 30),
            Call("check", body, 200, same, 3, patience=0.001),
            Call("check?format=html", body, 200, same, 0.5),
            Call("check?format=pdf", body, 200, starting(b"%PDF"), 0.2),
            Call("check?format=xlsx", body, 200, starting(b"PK"), 0.5),
            Call("specify", body, 200, holding('"supplied"'), 3),
            Call("verify", render(report, "json"), 200, holding('"status":"agrees"'), 1),
            Call("check", body[: len(body) // 2], 422, holding("JSON"), 3),
            Call("check", body.replace(b'"building"', b'"bulding"'), 422, holding("bulding"), 3),
        ]
    large = json.dumps(with_openings(1200)).encode()
    for form in ("html", "xlsx", "pdf", "text"):
        calls.append(Call(f"check?format={form}", large, 200, bool, 0.3, patience=1))
    return calls


def _outcome(server: Server, call: Call) -> str:
    with closing(HTTPConnection(HOST, server.port, timeout=120)) as connection:
        connection.request(
            "POST", f"/v1/{call.route}", call.body, {"Content-Type": "application/json"}
        )
        connection.sock.settimeout(call.patience)
        try:
            response = connection.getresponse()
            answer = response.read()
        except TimeoutError:
            return "abandoned" if call.patience <= 1 else "wrong"
    if response.status == 503:
        return "refused"
    return "right" if response.status == call.status and call.is_right(answer) else "wrong"


def _load(server: Server, calls: list[Call], seconds: float, kill: bool) -> Counter[str]:
    end, weights = time.monotonic() + seconds, [each.weight for each in calls]

    def client(seed: int) -> Counter[str]:
        chance, outcomes = random.Random(seed), Counter[str]()
        while time.monotonic() < end:
            outcomes[_outcome(server, chance.choices(calls, weights)[0])] += 1
        return outcomes

    with ThreadPoolExecutor(CLIENTS) as pool:
        clients, total = [pool.submit(client, n) for n in range(CLIENTS)], Counter[str]()
        chance = random.Random(0)
        while kill and time.monotonic() + _KILL_EVERY < end:
            time.sleep(_KILL_EVERY)
            with suppress(IndexError, ProcessLookupError):
                os.kill(chance.choice(processes.descendants(server.pid)), signal.SIGKILL)
                total["killed"] += 1
    return sum((each.result() for each in clients), total)


def _at_rest(server: Server, calls: list[Call]) -> tuple[float, float, int]:
    """The memory of the server and of its workers, and its descriptors, with every worker used."""
    patient = [each._replace(weight=1) for each in calls if each.patience > 1]
    _load(server, patient, 20, kill=False)
    time.sleep(3)
    workers = sum(map(processes.megabytes, processes.descendants(server.pid)))
    return processes.megabytes(server.pid), workers, processes.descriptors(server.pid)


def measure() -> Iterator[Measurement]:
    calls, seconds = _calls(), float(os.environ.get("SOAK_SECONDS", 600))
    with tempfile.TemporaryDirectory() as folder, serving(TMPDIR=folder) as server:
        _load(server, calls, seconds / 10, kill=True)
        before = _at_rest(server, calls)
        outcomes = _load(server, calls, seconds, kill=True)
        after = _at_rest(server, calls)
        files = len(list(Path(folder).rglob("*")))
    for name in ("right", "abandoned", "refused", "killed"):
        yield Measurement(f"Soak: {name}", outcomes[name], "")
    yield Measurement("Soak: wrong answers", outcomes["wrong"], "", at_most=0)
    yield Measurement("Soak: the server's memory", after[0], "MB")
    yield Measurement("Soak: its gain", after[0] - before[0], "MB", at_most=10)
    yield Measurement("Soak: the workers' memory", after[1], "MB")
    yield Measurement("Soak: their gain", after[1] - before[1], "MB", at_most=50)
    yield Measurement("Soak: descriptors gained", after[2] - before[2], "", at_most=0)
    yield Measurement("Soak: files left", files, "", at_most=0)

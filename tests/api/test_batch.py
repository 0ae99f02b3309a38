import json

from paravent.api.schemas import Row
from tests.api.assertions import assert_faults
from tests.api.samples import HEIGHT
from tests.projects import example

LINES = {"Content-Type": "application/x-ndjson"}


def rows_of(response):
    assert response.headers["content-type"] == LINES["Content-Type"]
    return [json.loads(line) for line in response.content.splitlines()]


def test_each_line_gets_a_row_even_after_an_invalid_one(client):
    school, house = (json.dumps(example(n)) for n in ("school-martinique", "house-guadeloupe"))
    bare = '{"format": 1, "name": "a\u2028b", "building": {"height": 6}}'
    body = "\r\n".join([school, "", "{", bare, '"\\ud800"', house])
    rows = rows_of(client.post("/v1/batch?lang=en", content=body.encode(), headers=LINES))
    assert [row["verdict"] for row in rows] == ["pass", "error", "error", "error", "fail"]
    faults = [fault for row in rows for fault in row["errors"]]
    places = [(fault["path"], fault["place"]) for fault in faults]
    assert places == [("", "line 3"), (HEIGHT, "line 4"), ("", "line 5")]
    for fault, word in zip(faults, ("JSON", "unit", "not a project"), strict=True):
        assert word in fault["message"]
    assert [Row.model_validate(row).model_dump(exclude_defaults=True) for row in rows] == rows


def test_rows_keep_their_order_across_chunks(client):
    body = "".join(json.dumps({"format": 1, "name": f"n{n}"}) + "\n" for n in range(1, 71))
    rows = rows_of(client.post("/v1/batch", files={"file": ("lot.jsonl", body)}))
    assert [(row["index"], row["name"]) for row in rows] == [(n, f"n{n}") for n in range(1, 71)]


def test_a_row_can_hold_the_whole_report(client):
    house = example("house-guadeloupe")
    [row] = rows_of(client.post("/v1/batch?reports=true", content=json.dumps(house), headers=LINES))
    assert row["report"] == client.post("/v1/check", json=house).json()


def test_an_empty_batch_or_a_bad_flag_is_refused(client):
    assert_faults(
        client.post("/v1/batch", content=b"\n", headers=LINES), {"": "un projet JSON par ligne"}
    )
    assert_faults(
        client.post("/v1/batch?reports=x", content=b"{}", headers=LINES),
        {"reports": "Au choix : true, false"},
    )

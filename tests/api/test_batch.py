import json

from paravent.api.schemas import Row
from tests.api.dossiers import HEIGHT, fault_paths
from tests.projects import example

LINES = {"Content-Type": "application/x-ndjson"}


def rows_of(response):
    assert response.headers["content-type"] == LINES["Content-Type"]
    return [json.loads(line) for line in response.content.splitlines()]


def test_each_line_gets_a_row_and_a_bad_one_ends_nothing(client):
    school, house = (json.dumps(example(n)) for n in ("school-martinique", "house-guadeloupe"))
    bare = '{"format": 1, "name": "a\u2028b", "building": {"height": 6}}'
    body = "\r\n".join([school, "", "{", bare, '"\\ud800"', house])
    rows = rows_of(client.post("/v1/batch?lang=en", content=body.encode(), headers=LINES))
    assert [row["verdict"] for row in rows] == ["pass", "error", "error", "error", "fail"]
    assert [(each["path"], each["place"]) for each in rows[2]["errors"]] == [(HEIGHT, "line 4")]
    assert [Row.model_validate(row).model_dump(exclude_unset=True) for row in rows] == rows


def test_rows_keep_their_order_across_chunks(client):
    body = "".join(json.dumps({"format": 1, "name": f"n{n}"}) + "\n" for n in range(1, 71))
    rows = rows_of(client.post("/v1/batch", files={"file": ("lot.jsonl", body)}))
    assert [(row["index"], row["name"]) for row in rows] == [(n, f"n{n}") for n in range(1, 71)]


def test_a_row_can_hold_the_whole_report(client):
    house = example("house-guadeloupe")
    [row] = rows_of(client.post("/v1/batch?reports=true", content=json.dumps(house), headers=LINES))
    assert row["report"] == client.post("/v1/check", json=house).json()


def test_an_empty_batch_or_a_bad_flag_is_refused(client):
    assert fault_paths(client.post("/v1/batch", content=b"\n", headers=LINES)) == [""]
    assert fault_paths(client.post("/v1/batch?reports=x", content=b"{}", headers=LINES)) == [
        "reports"
    ]

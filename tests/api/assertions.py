"""Assertions on the API's error responses."""


def _problem(response, status):
    assert response.status_code == status, response.text
    assert response.headers["content-type"] == "application/problem+json"
    problem = response.json()
    assert problem["status"] == status and problem["title"] and problem["detail"], problem
    return problem


def assert_error(response, status, detail):
    """The response has this status, a detail that contains this text, and no list of faults."""
    problem = _problem(response, status)
    assert detail in problem["detail"] and "errors" not in problem, problem


def assert_faults(response, expected, status=422):
    """The response lists exactly these faults: each path, with a part of its message."""
    faults = _problem(response, status)["errors"]
    assert sorted(fault["path"] for fault in faults) == sorted(expected), faults
    assert all(expected[fault["path"]] in fault["message"] for fault in faults), faults

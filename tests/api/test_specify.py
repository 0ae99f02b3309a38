import pytest

from paravent.reports.schedule.model import Schedule
from tests.api.assertions import assert_faults
from tests.projects import example


def test_the_schedule_has_the_reports_requirements_and_no_verdict(client):
    project = example("incomplete")
    response = client.post("/v1/specify?lang=en", json=project)
    schedule = response.json()
    Schedule.model_validate(schedule, extra="forbid")
    assert "verdict" not in schedule and "Paravent-Verdict" not in response.headers
    report = client.post("/v1/check?lang=en", json=project).json()
    assert schedule["requirements"] == report["requirements"] != []


@pytest.mark.parametrize(("form", "start"), [("pdf", b"%PDF"), ("xlsx", b"PK"), ("text", b"Presc")])
def test_each_format(client, form, start):
    response = client.post(f"/v1/specify?format={form}", json=example("house-from-plans"))
    assert response.content.startswith(start)


def test_bad_input_is_refused_at_its_path(client):
    project = example("house-from-plans")
    project["openings"][0]["aev"] = "V*9"
    response = client.post("/v1/specify", json=project)
    assert_faults(response, {"openings.fenêtres.aev": "classement"})

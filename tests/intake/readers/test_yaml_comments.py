import pytest

from paravent.decisions.file import read_decisions_upload
from paravent.decisions.tokens import TOKEN_LENGTH
from paravent.intake.warnings import ProjectWarning, collecting_warnings
from tests.intake.samples import HEAD, upload


@pytest.mark.parametrize(
    "typed", ["NDC #2024-17", "Été #12 bis", "NDC # 2024-17", "Lot #B", "PV #A12", "#12", "12 #3"]
)
def test_a_hash_that_cuts_a_text_is_warned_of(small, typed):
    with pytest.warns(ProjectWarning) as found:
        project = upload(small, f"{HEAD}a:\n  Pièce: {typed}\n")
    assert project.facts.get("a.title", "") == typed.partition("#")[0].strip()
    (warning,) = (each.message for each in found)
    assert str(warning).startswith("p.yaml, line 4, a.Pièce: '#")
    assert "starts a comment" in str(warning) and f'in quotes: "{typed}"' in str(warning)
    assert "guillemets" in warning.say("fr")


@pytest.mark.parametrize(
    "line",
    [
        "title: NDC 12 # reçue le 3 mars",
        "title: NDC 12 #reçue",
        "title: NDC 12  # 2024",
        "title: NDC 12 # 2 pages",
        'title: "NDC #12" #3',
        "title: NDC#12",
        "title: |\n    NDC #12",
        "title: NDC\n  #12",
        "height: 6 m #2 niveaux",
        "people: 12 # 2024",
    ],
)
def test_an_ordinary_comment_is_not(small, line):
    with collecting_warnings() as found:
        upload(small, f"{HEAD}a: #1\n  {line}\n")
    assert found == []


def test_a_reason_that_is_cut_in_a_decisions_file():
    text = (
        "format: 1\ndecisions:\n- clause: c\n  subject: s\n  token: {}\n  decision: accept\n"
        "  reviewer: R. Martin\n  date: 2026-03-01\n  reason: Vu la note #12\n"
    )
    with pytest.warns(ProjectWarning, match="d.yaml, line 9, decisions.#1.reason: '#12' is not"):
        read_decisions_upload(text.format("a" * TOKEN_LENGTH).encode(), "d.yaml")

"""The interview asks for the figures of derived elements, and writes nothing else of them."""

import json

import pytest

from paravent.intake.readers.document import ParsedFile
from paravent.page.interview.messages import Turn
from paravent.page.interview.turns import take_turn
from tests.joints_pack import FIGURES, SHED, program
from tests.page.interview.interviewee import Interviewee


class JointsUser(Interviewee):
    """A user of the small pack, with no server in between."""

    def send(self, **request):
        turn = Turn.model_validate_json(json.dumps({"progress": self.progress, **request}))
        found = json.loads(json.dumps(take_turn(program(), ParsedFile(self.project), turn, "fr")))
        assert "refusals" not in found, found
        self.turn, self.screen = found, found["screen"]
        self.project, self.progress = found["project"], found["progress"]

    def change(self, screen, *values):
        self.send(show=screen)
        self.reply(values)


@pytest.fixture
def user():
    user = JointsUser(None, project=SHED)
    user.answer("7 kN")
    user.answer("3.3 kN")
    return user


def test_a_joint_is_asked_by_its_label_and_never_for_its_kind():
    user = JointsUser(None, project=SHED)
    assert user.step == "figures"
    assert user.screen["subjects"] == [{"path": "joints.frame", "name": "Pied de ferme"}]
    user.reply(None)
    assert user.project == SHED


def test_only_the_figures_are_written(user):
    assert (user.screen, user.project["joints"]) == (None, FIGURES)


def test_figures_leave_with_their_joint_and_come_back_with_it(user):
    user.change("framed@", False)
    assert (user.screen, user.project["joints"]) == (None, FIGURES[1:])
    user.change("framed@", True)
    assert (user.screen, user.project["joints"]) == (None, FIGURES[::-1])


def test_figures_wait_while_their_joint_is_undecided(user):
    user.send(show="framed@")
    user.answer(None, action="unknown")
    assert (user.screen, user.project["joints"]) == (None, FIGURES)


def test_figures_follow_a_renamed_subject(user):
    user.send(show="porch_list@")
    user.answer(rows=[{"was": "north", "values": {"id": "east", "attached": True}}])
    assert user.screen is None
    assert user.project["joints"][1] == {"id": "ledger-east", "resistance": "3.3 kN"}


def test_figures_leave_with_a_removed_subject(user):
    user.change("porch_list@")
    assert (user.screen, user.project["joints"]) == (None, FIGURES[:1])


def test_an_element_that_was_never_derived_is_not_dropped():
    joints = [*FIGURES, {"id": "ledger-west", "resistance": "1 kN"}]
    user = JointsUser(None, project=SHED | {"joints": joints})
    assert (user.step, user.project["joints"]) == ("kinds", joints)

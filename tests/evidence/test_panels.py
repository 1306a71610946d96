"""A panel's paperwork."""

import pytest
from django.urls import reverse

from appraisal.applications import samples
from appraisal.errors import Refused
from fieldtests.book import Book
from fieldtests.evidence import panels
from fieldtests.services import handing, recording, repeating
from tests.support import people

CHAIR = {"expert": "专家甲", "affiliation": "示例学会", "chair": True, "in_favour": True}
SECOND = {"expert": "专家乙", "in_favour": True}
THIRD = {"expert": "专家丙", "chair": False, "in_favour": False}
PANEL = {
    "innovation.method": "panel",
    "innovation.organiser": "示例农机学会",
    "innovation.votes": [CHAIR, SECOND, THIRD],
    "innovation.opinion": "扶禾机构具有创新性。",
}


def lacking(application):
    return [obstacle.sentence for obstacle in handing.obstacles(Book(application))]


def save(application, values):
    recording.save(application.main, people.inspector(), values, reason="更正")


def test_hand_in_needs_names_one_chair_each_vote_and_the_opinion(application):
    save(application, PANEL)
    with pytest.raises(Refused, match="assigned inspector"):
        panels.attach(application, people.other_inspector(), samples.pdf("sheet"))
    panels.attach(application, people.inspector(), samples.pdf("sheet"))
    assert lacking(application) == []
    for votes, sentence in [
        ([CHAIR, SECOND, {"in_favour": True}], "Name each expert of the panel."),
        (
            [CHAIR, SECOND, SECOND | {"expert": "专家 乙"}],
            "An expert is listed twice on the panel.",
        ),
        (
            [CHAIR | {"chair": False}, SECOND, THIRD],
            "Mark exactly one expert as the panel's chair.",
        ),
        ([CHAIR, SECOND | {"chair": True}, THIRD], "Mark exactly one expert as the panel's chair."),
        ([CHAIR, SECOND, {"expert": "专家丙"}], "Enter each expert's vote."),
    ]:
        save(application, {"innovation.votes": votes})
        assert lacking(application) == [sentence]
    save(application, PANEL | {"innovation.opinion": ""})
    assert lacking(application) == ["Enter the panel's written opinion."]
    save(application, {"innovation.method": "documents"})
    assert lacking(application) == []


def test_each_panel_signs_its_own_sheet(application):
    needed, client = (
        ["Upload the sheet that the experts signed."],
        people.client_for(people.inspector()),
    )
    url = reverse("evidence:panel", args=[application.pk])
    save(application, PANEL)
    assert lacking(application) == needed
    for _click in range(2):
        page = client.post(url, {"file": samples.photo("sheet")}, follow=True)
    (sheet,) = page.context["sheets"]
    assert "专家甲 (chair)" in page.text and lacking(application) == []
    client.post(reverse("evidence:remove_sheet", args=[application.pk, sheet.pk]))
    assert lacking(application) == needed

    client.post(url, {"file": samples.pdf("sheet")})
    procedure = application.outline.procedures["innovation"]
    repeating.repeat(application.main, procedure, people.inspector(), "重新组织专家")
    save(application, PANEL)
    assert lacking(application) == needed

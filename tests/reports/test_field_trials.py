"""The field trial report of an outline that prescribes one."""

import pytest
from django.urls import reverse

from appraisal.applications.services import declare
from appraisal.errors import Refused
from reports.field_trials import services
from tests.reports import tools
from tests.support import applications, people

FILLED = {
    **{"user": "用户甲", "user_phone": "000-1", "bought_on": "2026年3月5日", "price": "12,800"},
    **{
        "tried_on": "2026-06-01",
        "place": "示例果园",
        "body": "示例县农机推广站",
        "address": "示例县",
    },
    **{
        "contact": "联系人",
        "phone": "000-2",
        "description": "<b>手扶</b>步进",
        "parameters": "5 kW",
    },
    **{"observations": "除草正常。" * 500, "user_opinion": "好用。", "opinion": "适用于本地。"},
}


@pytest.fixture
def orchard(db):
    people.station()
    return applications.application("draft", "orchard")


def get(application, name):
    client = people.client_for(people.manufacturer(), "zh-hans")
    return client.get(reverse(f"field_trials:{name}", args=[application.pk]))


@pytest.mark.parametrize(
    ("changes", "is_printed"),
    [
        ({"seasons": "0", "hours": "199"}, False),
        ({"hours": "200"}, True),
        ({"seasons": "1"}, True),
        ({"seasons": "1", "opinion": ""}, False),
        ({"seasons": "1", "bought_on": "2026-06-02"}, False),
    ],
)
def test_it_is_printed_when_complete_after_one_season_or_200_hours(orchard, changes, is_printed):
    services.save(orchard, people.manufacturer(), FILLED | changes)
    assert get(orchard, "pdf").status_code == (200 if is_printed else 302)


def test_the_pdf_has_the_appendix_with_what_was_typed(orchard):
    client = people.client_for(people.manufacturer())
    url = reverse("field_trials:form", args=[orchard.pk])
    assert orchard.model_name in client.get(url).context["form"].initial["parameters"]
    refused = client.post(url, FILLED | {"hours": "-1"})
    assert list(refused.context["form"].errors) == ["hours"] and "示例果园" in refused.text
    client.post(url, FILLED | {"hours": "240"})

    words = tools.says(b"".join(get(orchard, "pdf").streaming_content))
    assert "广东省农业机械专项鉴定实地试验验证报告" in words
    for expected in (orchard.company.name, "2026-03-05", "12800", "240h", "<b>手扶</b>", "盖章"):
        assert expected in words
    assert "适用于本地。" in words
    blank = tools.pages(b"".join(get(orchard, "blank").streaming_content))
    assert len(blank) == 1 and "用户甲" not in blank[0]


def test_submission_freezes_it_and_other_outlines_have_none(orchard):
    declare.submit(orchard, people.manufacturer())
    with pytest.raises(Refused):
        services.save(orchard, people.manufacturer(), FILLED)
    assert get(applications.draft("mulberry"), "form").status_code == 404

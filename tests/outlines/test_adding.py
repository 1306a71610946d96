"""docs/adding-an-outline.md holds: a new folder and a line of settings, and a revised edition."""

import re
from dataclasses import replace
from pathlib import Path

import pytest
from django.conf import settings
from django.core.management import call_command
from django.test import modify_settings
from django.urls import reverse

from appraisal.applications.models import Application
from fieldtests import verdicts
from fieldtests.services import handing
from outlines import clause_map, registry
from outlines.rules import at_most
from tests.reports import tools
from tests.support import field, people, reports

pytestmark = pytest.mark.django_db
GUIDE = Path(settings.BASE_DIR, "docs", "adding-an-outline.md")


@pytest.fixture
def seeder():
    with modify_settings(INSTALLED_APPS={"append": "tests.outlines.seeder"}):
        yield registry.get("seeder")
    for edition in registry.editions("seeder"):
        registry.unregister(edition)


def test_the_guide_quotes_the_outline_that_is_tested():
    source = "".join(path.read_text() for path in (Path(__file__).parent / "seeder").glob("*.py"))
    quoted = re.findall(r"```python\n# seeder/\S+\n(.*?)```", GUIDE.read_text(), re.S)
    assert len(quoted) >= 4
    assert [block for block in quoted if block not in source] == []


def test_a_fifth_outline_is_checked_published_and_offered(seeder):
    call_command("check", tags=["outlines", "models"])
    assert list(clause_map.problems(seeder)) == []
    assert "≤4%" in people.client_for(None).get("/outlines/seeder/").text
    offered = people.client_for(people.manufacturer()).get(reverse("applications:new"))
    assert "Push seeder" in offered.text


def test_a_fifth_outline_runs_from_application_to_report_and_keeps_its_edition(seeder):
    people.station()
    old = field.recorded(outline="seeder")
    revised = seeder.revised("2027", {"empty_hole_rate": {"limit": at_most(3)}})
    registry.register(revised)

    # Filed before the revision, and judged and reported after it: (2% + 5%) / 2 = 3.5%.
    handing.hand_in(Application.objects.get(pk=old.pk), people.inspector())
    old.refresh_from_db()
    content = reports.content(reports.issued(old))
    said = tools.says(content)
    assert "空穴率" in said and "3.5" in said and "≤4%" in said and "≤3%" not in said
    assert tools.attached(content, "record.json")["edition"] == "2026"
    assert verdicts.fresh(old).judgement.conclusion == "pass"

    same_machine = replace(registry.examples("seeder").passing(), outline=registry.get("seeder"))
    new = field.handed_in(same_machine)
    assert (new.edition, verdicts.fresh(new).judgement.conclusion) == ("2027", "fail")
    assert "≤3%" in tools.says(reports.content(reports.issued(new)))

    visitor = people.client_for(None)
    assert "≤3%" in visitor.get("/outlines/seeder/").text
    earlier = visitor.get("/outlines/seeder/2026/").text
    assert "≤4%" in earlier and "has been revised" in earlier

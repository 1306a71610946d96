"""Starting from a copy of an earlier application."""

from uuid import uuid4

import pytest

from appraisal.applications import readiness
from appraisal.applications.models import Application
from appraisal.applications.services import copying, declare
from appraisal.errors import Refused
from outlines import registry
from tests.applications.pages import url
from tests.support import applications, people


def test_a_copy_has_the_spec_table_and_a_life_of_its_own(as_maker, maker):
    source, key = applications.application("rejected"), uuid4()
    for _ in range(2):
        as_maker.post(url("copy", source), {"request_key": key})
    copy = Application.objects.exclude(pk=source.pk).get()
    assert (copy.stage, copy.main.spec.values) == ("draft", source.main.spec.values)
    assert not copy.attachments.exists()
    declare.save_spec(copy.main, maker, {"spec.rows": 4})
    assert Application.objects.get(pk=source.pk).main.spec.values["spec.rows"] == "2"


def test_a_copy_with_files_and_further_models_is_ready_to_submit(maker, complete):
    applications.add_model(complete, "covered", {"spec.model": "4SSZ-2A", "spec.cab": "none"})
    key = uuid4()
    copy, again = (
        copying.start_from(complete, maker, with_files=True, request_key=key) for _ in range(2)
    )
    assert copy == again
    assert [machine.model_name for machine in copy.machines.all()] == ["4SSZ-2", "4SSZ-2A"]
    assert copy.attachments.count() == complete.attachments.count()
    assert readiness.summary(readiness.of(copy)) == ""


def test_a_copy_is_filed_under_the_newest_edition(maker, complete):
    revised = complete.outline.revised("2099", {})
    registry.register(revised)
    try:
        assert copying.start_from(complete, maker).edition == "2099"
        assert Application.objects.get(pk=complete.pk).outline.edition == "2021"
    finally:
        registry.unregister(revised)


def test_another_companys_application_cannot_be_copied(complete):
    with pytest.raises(Refused):
        copying.start_from(complete, people.other_manufacturer())

"""What a company may store, and that nothing else suffers by it."""

import itertools
from contextlib import suppress

import pytest
from django.core.files.base import ContentFile
from django.urls import reverse

from appraisal.accounts import quota
from appraisal.applications import samples
from appraisal.applications.models import Attachment
from appraisal.applications.services import copying, declare, documents
from appraisal.audit import wording
from appraisal.audit.models import Event
from appraisal.errors import Refused
from appraisal.exports import making
from appraisal.exports.models import Export
from appraisal.jobs import queue
from tests.api.calling import Api
from tests.applications.pages import text, url
from tests.fieldtests.readings import WIND, stored
from tests.support import applications, people
from tests.support.threads import at_once

pytestmark = pytest.mark.django_db
serials = itertools.count()


@pytest.fixture(autouse=True)
def folder(settings, tmp_path):
    settings.MEDIA_ROOT = tmp_path
    return tmp_path


@pytest.fixture
def draft(settings):
    """Of a company with room for two of `photo`."""
    settings.COMPANY_MEGABYTES = 1
    people.station()
    return applications.draft()


def photo():
    content = samples.photo("x").read().ljust(400_000, b"\0") + b"%d" % next(serials)
    return ContentFile(content, "a.jpg")


def add(application, file=None):
    return documents.add(application.main, application.created_by, "photo_rear", file or photo())


def on_disk(folder):
    return sum(path.stat().st_size for path in folder.rglob("*") if path.is_file())


def test_replaced_and_removed_files_count_on_the_page_and_in_the_api(draft, folder):
    add(draft)
    documents.remove(add(draft), draft.created_by)
    sent = {"kind": "photo_rear", "file": photo()}
    page = people.client_for(draft.created_by).post(url("upload", draft, draft.main.pk), sent)
    assert "Ask the station to raise the quota: 000-00000000" in text(page)
    model = f"/applications/{draft.pk}/models/{draft.main.pk}"
    answer = Api(draft.created_by).upload(model, "photo_rear", photo())
    assert (answer.status_code, "has used 1 MB of its 1 MB" in answer.text) == (409, True)
    assert Attachment.objects.count() == 2
    assert quota.use_of(draft.company).size == on_disk(folder)


def test_the_quota_is_the_company_s_over_all_its_people_and_applications(draft):
    add(draft), add(draft)
    with pytest.raises(Refused, match="no room"):
        add(applications.draft(manufacturer=people.manufacturer("colleague")))
    add(applications.draft(manufacturer=people.other_manufacturer()))


def test_an_administrator_sees_the_use_and_raises_the_quota(draft):
    add(draft), add(draft)
    maker, office = map(people.client_for, (draft.created_by, people.administrator()))
    address = reverse("accounts:edit_quota", args=[draft.company_id])
    assert address in office.get(reverse("accounts:company", args=[draft.company_id])).text
    assert "has used 1 MB of 1 MB" in office.get(address).text
    for bad in ("-1", "1.5", "9" * 30):
        assert office.post(address, {"quota_megabytes": bad}).context["form"].errors
    with pytest.raises(Refused, match="Only an administrator"):
        quota.change(draft.created_by, draft.company, 50)

    office.post(address, {"quota_megabytes": "50"})
    add(draft)
    assert "take 2 MB of its 50 MB" in maker.get(reverse("accounts:own_company")).text
    assert "ask the station" not in maker.get(draft.main.url("documents")).text
    office.post(address, {"quota_megabytes": ""})
    assert "ask the station" in maker.get(draft.main.url("documents")).text
    changes = Event.objects.filter(code="company.quota_changed")
    assert [(each.data["old"], each.data["new"]) for each in changes] == [(1, 50), (50, 1)]
    assert wording.sentences["company.quota_changed"] % changes[0].data == (
        "Changed the quota of 示例农机制造有限公司 from 1 MB to 50 MB"
    )


def test_a_company_over_its_quota_loses_nothing_and_does_all_that_takes_no_room(settings, folder):
    maker, file = people.manufacturer(), photo()
    draft = applications.application("draft")
    kept = add(draft, file)
    settings.COMPANY_MEGABYTES, before = 0, quota.use_of(draft.company).size
    assert add(draft, file) == kept
    copy = copying.start_from(draft, maker, with_files=True)
    assert copy.attachments.count() == draft.attachments.declared().count()
    assert quota.use_of(draft.company).size == before == on_disk(folder)
    declare.submit(draft, maker)
    assert len(people.client_for(maker).get(kept.get_absolute_url()).getvalue()) == kept.size


def test_an_inspector_s_readings_and_photos_never_count(settings, application, send, change):
    settings.COMPANY_MEGABYTES, before = 0, quota.use_of(application.company).size
    taken = change(kind="photo", procedure="sample", shows="signature")
    assert send(taken, file=photo()).json()["acknowledged"] == [taken["id"]]
    send(change())
    assert stored(application) == {WIND: "1"}
    assert quota.use_of(application.company).size == before


@pytest.mark.django_db(transaction=True)
def test_uploads_at_one_moment_cannot_share_the_last_room(draft, folder):
    drafts = [applications.draft() for _each in range(5)]

    def upload():
        with suppress(Refused):
            add(drafts.pop())

    at_once(5, upload)
    assert Attachment.objects.count() == 2
    assert quota.use_of(draft.company).size == on_disk(folder)


def test_a_company_keeps_only_its_latest_long_exports(draft, folder, monkeypatch):
    monkeypatch.setattr(making, "MOST_ROWS_AT_ONCE", -1)
    monkeypatch.setattr(making, "MOST_KEPT_A_COMPANY", 2)
    office, other, maker = people.administrator(), people.other_manufacturer(), draft.created_by
    users = [office] * 3 + [other, maker, people.manufacturer("colleague"), maker]
    for number, user in enumerate(users):
        people.client_for(user).post(f"/exports/applications.csv?q={number}")
        queue.drain()
    assert sorted(each.query[-1] for each in Export.objects.all()) == list("012356")
    assert len(list(folder.glob("exports/*"))) == 6

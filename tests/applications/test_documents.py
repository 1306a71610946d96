"""Uploading, replacing, removing and fetching documents and photos."""

import errno
from pathlib import Path

import pytest
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage

from appraisal.applications import declaration, readiness, samples, uploads
from appraisal.applications.services import declare, documents, files
from appraisal.errors import Refused
from tests.applications.pages import parsed, text, url
from tests.support import applications, people


@pytest.fixture(autouse=True)
def folder(settings, tmp_path):
    settings.MEDIA_ROOT = tmp_path
    return tmp_path


def upload(client, application, kind, *sent):
    address = url("upload", application, application.main.pk)
    return client.post(address, {"kind": kind, "file": list(sent)}, follow=True)


def declared(application):
    return list(application.attachments.declared().values_list("name", flat=True))


def on_disk(folder):
    return [path for path in Path(folder).rglob("*") if path.is_file()]


def test_good_files_are_kept_and_a_bad_one_is_named_at_its_document(as_maker, blank):
    sent = [samples.pdf("one"), ContentFile(b"MZ", "two.pdf"), samples.photo("three")]
    response = upload(as_maker, blank, "innovation_evidence", *sent)
    place = parsed(response).get_element_by_id("document-innovation_evidence")
    assert "two.pdf: This file is not a PDF" in place.text_content()
    assert declared(blank) == ["one.pdf", "three.jpg"]


def test_a_photo_replaces_the_earlier_one_which_stays_on_record(as_maker, blank):
    for name in ("first", "second"):
        upload(as_maker, blank, "photo_rear", samples.photo(name))
    assert declared(blank) == ["second.jpg"]
    assert blank.attachments.count() == 2


def test_a_file_sent_twice_is_kept_once(as_maker, blank, folder):
    for _ in range(2):
        upload(as_maker, blank, "emissions", samples.pdf("report"))
    assert declared(blank) == ["report.pdf"]
    assert len(on_disk(folder)) == 1


def test_only_the_outlines_documents_are_taken(as_maker, blank):
    assert "does not ask for this" in text(upload(as_maker, blank, "../x", samples.pdf("a")))
    assert "Choose a file first" in text(upload(as_maker, blank, "emissions"))
    assert declared(blank) == []


def test_a_document_has_at_most_twenty_files(maker, blank):
    for number in range(20):
        documents.add(blank.main, maker, "emissions", samples.pdf(str(number)))
    with pytest.raises(Refused):
        documents.add(blank.main, maker, "emissions", samples.pdf("more"))


def test_an_electric_machine_needs_no_emissions_document(maker, blank):
    def required():
        return {need.key for need in declaration.needs(blank.main) if need.required}

    declare.save_spec(blank.main, maker, {"spec.mounting": "walk_behind", "spec.power": "diesel"})
    photos = {"photo_front_left", "photo_front_right", "photo_rear", "photo_nameplate"}
    assert required() == {"spec_sheet", "innovation_evidence", "emissions", *photos}
    declare.save_spec(blank.main, maker, {"spec.power": "electric"})
    assert required() == {"spec_sheet", "innovation_evidence", *photos}


def test_a_file_can_be_removed_from_a_draft(as_maker, maker, blank):
    attachment = documents.add(blank.main, maker, "emissions", samples.pdf("a"))
    for _ in range(2):
        assert as_maker.post(url("remove_file", blank, attachment.pk)).status_code == 302
    assert declared(blank) == []


def test_submission_freezes_the_files(as_maker, folder):
    application = applications.application("submitted")
    before = declared(application), on_disk(folder)
    assert "no longer" in text(upload(as_maker, application, "photo_rear", samples.photo("new")))
    as_maker.post(url("remove_file", application, application.attachments.first().pk))
    assert (declared(application), on_disk(folder)) == before


def test_a_full_disk_leaves_no_row_and_no_file(as_maker, blank, folder, monkeypatch):
    save = default_storage.save

    def fill_up_at_the_preview(name, content):
        if "preview" in name:
            raise OSError(errno.ENOSPC, "No space left on device")
        return save(name, content)

    monkeypatch.setattr(default_storage, "save", fill_up_at_the_preview)
    assert "disk may be full" in text(upload(as_maker, blank, "photo_rear", samples.photo("a")))
    assert (declared(blank), on_disk(folder)) == ([], [])


def test_a_pdf_is_served_as_a_download(as_maker, maker, blank):
    file = ContentFile(samples.pdf("a").read(), "排放 报告.pdf")
    response = as_maker.get(documents.add(blank.main, maker, "emissions", file).get_absolute_url())
    assert response["Content-Disposition"].startswith("attachment; filename*=utf-8''%E6%8E%92")
    assert response.getvalue() == samples.pdf("a").read()


def test_a_file_is_not_reached_through_ones_own_application(complete):
    stranger = people.other_manufacturer()
    own = applications.draft(manufacturer=stranger)
    client, theirs = people.client_for(stranger), complete.attachments.first()
    assert client.get(url("attachment", own, theirs.pk)).status_code == 404
    assert client.post(url("remove_file", own, theirs.pk)).status_code == 404
    assert client.get(url("spec", own, complete.main.pk)).status_code == 404


def test_the_stations_own_files_are_not_the_manufacturers(as_maker, as_administrator):
    application = applications.application()
    checked = uploads.check(samples.photo("fault"))
    with files.storing(checked, application.main, "fault", people.inspector()) as attachment:
        attachment.save()
    assert as_maker.get(attachment.get_absolute_url()).status_code == 404
    assert as_administrator.get(attachment.get_absolute_url()).getvalue() == checked.content


def test_a_sealed_spec_table_that_is_older_than_the_values_is_pointed_out(db):
    draft, maker = applications.application("draft"), people.manufacturer()
    assert readiness.warnings(draft) == []
    declare.save_spec(draft.main, maker, {"spec.wheelbase_mm": "1999"})
    assert (
        "changed after its sealed copy"
        in people.client_for(maker).get(draft.get_absolute_url()).text
    )
    upload(people.client_for(maker), draft, "spec_sheet", samples.pdf("again"))
    assert readiness.warnings(draft) == []

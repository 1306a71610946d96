"""The spec table, and the manufacturer's photos and documents, with no network."""

from pathlib import Path

import pytest
from django.utils import timezone
from playwright.sync_api import expect

from appraisal.applications import samples, uploads
from appraisal.applications.models import Application
from appraisal.applications.services import files
from outlines import registry
from tests.support.servers import wait_for

pytestmark = pytest.mark.field_day

# The disk has no room for a page while any of the manufacturer's files is on it.
FULL_DISK = """{
  const put = Cache.prototype.put;
  Cache.prototype.put = async function (url, response) {
    const name = (await caches.keys()).find((each) => each.startsWith("field-files-"));
    const isFull = (await (await caches.open(name)).keys()).length > 1;
    if (isFull) throw new DOMException("", "QuotaExceededError");
    return put.call(this, url, response);
  };
}"""


def test_they_open_offline_and_one_that_does_not_fit_stops_nothing(tablet, link, application):
    def item(attachment):
        return page.locator(f'[data-file^="{attachment.get_absolute_url()}?"]')

    page, declared, fetched = tablet.page, application.attachments.declared(), []
    photo = declared.filter(content_type="image/jpeg").first()
    paper, *_others, huge = declared.filter(content_type=uploads.PDF)
    declared.filter(pk=huge.pk).update(size=900 * 10**6)
    page.add_init_script("navigator.storage.estimate = async () => ({ quota: 1e9, usage: 0 })")
    tablet.take_offline()
    expect(page.locator("#assignments [data-files]")).to_have_text(
        "Manufacturer's files not on this device: 1"
    )

    link.mode = "error"
    tablet.set_offline().open("ear_noise")
    expect(page.locator("#field-status")).to_contain_text("not on this device: 1")
    page.get_by_role("link", name="Spec table and documents").click()
    model = registry.examples("mulberry").passing().values["spec.model"]
    expect(page.get_by_role("cell", name=model, exact=True)).to_be_visible()
    expect(item(huge).get_by_text("Not on this device")).to_be_visible()
    expect(page.locator(".declared-files .status:visible")).to_have_count(1)
    assert item(photo).locator("img").evaluate("img => img.decode().then(() => img.naturalWidth)")
    with page.expect_download() as download:
        item(paper).click()
    assert Path(download.value.path()).read_bytes() == paper.file.read()
    headers = (
        item(photo)
        .locator("a")
        .evaluate("async (link) => Object.fromEntries((await fetch(link.href)).headers)")
    )
    assert (headers["content-type"], headers["x-content-type-options"]) == ("image/jpeg", "nosniff")
    assert "default-src" in headers["content-security-policy"]

    # The case's own tabs are not stored, and lead here too.
    tablet.go("index", application.pk)
    page.get_by_role("link", name="Spec table", exact=True).click()
    expect(page.locator("h1")).to_have_text("Spec table and documents")

    # As if the application had been round another stage, and come back with one more file.
    more = uploads.check(samples.pdf("more"))
    with files.storing(more, application.main, paper.kind, paper.uploaded_by, paper.origin) as new:
        new.save()
    Application.objects.filter(pk=application.pk).update(stage_since=timezone.now())
    page.on("request", lambda r: "x-field-store" in r.headers and fetched.append(r.url))
    link.mode = ""
    tablet.set_offline(False).go("declared", application.pk)
    expect(item(huge).get_by_text("Not on this device")).to_be_visible()
    expect(item(new).get_by_text("Not on this device")).to_be_hidden()
    # The page that was left may have begun the same work.
    assert list(dict.fromkeys(url.split("?")[0].removeprefix(link.url) for url in fetched)) == [
        f"/applications/{application.pk}/tests/pack/",
        f"/applications/{application.pk}/tests/declared/",
        new.get_absolute_url(),
    ]

    def packs_are_of():
        return page.evaluate("async () => (await caches.match('/complete')).text()")

    before = packs_are_of()
    Application.objects.filter(pk=application.pk).update(stage_since=timezone.now())
    page.add_init_script(FULL_DISK)
    page.reload()
    wait_for(lambda: packs_are_of() != before)
    expect(item(photo).get_by_text("Not on this device")).to_be_visible()

    page.evaluate("async () => (await import('/static/field/pack.js')).dropPacks()")
    assert not page.evaluate("async () => Boolean(await caches.match('/list'))")

"""Approve and sign in Chromium. This thread plays the worker."""

from playwright.sync_api import expect

from appraisal.jobs import queue
from tests.support import people
from tests.support.reports import PASSPHRASE


def visit(page, server, user, address):
    session = people.client_for(user).cookies["sessionid"].value
    page.context.add_cookies([{"name": "sessionid", "value": session, "url": server.url}])
    page.goto(server.url + address)


def approve(page, server, application, administrator, correction_reason=""):
    """With the signers that the page suggests."""
    queue.drain()
    visit(page, server, administrator, application.get_absolute_url())
    page.get_by_role("link", name="Review the results").click()
    if correction_reason:
        page.get_by_label("Why the earlier report is replaced").fill(correction_reason)
    page.get_by_role("button", name="Approve and draft the report").click()
    expect(page.locator("#draft")).to_contain_text("being drafted")
    queue.drain()
    expect(page.get_by_role("link", name="Read the draft")).to_be_visible()


def sign(page, server, application, person):
    """Someone who has no key makes one on the way."""
    visit(page, server, person, application.get_absolute_url())
    page.get_by_role("link", name="Read and sign").click()
    if not person.signing_keys.usable().exists():
        page.get_by_role("link", name="Make my signing key").click()
        page.get_by_label("Your log-in password").fill(people.PASSWORD)
        page.get_by_label("New signing passphrase").fill(PASSPHRASE)
        page.get_by_label("The new passphrase again").fill(PASSPHRASE)
        page.get_by_role("button", name="Make my signing key").click()
        expect(page.locator("#draft")).to_be_visible()
    page.get_by_label("Signing passphrase").fill(PASSPHRASE)
    page.get_by_role("button", name="Sign the report").click()
    expect(page.get_by_text("You have signed the report.")).to_be_visible()

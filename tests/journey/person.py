"""Someone at a browser, who finds their way by what the pages say."""

import re

from playwright.sync_api import expect

from outlines.forms import as_typed
from tests.support.typist import type_in

PASSWORD = "a-password-for-the-journey"
PASSPHRASE = "a passphrase for the journey"


class Person:
    def __init__(self, page, station):
        self.page, self.station = page, station
        page.on("dialog", lambda dialog: dialog.accept())

    def visit(self, path="/"):
        self.page.goto(self.station.url + path)

    def follow(self, words):
        """Follow the first link in the page's content that begins with these words."""
        self.go(self.page.locator("main").get_by_role("link", name=_beginning(words)).first)

    def press(self, words):
        self.go(self.page.locator("main").get_by_role("button", name=_beginning(words)).first)

    def choose_in_menu(self, menu, words):
        self.page.get_by_role("button", name=menu).click()
        self.go(self.page.locator("header").get_by_role("link", name=words, exact=True))

    def sees(self, words):
        expect(self.page.locator("main")).to_contain_text(words)

    def fill(self, values):
        type_in(self.page, values)

    def enter(self, slots, record):
        """Type a record's values for these slots."""
        given = (slot for slot in slots if slot.path in record.values)
        self.fill({slot.path: as_typed(slot.kind, record.values[slot.path]) for slot in given})

    def open_from_the_desk(self, model):
        self.visit()
        self.go(self.page.locator("main").get_by_role("link", name=model).first)

    def go(self, control):
        with self.page.expect_navigation():
            control.click()


def _beginning(words):
    return re.compile(rf"^\s*{re.escape(words)}".replace("/", r"\/"))

"""An inspector's whole day on a tablet, with real taps and keys, and what it costs.

The inspector follows the "next" links, takes each aid that a page offers, and taps a field only
where the focus has not come to it.
"""

from playwright.sync_api import expect

from outlines.forms import as_typed
from outlines.rules.procedures import EXAMINED_ON, TESTED_ON

REPRESENTATIVE = "代表甲"
#: What the page shows now, in its order: cells, and the lines of parts that are declared absent.
SHOWN = """() => [...document.querySelectorAll("#readings :is(.cell, .lacking[data-open])")]
  .filter((each) => each.checkVisibility())
  .map((each) => each.matches(".cell") ? {...each.dataset}
    : {path: each.nextElementSibling.dataset.path, isLine: true})"""
HAS_FOCUS = "(field) => field.contains(document.activeElement) && 'value' in document.activeElement"


class Day:
    """`characters` include one key between the readings of a series, as a space once was.

    `enters` are the other presses of Enter, each of which ends a value.
    """

    def __init__(self, tablet, record):
        self.tablet, self.page, self.record = tablet, tablet.page, record
        self.taps = self.characters = self.enters = 0
        self.pages = []

    def play(self):
        """From the list of procedures to "Before you leave", signed for."""
        self.tablet.go("index", self.tablet.application.pk)
        self.follow(self.page.locator("#kit-line a"))
        self.tap(self.page.locator("#kit-only"))
        self.follow(self.page.locator("#kit-done"))
        while "/hand-in/" not in self.page.url:
            self.tablet.ready()
            self._fill_page()
            self.follow(self.page.locator("#next"))
        self._sign()
        return self

    def tap(self, control):
        control.click()
        self.taps += 1

    def follow(self, link):
        with self.page.expect_navigation():
            self.tap(link)
        self.pages.append(self.page.url)

    def type(self, field, text):
        if not field.evaluate(HAS_FOCUS):
            self.tap(field.locator("input:visible, textarea:visible").first)
        self.page.keyboard.type(text)
        self.characters += len(text)

    def _fill_page(self):
        done, values = set(), self.record.values
        while True:
            shown = (each for each in self.page.evaluate(SHOWN) if each["path"] not in done)
            cell = next((each for each in shown if each["path"] in values), None)
            if cell is None:
                return
            done.add(cell["path"])
            self._answer(cell, self.record.outline.slots[cell["path"]], values[cell["path"]])

    def _answer(self, facts, slot, value):
        cell, typed = self.tablet.cell(slot.path), as_typed(slot.kind, value)
        if "isLine" in facts:
            self.tap(cell.locator("xpath=preceding-sibling::*[1]").locator(".confirm-none"))
        elif "declared" in facts and self.record.values[facts["declared"]] == value:
            self.tap(cell.locator(".same-as-declared"))
        elif slot.kind.name in ("yes_no", "choice", "choices"):
            for option in typed if isinstance(typed, list) else [typed]:
                self.tap(cell.locator(f'[value="{option}"]'))
        elif slot.field.key not in (EXAMINED_ON, TESTED_ON):
            self._type_value(cell, slot.kind, typed)

    def _type_value(self, cell, kind, text):
        if cell.locator("summary").count():
            self.tap(cell.locator("summary"))
        if kind.name == "date":  # The digits, in the order of an English tablet's field.
            year, month, day = text.split("-")
            text = month + day + year
        self.type(cell, text.replace(" ", "\n") if kind.name == "series" else text)
        if getattr(kind, "multiline", False):
            return
        self.page.keyboard.press("Enter")
        self.enters += 1
        if kind.name in ("series", "gears") and not kind.count:
            self.tablet.leave_series()
            self.enters += 1

    def _sign(self):
        self.follow(self.page.locator("#signed a"))
        expect(self.page.locator("#shown dd").first).to_be_visible()
        self.type(self.page.locator("#signature"), REPRESENTATIVE)
        self.page.locator("#signature canvas").hover()
        self.page.mouse.down()
        self.page.locator("#signature canvas").hover(position={"x": 40, "y": 40})
        self.page.mouse.up()
        self.taps += 1
        self.tap(self.page.get_by_role("button", name="Keep the signature"))
        expect(self.page.locator("#how-signed")).to_contain_text(REPRESENTATIVE)

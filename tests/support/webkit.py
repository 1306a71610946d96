"""WebKit, the engine of Safari, driven through WebKitGTK's WebDriver on a virtual screen."""

import os
import shutil
from contextlib import contextmanager

import pytest
import requests

from tests.support.servers import Process, free_port, listens, wait_for

ELEMENT = "element-6066-11e4-a52e-4f735466cecf"  # WebDriver's key for an element's id
ENTER = "\ue007"
SHOWN = "return [...document.querySelectorAll(arguments[0])].find((each) => each.offsetHeight)"
PATIENCE_S = 120  # It only ends a hang; it measures nothing.


class WebKit:
    """One window. Whatever takes a selector waits until an element that matches it is shown."""

    def __init__(self, driver_url):
        self._http, self._url = requests.Session(), driver_url
        self._http.trust_env = False
        self._url += "/session/" + self._ask("/session", capabilities={})["sessionId"]

    def _ask(self, command, **arguments):
        answer = self._http.post(self._url + command, json=arguments, timeout=PATIENCE_S)
        assert answer.ok, answer.text
        return answer.json()["value"]

    def close(self):
        self._http.delete(self._url, timeout=PATIENCE_S)

    def go(self, url):
        self._ask("/url", url=url)

    def reload(self):
        self._ask("/refresh")

    def run(self, script, *arguments):
        return self._ask("/execute/sync", script=script, args=arguments)

    def until(self, condition):
        return wait_for(condition, PATIENCE_S, lambda: self.run("return document.body.innerText"))

    def shown(self, selector):
        return self.until(lambda: self.run(SHOWN, selector))

    def says(self, selector, words):
        text = "return document.querySelector(arguments[0])?.innerText ?? ''"
        self.until(lambda: words in self.run(text, selector))

    def click(self, selector):
        element = self.shown(selector)
        self.run("arguments[0].scrollIntoView({ block: 'center', behavior: 'instant' })", element)
        self._ask(f"/element/{element[ELEMENT]}/click")

    def press(self, keys):
        """Each key goes to whatever has the focus by then."""
        strokes = [{"type": move, "value": key} for key in keys for move in ("keyDown", "keyUp")]
        self._ask("/actions", actions=[{"type": "key", "id": "keyboard", "actions": strokes}])

    def type(self, selector, keys):
        """Types over what the field holds."""
        self.run("arguments[0].focus(), arguments[0].select()", self.shown(selector))
        self.press(keys)

    def choose_file(self, selector, path):
        element = self._ask("/element", using="css selector", value=selector)
        self._ask(f"/element/{element[ELEMENT]}/value", text=str(path))


@contextmanager
def webkit(folder):
    """A new browser, which keeps all its files in `folder`."""
    if not (shutil.which("WebKitWebDriver") and shutil.which("Xvfb")):
        pytest.skip("No WebKit: run `apt-get install webkit2gtk-driver xvfb`.")
    screen = ["Xvfb", "-displayfd", "1", "-screen", "0", "1280x1280x24", "-nolisten", "tcp"]
    with Process(screen, folder / "screen.log") as display:
        variables = {
            "PATH": os.environ["PATH"],
            "HOME": str(folder),
            "LANG": "C.UTF-8",
            "DISPLAY": ":" + display.expect(r"(?m)^(\d+)\n")[1],
            "NO_AT_BRIDGE": "1",
            "WEBKIT_DISABLE_COMPOSITING_MODE": "1",  # There is no graphics card.
        }
        port = free_port()
        command = ["WebKitWebDriver", "--host=127.0.0.1", f"--port={port}"]
        with Process(command, folder / "driver.log", env=variables) as driver:
            wait_for(lambda: listens(port), explain=lambda: driver.output)
            browser = WebKit(f"http://127.0.0.1:{port}")
            try:
                yield browser
            finally:
                browser.close()
        display.popen.terminate()  # Killed, it would leave its socket behind.
        display.popen.wait()

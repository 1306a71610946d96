"""The check that holds scripts, styles and templates to the oldest browsers supported."""

import re
import shutil
import subprocess
import sys

import pytest

from fieldtests.tablet.floor import FLOOR
from tests.support.servers import ROOT

pytestmark = pytest.mark.field_day

# One sample a line. A line that ends in "!word" must be reported with that word, and no other may.
SAMPLES = {
    "static/field/apis.js": """
        fetch("/", { signal: AbortSignal.timeout(1) }); // !timeout
        new BroadcastChannel("a"); // !BroadcastChannel
        new window.BroadcastChannel("a"); // !BroadcastChannel
        [1].at(-1); // !Array.at
        "a".at(-1); // !String.at
        [1]["findLast"](Boolean); // !findLast
        [1].toSorted(); // !toSorted
        new Set().union(new Set()); // !union
        new Map().values().map(String); // !Iterator.map
        Object.hasOwn({}, "a"); // !hasOwn
        Object.groupBy([], String); // !groupBy
        Promise.withResolvers(); // !withResolvers
        structuredClone(1); // !structuredClone
        crypto.randomUUID(); // !randomUUID
        navigator.locks.request("a", String); // !locks
        navigator.storage.estimate(); // !estimate
        requestIdleCallback(String); // !requestIdleCallback
        new Error("a", { cause: 1 }); // !cause
        Response.json(1); // !json_static
        document.forms[0].requestSubmit(); // !requestSubmit
        document.body.checkVisibility(); // !checkVisibility
        document.createElement("dialog"); // !dialog
        document.querySelector("p:has(a)"); // !has
        document.body.setAttribute("inert", ""); // !inert
        document.addEventListener("scrollend", String); // !scrollend
        export const a = (unknown) => unknown.at(-1); // !.at
        export const b = (unknown) => unknown.showModal(); // !showModal
        export const c = (unknown) => (unknown.inert = true); // !inert
        export const d = ({ submitter }) => submitter; // !submitter
        export const e = (element) => element("p", { inert: true }); // !inert
        export const f = (unknown) => [unknown.at, unknown.json(), { at: 1 }.at];
        navigator.storage?.estimate?.(), typeof BroadcastChannel;
        fetch("/").then((response) => response.json());
        document.body.replaceChildren("a".replaceAll("a", "b"));
        [1].at(0); // Above the floor: it is only a sample.
        [2].at(0); // !Array.at
    """,
    "static/field/syntax.js": """
        /(?<=a)b/.test(""); // !lookbehind
        new RegExp("(?<!a)b"); // !lookbehind
        /a/d.test(""); // !hasIndices
        /(?<name>a)/u.test("");
        class A { static {} } // !initialization_blocks
        class B { #b; has = (other) => #b in other; } // !fields_in
        class C { c = (A ?? B).name; } // !public_class_fields
        class D { #d = 1; #e() { this.#d ??= 2; } }
        await import("./lazy.js");
    """,
    "static/field/newer.js": "/[a]/v; // !ECMAScript 2022",
    "static/field/lazy.js": 'import "./shared.js";',
    "static/field/shared.js": "await 1; // !top-level await",
    "static/site/floor.js": "var a = () => 1; // !ECMAScript 5",
    "templates/worker.js": "self.onfetch = (event) => event.preloadResponse; // !preloadResponse",
    "static/site/sample.css": """
        p:has(a) { color: red; } /* !has */
        p { height: 100dvh; } /* !viewport */
        p { color: color-mix(in srgb, red, blue); } /* !color-mix */
        p { grid-template-columns: subgrid; } /* !subgrid */
        p { translate: 1px; & a { color: red; } } /* !nesting */
        @layer a; /* !layer */
        @media (width > 1px) { p { color: red; } } /* !range */
        @supports selector(:has(a)) { p:has(a) { color: red; } }
        :is(p, a) { display: flex; gap: min(1rem, 2vw); inset: 0; accent-color: red; }
    """,
    "templates/sample.html": """
        <dialog id="a"></dialog> {# !dialog #}
        <p{% if a %} popover{% endif %}></p> {# !popover #}
        <details class="inert" open></details>
    """,
}


@pytest.mark.slow
def test_the_check_finds_each_thing_above_the_floor_and_nothing_else(tmp_path):
    if not shutil.which("npm"):
        pytest.skip("No npm: run `apt-get install nodejs npm`.")
    wanted = {}
    for name, source in SAMPLES.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(source)
        for number, line in enumerate(source.splitlines(), 1):
            if word := re.search(r" !(.+?)( \*/| #\})?$", line):
                wanted[f"{name}:{number}"] = word[1]
    command = [sys.executable, ROOT / "scripts" / "check_floor.py", tmp_path]
    done = subprocess.run(command, capture_output=True, text=True)
    found = {}
    for line in done.stdout.splitlines():
        place, sentence = line.split(": ", 1)
        found[place] = found.get(place, "") + sentence
    missed = [word for place, word in wanted.items() if word not in found.get(place, "")]
    assert missed == [], done.stderr
    assert {place: found[place] for place in found if place not in wanted} == {}
    assert done.returncode == 1


@pytest.mark.parametrize("page", ["platforms.md", "platforms.zh.md"])
def test_the_manual_states_the_floor(page):
    text = (ROOT / "docs" / page).read_text(encoding="utf-8")
    assert f"Chromium {FLOOR['chrome']}" in text
    assert f"Safari {FLOOR['safari']}" in text

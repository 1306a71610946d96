import json

import pytest
from django.conf import settings

ORIGIN = "http://127.0.0.1"  # answered by the test itself, with no server


@pytest.fixture
def run(page):
    """Calls a function's body with `Outline` and the given data as `data`."""

    def answer(route):
        name = route.request.url.removeprefix(f"{ORIGIN}/")
        if name.endswith(".js"):
            route.fulfill(path=settings.BASE_DIR / "static" / "outlines" / name)
        else:
            route.fulfill(content_type="text/html", body="")

    page.route(f"{ORIGIN}/**", answer)
    page.goto(f"{ORIGIN}/")

    def call(body, **data):
        script = f"""async (text) => {{
            const {{ Outline }} = await import("/judge.js");
            return JSON.stringify(((data) => {{ {body} }})(JSON.parse(text)));
        }}"""
        return json.loads(page.evaluate(script, json.dumps(data)))

    return call

"""What every page shares: language, security headers and templates that obey them."""

import re

import pytest
from django.conf import settings

from tests.support import people


@pytest.mark.parametrize(
    ("browser_language", "word"),
    [("zh-CN,zh;q=0.9,en;q=0.8", "登录"), ("zh", "登录"), ("en-GB", "Log in"), ("fr", "登录")],
)
def test_the_language_follows_the_browser(browser_language, word):
    assert f"<h1>{word}</h1>" in people.client_for(None, browser_language).get("/login/").text


def test_the_switch_overrides_the_browser_and_stays_on_the_page():
    client = people.client_for(None, "en")
    page = client.post("/i18n/setlang/", {"language": "zh-hans", "next": "/login/"}, follow=True)
    assert "<h1>登录</h1>" in page.text
    assert '<html lang="zh-hans">' in client.get("/sign-up/").text


@pytest.mark.parametrize("path", ["/login/", "/no-such-page/", "/static/site/site.js"])
def test_the_content_security_policy_allows_only_the_station_s_own_files(client, path):
    policy = client.get(path)["Content-Security-Policy"]
    assert {"default-src 'self'", "frame-ancestors 'none'"} <= set(policy.split("; "))
    assert not re.search(r"unsafe|http|\*", policy)


def test_no_template_holds_what_the_policy_would_block():
    blocked = re.compile(r"<style|\sstyle=|\son[a-z]+=\"|<script(?![^>]*(src=|/json))|src=\"http")
    templates = list((settings.BASE_DIR / "templates").rglob("*.html"))
    assert templates
    assert [path.name for path in templates if blocked.search(path.read_text())] == []


def test_a_name_stays_text():
    page = people.client_for(people.inspector(name="<b>甲</b>")).get("/account/").text
    assert "&lt;b&gt;甲" in page
    assert "<b>甲" not in page

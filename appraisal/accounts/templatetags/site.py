"""Tags for the frame that every page shares."""

from collections import defaultdict
from functools import cache, partial
from typing import Any

from django import template
from django.template import Context
from django.urls import reverse
from django.utils.html import format_html
from django.utils.translation import pgettext_lazy

from appraisal.accounts import navigation
from appraisal.accounts.models import Station

register = template.Library()

STATUS_WORDS = {
    "pass": pgettext_lazy("badge", "Pass"),
    "fail": pgettext_lazy("badge", "Fail"),
    "invalid": pgettext_lazy("badge", "Invalid"),
    "missing": pgettext_lazy("badge", "Missing"),
    "incomplete": pgettext_lazy("badge", "Incomplete"),
    "not_applicable": pgettext_lazy("badge", "Not applicable"),
    "info": pgettext_lazy("badge", "For information"),
}


@register.simple_tag
def badge(status: str, label: str = "") -> str:
    """A result's status or an application's stage, told by shape and word as well as colour."""
    word = label or STATUS_WORDS.get(str(status), status)
    return format_html('<span class="status status-{}">{}</span>', status, word)


@register.simple_tag(takes_context=True)
def current_station(context: Context) -> Station:
    request = context.get("request")
    return Station.for_request(request) if request else Station.current()


@register.simple_tag(takes_context=True)
def menus(context: Context) -> dict[str, list[dict[str, Any]]]:
    """The user's links by menu. The one that best matches the page's address is current."""
    role = getattr(context.get("user"), "role", navigation.VISITOR)
    path = getattr(context.get("request"), "path", "")
    links = [(link, reverse(link.url_name)) for link in navigation.links_for(role)]
    current = max((url for _, url in links if path.startswith(url)), key=len, default=None)
    result: dict[str, list[dict[str, Any]]] = defaultdict(list)
    for link, url in links:
        # A template calls this only if it shows the menu.
        count = link.count and cache(partial(link.count, context["user"]))
        entry = {"label": link.label, "url": url, "current": url == current, "count": count}
        result[link.menu].append(entry)
    return dict(result)

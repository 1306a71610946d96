"""Use a page as a browser without scripts would."""

from html import unescape

from django.urls import reverse
from lxml import html


def url(name, application, *more):
    return reverse(f"applications:{name}", args=[application.pk, *more])


def text(response):
    return unescape(response.content.decode())


def parsed(response):
    return html.fromstring(response.content.decode())


def form_data(response, element_id):
    """What the form would send as it stands, as lists by name."""
    data = {}
    for name, value in parsed(response).get_element_by_id(element_id).form_values():
        data.setdefault(name, []).append(value)
    return data

"""Django's commonest widgets, written out directly.

A spec table has hundreds of inputs, and Django renders each through three or four nested
templates, which was half of the page's time. A test holds the markup equal to Django's own.
"""

from collections.abc import Callable, Mapping
from typing import Any

from django.forms.renderers import DjangoTemplates
from django.utils.formats import localize
from django.utils.html import conditional_escape as escape

Widget = Mapping[str, Any]


def _attributes(widget: Widget) -> str:
    return "".join(
        f" {escape(name)}" if value is True else f' {escape(name)}="{escape(value)}"'
        for name, value in widget["attrs"].items()
        if value is not False
    )


def _input(widget: Widget) -> str:
    value = "" if widget["value"] is None else f' value="{escape(widget["value"])}"'
    name = escape(widget["name"])
    return f'<input type="{escape(widget["type"])}" name="{name}"{value}{_attributes(widget)}>'


def _option(option: Widget) -> str:
    if not option["wrap_label"]:
        return _input(option)
    target = f' for="{escape(option["attrs"]["id"])}"' if option["attrs"].get("id") else ""
    return f"<label{target}>{_input(option)} {escape(localize(option['label']))}</label>"


def _plain_options(widget: Widget) -> list[Widget] | None:
    """None if they are grouped or have templates of their own, which is left to Django."""
    groups = widget["optgroups"]
    options = [option for _name, own, _index in groups for option in own]
    if any(name for name, *_ in groups) or any(o["template_name"] not in OPTIONS for o in options):
        return None
    return options


def _select(widget: Widget) -> str | None:
    if (options := _plain_options(widget)) is None:
        return None
    inner = "".join(
        f'<option value="{escape(each["value"])}"{_attributes(each)}>'
        f"{escape(localize(each['label']))}</option>"
        for each in options
    )
    return f'<select name="{escape(widget["name"])}"{_attributes(widget)}>{inner}</select>'


def _options(widget: Widget) -> str | None:
    if (options := _plain_options(widget)) is None:
        return None
    kept = {name: widget["attrs"][name] for name in ("id", "class") if widget["attrs"].get(name)}
    inner = "".join(f"<div>\n{_option(option)}</div>" for option in options)
    return f"<div{_attributes({'attrs': kept})}>{inner}</div>"


FOLDER = "django/forms/widgets/"
OPTIONS = {f"{FOLDER}{name}_option.html" for name in ("radio", "checkbox", "select")}
WRITERS: dict[str, Callable[[Widget], str | None]] = {
    **{f"{FOLDER}{name}.html": _input for name in ("text", "number", "date", "hidden", "checkbox")},
    **{f"{FOLDER}{name}.html": _options for name in ("radio", "checkbox_select")},
    f"{FOLDER}select.html": _select,
}


class FormRenderer(DjangoTemplates):
    def render(self, template_name: str, context: dict[str, Any], request: Any = None) -> str:
        writer = WRITERS.get(template_name)
        markup = writer(context["widget"]) if writer else None
        return markup or super().render(template_name, context, request)

"""Tags that draw the frame of an application's pages."""

from typing import Any

from django import template
from django.template.loader import render_to_string

from .. import frame, progress
from ..models import Application

register = template.Library()


@register.inclusion_tag("applications/parts/tabs.html", takes_context=True)
def case_tabs(context: template.Context, application: Application) -> dict[str, Any]:
    request = context["request"]
    tabs = frame.tab.of(application, request.user)
    above = [tab for tab in tabs if request.path.startswith(tab.url)]
    return {"tabs": tabs, "current": max(above, key=lambda tab: len(tab.url), default=None)}


@register.simple_tag(takes_context=True)
def case_panel(context: template.Context, panel: frame.Panel) -> str:
    values = {
        "application": context["application"],
        "machine": context.get("machine"),
        **panel.context,
    }
    return render_to_string(panel.template, values, context["request"])


@register.inclusion_tag("applications/parts/steps.html")
def case_steps(application: Application) -> dict[str, Any]:
    return {"steps": progress.steps(application)}

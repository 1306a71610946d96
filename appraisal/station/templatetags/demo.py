from typing import Any

from django import template
from django.template import Context

from appraisal.accounts.models import Station
from appraisal.station.demo import cast

register = template.Library()


@register.inclusion_tag("station/demo_accounts.html", takes_context=True)
def demo_accounts(context: Context) -> dict[str, Any]:
    """The demo's accounts. The password is shown only on the computer that runs it."""
    request = context["request"]
    if not Station.for_request(request).is_demo:
        return {}
    is_local = request.META.get("REMOTE_ADDR") in ("127.0.0.1", "::1")
    return {"accounts": cast.ACCOUNTS, "password": cast.password() if is_local else ""}

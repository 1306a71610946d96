"""The page from which a tablet learns to trust the station. It is opened before any log-in."""

import segno
from cryptography.hazmat.primitives.serialization import Encoding
from django.conf import settings
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from appraisal.station import tls


@login_not_required
@require_safe
def set_up(request: HttpRequest) -> HttpResponse:
    authority, address = tls.authority_in_use(), settings.PUBLIC_URL + request.path
    context = {
        "address": address,
        "qr_code": segno.make_qr(address).svg_data_uri(scale=6, light="white"),
        "fingerprint": authority and tls.fingerprint(authority),
    }
    return render(request, "station/tablets.html", context)


@login_not_required
@require_safe
@never_cache
def authority(request: HttpRequest) -> HttpResponse:
    certificate = tls.authority_in_use()
    if certificate is None:
        return redirect("station:tablets")
    # Safari offers to install this type; as an attachment it would only be saved.
    content = certificate.public_bytes(Encoding.PEM)
    return HttpResponse(content, content_type="application/x-x509-ca-cert")

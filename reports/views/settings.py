"""The administrator's pages: signatories, the list of numbers, and the report settings."""

from django.contrib import messages
from django.core.paginator import Paginator
from django.db.models import Prefetch
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_POST, require_safe

from appraisal.accounts.access import UserRequest, administrator_required
from appraisal.accounts.models import Role, User
from appraisal.accounts.views.forms import accepted, form_page, next_page, posted
from outlines import registry
from reports import keys
from reports.forms import AuthorityForm, NumberSearchForm, Pkcs12Form, ReportSettingsForm
from reports.models import ReportSettings, SigningKey
from reports.pki import certificates
from reports.services import configuration
from reports.services.numbers import confirmations, doubted_since, gaps
from reports.views.public import about_authorities

NUMBERS_A_PAGE = 50


@administrator_required
@require_safe
def signatories(request: UserRequest) -> HttpResponse:
    titles = {outline.key: outline.machine for outline in registry.newest()}
    current = Prefetch("signing_keys", SigningKey.objects.current())
    staff = User.objects.exclude(role=Role.MANUFACTURER).prefetch_related(current, "signatories")
    rows = [
        {
            "person": person,
            "key": next(iter(person.signing_keys.all()), None),
            "outlines": [
                titles.get(s.outline_key, s.outline_key) for s in person.signatories.all()
            ],
        }
        for person in staff.order_by("-is_active", "role", "name")
    ]
    return render(request, "reports/signatories.html", {"rows": rows})


@administrator_required
def authorise(request: UserRequest, user_id: int) -> HttpResponse:
    person = get_object_or_404(User, role=Role.ADMINISTRATOR, pk=user_id)
    held = list(person.signatories.values_list("outline_key", flat=True))
    form = AuthorityForm(posted(request), initial={"outlines": held})
    back = next_page(request) if "next" in request.GET else reverse("reports:signatories")
    if accepted(
        lambda: configuration.authorise(request.user, person, form.cleaned_data["outlines"]), form
    ):
        messages.success(request, _("The signing authority is saved."))
        return redirect(back)
    title = _("Signing authority of %(name)s") % {"name": person.name}
    return form_page(request, form, title, cancel_url=back)


@administrator_required
@require_safe
def numbers(request: UserRequest) -> HttpResponse:
    form = NumberSearchForm(request.GET)
    page = Paginator(form.reports(), NUMBERS_A_PAGE).get_page(request.GET.get("page"))
    context = {
        "form": form,
        "page": page,
        "gaps": gaps("report", "certificate", "application"),
        "is_in_doubt": bool(doubted_since()),
        "was_restored": bool(confirmations()),
    }
    return render(request, "reports/numbers.html", context)


@administrator_required
def report_settings(request: UserRequest) -> HttpResponse:
    form = ReportSettingsForm(posted(request), instance=ReportSettings.current())
    if accepted(lambda: configuration.save_settings(request.user, **form.cleaned_data), form):
        messages.success(request, _("The report settings are saved."))
        return redirect("reports:settings")
    imported = keys.imported_seal()
    context = {
        "form": form,
        "title": _("Report settings"),
        **about_authorities(),
        "lost_seal": keys.has_lost_imported_seal() and keys.lost_seal(),
        "imported": imported and imported.certificate,
        "issuer": imported and certificates.issuer_name(imported.certificate),
    }
    return render(request, "reports/settings.html", context)


@administrator_required
@sensitive_post_parameters()
def import_seal(request: UserRequest) -> HttpResponse:
    form = Pkcs12Form(posted(request), request.FILES or None)
    if accepted(lambda: form.hand_to(configuration.import_seal, request.user), form):
        messages.success(request, _("Reports are now sealed with this certificate."))
        return redirect("reports:settings")
    return form_page(
        request,
        form,
        _("Import a certificate for the seal"),
        intro=_("The worker seals without asking anyone, so this key is kept in the data folder."),
        cancel_url=reverse("reports:settings"),
    )


@administrator_required
@require_POST
def remove_seal(request: UserRequest) -> HttpResponse:
    configuration.remove_imported_seal(request.user)
    messages.success(request, _("Reports are now sealed with the station's own certificate."))
    return redirect("reports:settings")

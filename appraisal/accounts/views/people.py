"""Managing staff, companies and colleagues."""

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from appraisal.accounts import people, quota, two_step
from appraisal.accounts.access import (
    UserRequest,
    administrator_required,
    manufacturer_required,
    user_required,
)
from appraisal.accounts.forms.passwords import SetPasswordForm
from appraisal.accounts.forms.people import (
    CompanyForm,
    NewAccountForm,
    NewStaffForm,
    PersonForm,
    QuotaForm,
)
from appraisal.accounts.models import Company, User
from appraisal.accounts.views.forms import accepted, form_page, posted
from appraisal.errors import Refused

COMPANIES_A_PAGE = 25


@administrator_required
@require_safe
def staff(request: UserRequest) -> HttpResponse:
    members = User.objects.filter(company=None).order_by("-is_active", "role", "name")
    return render(request, "accounts/staff.html", {"people": members})


@administrator_required
@require_safe
def companies(request: UserRequest) -> HttpResponse:
    query = request.GET.get("q", "")
    page = Paginator(Company.matching(query), COMPANIES_A_PAGE).get_page(request.GET.get("page"))
    return render(request, "accounts/companies.html", {"page": page, "query": query})


@manufacturer_required
@require_safe
def own_company(request: UserRequest) -> HttpResponse:
    return _company_page(request, _company(request, request.user.company_id))


@administrator_required
@require_safe
def company(request: UserRequest, pk: int) -> HttpResponse:
    return _company_page(request, _company(request, pk))


@user_required
def edit_company(request: UserRequest, pk: int) -> HttpResponse:
    company, back = _company(request, pk), _list_url(request, pk)
    form = CompanyForm(posted(request), instance=company)
    if not request.user.is_administrator:
        form.fix_identity()
    if accepted(lambda: people.change_company(request.user, company, **form.cleaned_data), form):
        messages.success(request, _("Saved."))
        return redirect(back)
    return form_page(request, form, _("Company details"), cancel_url=back)


@administrator_required
def edit_quota(request: UserRequest, pk: int) -> HttpResponse:
    company, back = _company(request, pk), _list_url(request, pk)
    use = quota.use_of(company)
    form = QuotaForm(posted(request), instance=company)
    if accepted(lambda: quota.change(request.user, company, company.quota_megabytes), form):
        messages.success(request, _("Saved."))
        return redirect(back)
    facts = {"name": company.name, "used": use.megabytes, "quota": use.quota_megabytes}
    intro = _("%(name)s has used %(used)s MB of %(quota)s MB.") % facts
    return form_page(request, form, _("Change the quota"), intro=intro, cancel_url=back)


@administrator_required
@never_cache
def add_staff(request: UserRequest) -> HttpResponse:
    return _add_person(request, None, NewStaffForm(posted(request)), _("Add a member of staff"))


@user_required
@never_cache
def add_colleague(request: UserRequest, pk: int) -> HttpResponse:
    company = _company(request, pk)
    return _add_person(request, company, NewAccountForm(posted(request)), _("Add an account"))


@administrator_required
def edit_person(request: UserRequest, pk: int) -> HttpResponse:
    person = _person(request, pk)
    title, back = person.name, _list_url(request, person.company_id)
    form = PersonForm(posted(request), instance=person, editable=("name", "role"))
    if accepted(lambda: people.change_person(request.user, person, **form.cleaned_data), form):
        messages.success(request, _("Saved."))
        return redirect(back)
    return form_page(request, form, title, intro=person.username, cancel_url=back)


@administrator_required
@never_cache
def reset_password(request: UserRequest, pk: int) -> HttpResponse:
    person = _person(request, pk)
    back = _list_url(request, person.company_id)
    form = SetPasswordForm(person, posted(request))
    if accepted(
        lambda: people.reset_password(request.user, person, form.cleaned_data["password"]), form
    ):
        messages.success(request, _hand_over(person))
        return redirect(back)
    title = _("Reset the password of %(name)s") % {"name": person.name}
    intro = _("This logs them out everywhere, and lifts a lock-out.")
    return form_page(request, form, title, intro=intro, cancel_url=back)


@user_required
@require_POST
def set_active(request: UserRequest, pk: int, active: bool) -> HttpResponse:
    person = _person(request, pk)
    try:
        people.set_active(request.user, person, active)
    except Refused as refusal:
        messages.error(request, str(refusal))
    else:
        done = _("%(name)s can log in again.") if active else _("%(name)s can no longer log in.")
        messages.success(request, done % {"name": person.name})
    return redirect(_list_url(request, person.company_id))


@administrator_required
@require_POST
def reset_two_step(request: UserRequest, pk: int) -> HttpResponse:
    person = _person(request, pk)
    two_step.reset(request.user, person)
    messages.success(request, _("%(name)s no longer needs the old phone.") % {"name": person.name})
    return redirect(_list_url(request, person.company_id))


def _company_page(request: UserRequest, company: Company) -> HttpResponse:
    context = {"company": company, "people": company.people.order_by("-is_active", "name")}
    return render(request, "accounts/company.html", context | {"use": quota.use_of(company)})


def _add_person(
    request: UserRequest, company: Company | None, form: NewAccountForm, title: str
) -> HttpResponse:
    back = _list_url(request, company.pk if company else None)
    if accepted(lambda: people.add_person(request.user, company, **form.details()), form):
        messages.success(request, _hand_over(form.instance))
        return redirect(back)
    intro = _("The password is temporary: they choose their own when they first log in.")
    return form_page(request, form, title, intro=intro, cancel_url=back, submit=_("Add account"))


def _hand_over(person: User) -> str:
    sentence = _("Give %(name)s the user name %(username)s and the temporary password.")
    return sentence % {"name": person.name, "username": person.username}


def _company(request: UserRequest, pk: int | None) -> Company:
    if not request.user.is_administrator and request.user.company_id != pk:
        raise Http404
    return get_object_or_404(Company, pk=pk)


def _person(request: UserRequest, pk: int) -> User:
    person = get_object_or_404(User, pk=pk)
    if not people.may_manage(request.user, person):
        raise Http404
    return person


def _list_url(request: UserRequest, company_id: int | None) -> str:
    if request.user.is_manufacturer:
        return reverse("accounts:own_company")
    if company_id is None:
        return reverse("accounts:staff")
    return reverse("accounts:company", args=[company_id])

"""Where the imports are offered: beside the spec form, and beside the list of procedures."""

from django.urls import reverse
from django.utils.translation import gettext as _

from appraisal.accounts.models import User
from appraisal.applications import frame
from appraisal.applications.models import Application, Stage
from fieldtests import extensions
from fieldtests.book import Book


@frame.spec_panel(order=10)
def from_a_file(application: Application, user: User) -> frame.Panel:
    return frame.Panel("imports/spec_panel.html")


@extensions.index_action
def workbook(book: Book, user: User) -> frame.Tab | None:
    if book.application.stage != Stage.TESTING:
        return None
    url = reverse("imports:readings", args=[book.application.pk, book.main.pk])
    return frame.Tab(_("Field workbook"), url)

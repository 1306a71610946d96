from django.contrib.auth.decorators import login_not_required
from django.urls import include, path
from django.views.i18n import set_language

urlpatterns = [
    path("i18n/setlang/", login_not_required(set_language), name="set_language"),
    path("", include("appraisal.accounts.urls")),
    path("", include("appraisal.notifications.urls")),
    path("", include("appraisal.exports.urls")),
    path("", include("appraisal.applications.urls")),
    path("", include("fieldtests.urls")),
    path("instruments/", include("fieldtests.instruments.urls")),
    path("applications/<int:pk>/", include("fieldtests.evidence.urls")),
    path("", include("reports.urls")),
    path("", include("appraisal.station.imports.urls")),
    path("applications/<int:pk>/field-trial/", include("reports.field_trials.urls")),
    path("applications/<int:pk>/report/", include("reports.objections.urls")),
    path("", include("reports.certificates.urls")),
    path("", include("reports.archives.urls")),
    path("", include("reports.reassessments.urls")),
    path("", include("appraisal.station.urls")),
    path("outlines/", include("appraisal.station.outline_pages.urls")),
    path("", include("appraisal.station.api.urls")),
]

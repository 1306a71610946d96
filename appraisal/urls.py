from django.urls import include, path

urlpatterns = [
    path("i18n/", include("django.conf.urls.i18n")),
    path("", include("appraisal.accounts.urls")),
    path("", include("appraisal.applications.urls")),
    path("", include("fieldtests.urls")),
    path("", include("reports.urls")),
    path("", include("appraisal.station.urls")),
]

from django.urls import path

from appraisal.station.desk.views import lists

urlpatterns = [
    path("", lists.home, name="home"),
    path("applications/", lists.applications, name="applications"),
]

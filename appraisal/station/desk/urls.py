from django.urls import path

from appraisal.station.desk.views import lists, statistics

urlpatterns = [
    path("", lists.home, name="home"),
    path("applications/", lists.applications, name="applications"),
    path("statistics/", statistics.statistics, name="statistics"),
]

from django.urls import include, path

from appraisal.station.views import doctor, health, jobs, numbers, tablets

app_name = "station"
urlpatterns = [
    path("health/live/", health.live, name="live"),
    path("health/ready/", health.ready, name="ready"),
    path("health/jobs/", health.jobs, name="jobs_health"),
    path("station/doctor/", doctor.index, name="doctor"),
    path("station/jobs/", jobs.index, name="jobs"),
    path("station/jobs/<int:pk>/retry/", jobs.retry, name="retry_job"),
    path("station/last-numbers/", numbers.last_numbers, name="last_numbers"),
    path("tablets/", tablets.set_up, name="tablets"),
    path("tablets/station-tablets.crt", tablets.authority, name="tablet_authority"),
    path("", include("appraisal.station.desk.urls")),
]

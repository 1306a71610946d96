from django.urls import include, path

app_name = "station"
urlpatterns = [
    path("", include("appraisal.station.desk.urls")),
]

from django.urls import path

from . import choosing, views

app_name = "instruments"
urlpatterns = [
    path("", views.index, name="index"),
    path("new/", views.add, name="add"),
    path("for/<int:pk>/", choosing.page, name="day"),
    path("<int:pk>/", views.detail, name="detail"),
    path("<int:pk>/change/", views.change, name="change"),
    path("<int:pk>/calibrations/new/", views.calibrate, name="calibrate"),
    path("<int:pk>/calibrations/<int:calibration_id>/", views.certificate, name="certificate"),
    path("<int:pk>/calibrations/<int:calibration_id>/void/", views.void, name="void"),
]

from django.urls import path

from . import views

app_name = "evidence"
urlpatterns = [
    path("outside-reports/", views.index, name="index"),
    path("outside-reports/<slug:section>/", views.outside, name="outside"),
    path("outside-reports/<slug:section>/drop/", views.drop, name="drop"),
    path("panel/", views.panel, name="panel"),
    path("panel/<int:attachment_id>/remove/", views.remove_sheet, name="remove_sheet"),
]

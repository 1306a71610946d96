from django.urls import path

from . import views

app_name = "field_trials"
urlpatterns = [
    path("", views.form, name="form"),
    path("pdf/", views.pdf, name="pdf"),
    path("blank/", views.pdf, {"blank": True}, name="blank"),
]

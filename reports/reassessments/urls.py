from django.urls import path

from . import views

app_name = "reassessments"
urlpatterns = [
    path("station/corrected-rules/", views.index, name="index"),
    path("applications/<int:pk>/report/<int:report_id>/decide/", views.decide, name="decide"),
]

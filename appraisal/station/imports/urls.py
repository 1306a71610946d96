from django.urls import path

from . import views

app_name = "imports"
urlpatterns = [
    path("spec-templates/<slug:key>/", views.template, name="template"),
    path("applications/<int:pk>/spec/import/<int:machine_id>/", views.spec, name="spec"),
    path("applications/<int:pk>/tests/workbook/<int:machine_id>/", views.readings, name="readings"),
    path(
        "applications/<int:pk>/tests/workbook/<int:machine_id>/download/",
        views.workbook,
        name="workbook",
    ),
]

from django.urls import path

from . import views

app_name = "archives"
urlpatterns = [
    path("applications/<int:pk>/archive.zip", views.download, name="download"),
    path("applications/<int:pk>/archives/<int:archive_id>.zip", views.download, name="download"),
    path("station/retention/", views.settings, name="settings"),
]

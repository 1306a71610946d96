from django.urls import path

from appraisal.exports import views

app_name = "exports"
urlpatterns = [
    path("exports/<slug:listing>.<slug:format>", views.start, name="start"),
    path("exports/<int:pk>/", views.progress, name="progress"),
    path("exports/<int:pk>/file/", views.download, name="download"),
]

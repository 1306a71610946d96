from django.urls import path

from appraisal.notifications import views

app_name = "notifications"
urlpatterns = [
    path("notifications/", views.index, name="index"),
    path("notifications/<int:pk>/", views.follow, name="follow"),
    path("notifications/read/<int:newest>/", views.mark_read, name="mark_read"),
]

from django.urls import path

from . import views

app_name = "outlines"
urlpatterns = [
    path("", views.index, name="index"),
    path("<slug:key>/", views.detail, name="detail"),
    path("<slug:key>/<str:edition>/", views.detail, name="edition"),
    path("<slug:key>/<str:edition>/try/<slug:procedure>/", views.try_figures, name="try"),
]

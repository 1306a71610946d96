from django.urls import URLPattern

app_name = "fieldtests"
urlpatterns: list[URLPattern] = []

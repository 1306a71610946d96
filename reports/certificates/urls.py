from django.urls import include, path

from . import views

one_certificate = [
    path("pdf/", views.download, name="download"),
    path("ask-for-renewal/", views.ask, name="ask"),
    path("renew/", views.renew, name="renew"),
    path("revoke/", views.revoke, name="revoke"),
    path("cancel/", views.cancel, name="cancel"),
]

app_name = "certificates"
urlpatterns = [
    path("certificates/", views.register, name="register"),
    path("certificates/<int:pk>/", views.entry, name="entry"),
    path("applications/<int:pk>/certificates/<int:certificate_id>/", include(one_certificate)),
    path("station/certificate-settings/", views.settings, name="settings"),
]

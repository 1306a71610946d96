from django.urls import include, path

from .views import files, overview, steps

one_application = [
    path("", overview.overview, name="overview"),
    path("timeline/", overview.history, name="timeline"),
    path("files/<int:attachment_id>/", files.download, name="attachment"),
    path("files/<int:attachment_id>/preview/", files.preview, name="preview"),
    path("accept/", steps.accept, name="accept"),
    path("return/", steps.return_, name="return"),
    path("reject/", steps.reject, name="reject"),
    path("assign/", steps.assign, name="assign"),
    path("withdraw/", steps.withdraw, name="withdraw"),
]

app_name = "applications"
urlpatterns = [
    path("applications/<int:pk>/", include(one_application)),
]

from django.urls import URLPattern, URLResolver, include, path

from .views import documents, files, further_models, mending, overview, spec, starting, steps

# The main model's pages are directly under the application.
one_machine = [
    path("spec/", spec.table, name="spec"),
    path("spec/mend/", mending.mend, name="mend"),
    path("documents/", documents.index, name="documents"),
]

one_application: list[URLPattern | URLResolver] = [
    path("", overview.overview, name="overview"),
    path("timeline/", overview.history, name="timeline"),
    *one_machine,
    path("models/", further_models.index, name="models"),
    path("models/add/", further_models.add, name="add_model"),
    path("models/<int:machine_id>/", include(one_machine)),
    path("models/<int:machine_id>/upload/", documents.upload, name="upload"),
    path("models/<int:machine_id>/remove/", further_models.remove, name="remove_model"),
    path("models/<int:machine_id>/tests/", further_models.name_tests, name="name_tests"),
    path("files/<int:attachment_id>/", files.download, name="attachment"),
    path("files/<int:attachment_id>/preview/", files.preview, name="preview"),
    path("files/<int:attachment_id>/remove/", documents.remove, name="remove_file"),
    path("copy/", starting.copy, name="copy"),
    path("submit/", starting.submit, name="submit"),
    path("accept/", steps.accept, name="accept"),
    path("return/", steps.return_, name="return"),
    path("reject/", steps.reject, name="reject"),
    path("assign/", steps.assign, name="assign"),
    path("withdraw/", steps.withdraw, name="withdraw"),
]

app_name = "applications"
urlpatterns = [
    path("applications/new/", starting.new, name="new"),
    path("applications/<int:pk>/", include(one_application)),
]

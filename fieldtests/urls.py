from django.urls import URLPattern, URLResolver, include, path

from .views import overview, pictures, procedures, review, tablet

one_procedure = [
    path("", procedures.page, name="procedure"),
    path("repeat/", procedures.repeat, name="repeat"),
    path("photos/", procedures.add_photo, name="add_photo"),
]

one_application: list[URLPattern | URLResolver] = [
    path("", overview.index, name="index"),
    path("hand-in/", overview.hand_in, name="hand_in"),
    path("declared/", tablet.declaration, name="declared"),
    path("history/", review.record_history, name="history"),
    path("held/", review.held_changes, name="held"),
    path("reasons/", review.owed_reasons, name="reasons"),
    path("sign-off/", pictures.sign_off, name="sign_off"),
    path("photos/<int:attachment_id>/strike/", pictures.strike_photo, name="strike_photo"),
    path("<int:machine_id>/<slug:key>/", include(one_procedure)),
    path("<int:machine_id>/<slug:key>/<int:number>/", procedures.plot, name="plot"),
    path("pack/", tablet.pack, name="pack"),
    path("sync/", tablet.sync, name="sync"),
    path("sync/photo/", tablet.sync_photo, name="sync_photo"),
]

app_name = "fieldtests"
urlpatterns = [
    path("applications/<int:pk>/tests/", include(one_application)),
    path("field/", tablet.home, name="home"),
    path("field/upload/", tablet.upload, name="upload"),
    path("field/outlines/<slug:key>/", tablet.outline, name="outline"),
    path("field/manifest.webmanifest", tablet.manifest, name="manifest"),
    # At the root, so that it sees log-ins and can lead any address to the stored pages.
    path("field-worker.js", tablet.worker, name="worker"),
]

from django.urls import include, path

from reports.views import files, keys, public, review, settings, signing

one_application = [
    path("review/", review.review, name="review"),
    path("review/return/", review.return_to_inspectors, name="return"),
    path("report/", signing.report, name="report"),
    path("report/archive/", review.archive, name="archive"),
    path("report/<int:report_id>/pdf/", files.download, name="download"),
    path("report/drafts/<int:draft_id>/pdf/", files.draft, name="draft"),
    path("report/drafts/<int:draft_id>/raw-record/", files.raw_record, name="raw_record"),
    path("report/drafts/<int:draft_id>/sign/", signing.sign, name="sign"),
    path("report/drafts/<int:draft_id>/send-back/", signing.send_back, name="send_back"),
    path("report/drafts/<int:draft_id>/retry/", signing.retry, name="retry"),
]

app_name = "reports"
urlpatterns = [
    path("applications/<int:pk>/", include(one_application)),
    path("signing-key/", keys.my_key, name="my_key"),
    path("signing-key/import/", keys.import_key, name="import_key"),
    path("signing-key/passphrase/", keys.change_passphrase, name="change_passphrase"),
    path("signing-key/<int:key_id>/revoke/", keys.revoke, name="revoke_key"),
    path("station/signatories/", settings.signatories, name="signatories"),
    path("station/signatories/<int:user_id>/", settings.authorise, name="authorise"),
    path("station/report-numbers/", settings.numbers, name="numbers"),
    path("station/report-settings/", settings.report_settings, name="settings"),
    path("station/report-settings/seal/", settings.import_seal, name="import_seal"),
    path("station/report-settings/seal/remove/", settings.remove_seal, name="remove_seal"),
    path("verify/", public.verify, name="verify"),
    path("verify/station-ca.pem", public.authority, name="authority"),
    path("verify/authorities.json", public.authorities, name="authorities"),
    path("verify/<slug:token>/", public.report, name="public"),
]

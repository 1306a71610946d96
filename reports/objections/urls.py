from django.urls import path

from . import views

app_name = "objections"
urlpatterns = [
    path("correct/", views.reopen, name="reopen"),
    path("correct/give-up/", views.give_up, name="give_up"),
    path("<int:report_id>/confirm/", views.confirm, name="confirm"),
    path("<int:report_id>/object/", views.object_to, name="object"),
    path("<int:report_id>/answer/", views.answer, name="answer"),
    path("<int:report_id>/withdraw/", views.withdraw, name="withdraw"),
]

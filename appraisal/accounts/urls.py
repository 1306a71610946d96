from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.views import LogoutView
from django.urls import path

from appraisal.accounts.views import joining, own, people, recovery, station, two_step

app_name = "accounts"
urlpatterns = [
    path("login/", own.log_in, name="login"),
    path("login/code/", two_step.log_in, name="login_code"),
    path("login/forgotten/", recovery.forgotten, name="forgotten_password"),
    path("login/reset/<int:pk>/<str:token>/", recovery.new_password, name="new_password"),
    path("logout/", login_not_required(LogoutView.as_view()), name="logout"),
    path("sign-up/", joining.register, name="register"),
    path("first-start/<str:token>/", joining.set_up_station, name="first_start"),
    path("account/", own.profile, name="profile"),
    path("account/password/", own.change_password, name="password"),
    path("account/two-step/", two_step.own, name="two_step"),
    path("company/", people.own_company, name="own_company"),
    path("companies/", people.companies, name="companies"),
    path("companies/<int:pk>/", people.company, name="company"),
    path("companies/<int:pk>/edit/", people.edit_company, name="edit_company"),
    path("companies/<int:pk>/quota/", people.edit_quota, name="edit_quota"),
    path("companies/<int:pk>/people/new/", people.add_colleague, name="add_colleague"),
    path("staff/", people.staff, name="staff"),
    path("staff/new/", people.add_staff, name="add_staff"),
    path("staff/two-step/require/", two_step.require, {"required": True}, name="require_two_step"),
    path("staff/two-step/waive/", two_step.require, {"required": False}, name="waive_two_step"),
    path("people/<int:pk>/", people.edit_person, name="edit_person"),
    path("people/<int:pk>/password/", people.reset_password, name="reset_password"),
    path("people/<int:pk>/two-step/reset/", people.reset_two_step, name="reset_two_step"),
    path("people/<int:pk>/enable/", people.set_active, {"active": True}, name="enable"),
    path("people/<int:pk>/disable/", people.set_active, {"active": False}, name="disable"),
    path("station/details/", station.details, name="station"),
    path("station/field-work/", station.field_work, name="field_work"),
    path("station/periods/", station.periods, name="periods"),
    path("station/periods/unmark/", station.unmark_days, name="unmark_days"),
]

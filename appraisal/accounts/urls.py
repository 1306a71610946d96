from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.views import LogoutView
from django.urls import path

from appraisal.accounts.views import joining, own, people, station

app_name = "accounts"
urlpatterns = [
    path("login/", own.log_in, name="login"),
    path("logout/", login_not_required(LogoutView.as_view()), name="logout"),
    path("sign-up/", joining.register, name="register"),
    path("first-start/<str:token>/", joining.set_up_station, name="first_start"),
    path("account/", own.profile, name="profile"),
    path("account/password/", own.change_password, name="password"),
    path("company/", people.own_company, name="own_company"),
    path("companies/", people.companies, name="companies"),
    path("companies/<int:pk>/", people.company, name="company"),
    path("companies/<int:pk>/edit/", people.edit_company, name="edit_company"),
    path("companies/<int:pk>/people/new/", people.add_colleague, name="add_colleague"),
    path("staff/", people.staff, name="staff"),
    path("staff/new/", people.add_staff, name="add_staff"),
    path("people/<int:pk>/", people.edit_person, name="edit_person"),
    path("people/<int:pk>/password/", people.reset_password, name="reset_password"),
    path("people/<int:pk>/enable/", people.set_active, {"active": True}, name="enable"),
    path("people/<int:pk>/disable/", people.set_active, {"active": False}, name="disable"),
    path("station/details/", station.details, name="station"),
    path("station/periods/", station.periods, name="periods"),
    path("station/periods/unmark/", station.unmark_days, name="unmark_days"),
]

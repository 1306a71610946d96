"""B: a bare view, behind the project's middleware, that checks the log-in and inserts one row."""

from django.db import connection, models
from django.http import HttpRequest, HttpResponse
from django.urls import path

from appraisal import urls


class Row(models.Model):
    user_id = models.IntegerField()

    class Meta:
        app_label = "benchmarks"

    def __str__(self) -> str:
        return str(self.pk)


def bare(request: HttpRequest) -> HttpResponse:
    Row.objects.create(user_id=request.user.pk)
    return HttpResponse("ok")


def create_table() -> None:
    with connection.schema_editor() as editor:
        editor.create_model(Row)


urlpatterns = [path("bare/", bare), *urls.urlpatterns]

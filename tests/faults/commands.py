"""Runs a management command in the web process, which has loaded the project already.

For a command that only reads, and that a test uses to learn how things stand.
"""

import io

from django.core.management import CommandError, call_command
from django.http import HttpResponse

PATH = "/for-tests/command/"


def middleware(get_response):
    def answer(request):
        if request.path != PATH:
            return get_response(request)
        output = io.StringIO()
        try:
            call_command(*request.GET.getlist("word"), stdout=output)
        except (CommandError, SystemExit) as error:
            return HttpResponse(f"{output.getvalue()}{error}", status=500)
        return HttpResponse(output.getvalue())

    return answer


def run(installation, *words):
    """What it printed. It must succeed."""
    with installation.visitor() as visitor:
        response = visitor.get(PATH, params={"word": [*map(str, words)]})
    assert response.status_code == 200, response.text
    return response.text

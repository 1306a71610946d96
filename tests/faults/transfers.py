"""Two addresses of the server under test: one names what it was sent, and one sends a lot."""

import hashlib
import io

from django.contrib.auth.decorators import login_not_required
from django.http import FileResponse, HttpResponse
from django.urls import path
from django.views.decorators.csrf import csrf_exempt

from appraisal import urls

DIGEST, DOWNLOAD = "/for-tests/digest/", "/for-tests/download/"
DOWNLOAD_SIZE = 20 * 2**20


@login_not_required
@csrf_exempt
def digest(request):
    return HttpResponse(hashlib.sha256(request.read()).hexdigest())


@login_not_required
def download(request):
    return FileResponse(io.BufferedReader(Zeros()), headers={"Content-Length": DOWNLOAD_SIZE})


class Zeros(io.RawIOBase):
    left = DOWNLOAD_SIZE

    def readable(self):
        return True

    def readinto(self, buffer):
        count = min(len(buffer), self.left)
        buffer[:count] = bytes(count)
        self.left -= count
        return count


urlpatterns = [path(DIGEST[1:], digest), path(DOWNLOAD[1:], download), *urls.urlpatterns]

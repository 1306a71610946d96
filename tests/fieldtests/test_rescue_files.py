"""Waiting work in files: the readings, numbered parts of photos, and 0.1.0's single piece."""

import base64
import json
import tracemalloc

import pytest
from django.core.files import File
from django.core.files.base import ContentFile
from django.urls import reverse

from appraisal.applications import samples
from fieldtests import history
from fieldtests.tablet import files, photos_apart
from tests.fieldtests.readings import WIND, stored
from tests.support import people

MEGABYTE = 2**20


@pytest.fixture
def photo(change):
    def make(name, size=0):
        picture = samples.photo(name).read().ljust(size)
        return change(kind="photo", file=base64.b64encode(picture).decode())

    return make


@pytest.fixture
def work(inspector):
    return lambda *changes, **more: json.dumps(
        {"format": 1, "user": inspector.pk, **more, "changes": changes}
    )


@pytest.fixture
def upload(inspector):
    client = people.client_for(inspector)

    def post(**texts):
        sent = [ContentFile(text.encode(), name=f"{name}.json") for name, text in texts.items()]
        return client.post(reverse("fieldtests:upload"), {"file": sent}).text

    return post


def test_parts_come_in_any_order_and_a_bad_one_stops_no_other(
    application, change, photo, work, upload
):
    damaged = photo("b", MEGABYTE)
    damaged["file"] = damaged["file"][:9000] + "é!" + damaged["file"][9000:]
    contents = [[change()], [photo("a")], [damaged, photo("c")], [photo("d")]]
    parts = [[each["id"] for each in part] for part in contents]
    readings, one, two, three = (work(*part, parts=parts) for part in contents)

    page = upload(two=two, cut=one[:-500], empty="")
    assert "Still to come: the readings; photos, part 1 of 3; photos, part 3 of 3." in page
    assert (page.count("damaged"), "Photos that could not be read: 1." in page) == (2, True)
    assert "Still to come: photos, part 1 of 3." in upload(three=three, readings=readings)
    page = upload(one=one.replace("/", "\\/"), three=three)
    assert ("No file is still to come." in page, "Already here: 1." in page) == (True, True)
    assert (stored(application), len(history.photos(application))) == ({WIND: "1"}, 3)


@pytest.mark.parametrize("parts", [7, [7], [["x"]], [[None]], {"a": 1}])
def test_a_damaged_list_of_parts_stops_nothing(application, change, work, upload, parts):
    page = upload(readings=work(change(), parts=parts))
    assert ("Taken in: 1." in page, "to come" in page) == (True, False)


def test_a_photo_is_found_wherever_a_window_ends(application, photo, work, inspector):
    sent = photo("a", 20_000)
    start = work(sent, padding="").index('"file"')
    for before_the_end in (1, 4, 9, 10, 3000, 6009, 6010, 6011, 6100):
        text = work(sent, padding="." * (photos_apart.WINDOW - start - before_the_end))
        parted = photos_apart.Parted(ContentFile(text.encode()))
        assert json.loads(parted.rest)["changes"] == [sent | {"file": "#0"}]
        assert parted.photo("#0") == base64.b64decode(sent["file"])


@pytest.mark.slow
def test_a_single_piece_of_over_100_mb_is_taken_whole_in_little_memory(
    application, inspector, change, photo, work, tmp_path
):
    path = tmp_path / "waiting-work.json"
    path.write_text(work(*(photo("a", 4_000_000) for _each in range(23)), change()))
    assert path.stat().st_size > 100 * MEGABYTE
    tracemalloc.start()
    try:
        with path.open("rb") as file:
            assert files.take(File(file), inspector)["taken"] == 24
        assert tracemalloc.get_traced_memory()[1] < 50 * MEGABYTE
    finally:
        tracemalloc.stop()
    assert stored(application) == {WIND: "1"}

"""The check that CI runs on the Chinese catalogue must be able to fail."""

import shutil

import polib
import pytest

from scripts.check_catalogue import CATALOGUE, problems


@pytest.fixture
def project(tmp_path):
    if not shutil.which("xgettext"):
        pytest.skip("No gettext: run `apt-get install gettext`.")
    (tmp_path / "templates").mkdir()
    (tmp_path / "templates/page.html").write_text('{% load i18n %}{% translate "Save" %}')
    (tmp_path / CATALOGUE).parent.mkdir(parents=True)
    write_catalogue(tmp_path, "保存").save_as_mofile(str(tmp_path / CATALOGUE.with_suffix(".mo")))
    return tmp_path


def write_catalogue(project, translation):
    catalogue = polib.POFile()
    catalogue.metadata = {"Content-Type": "text/plain; charset=UTF-8"}
    catalogue.append(polib.POEntry(msgid="Save", msgstr=translation))
    catalogue.save(str(project / CATALOGUE))
    return catalogue


def test_a_message_that_is_new_in_the_source_is_reported(project):
    (project / "templates/new.html").write_text('{% load i18n %}{% translate "Cancel" %}')
    assert problems(project) == ["Not translated: Cancel"]


def test_a_message_that_cannot_be_extracted_is_reported(project):
    (project / "reports").mkdir()
    (project / "reports/page.py").write_text("title = f\"<h1>{_('Save')}</h1>\"")
    assert problems(project) == ["Move the message out of the f-string: reports/page.py:1"]


def test_a_catalogue_that_was_not_compiled_again_is_reported(project):
    write_catalogue(project, "存储")
    [problem] = problems(project)
    assert problem.startswith("django.mo differs")

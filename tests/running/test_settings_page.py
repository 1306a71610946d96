"""docs/settings.md names every variable that is read, and none that is not."""

import re

from tests.support.servers import ROOT

NAME = r"([A-Z][A-Z0-9_]+)"
READERS = {
    "appraisal/settings.py": rf'\b(?:env|environ|getenv)(?:\.\w+)?[(\[]\s*"{NAME}"',
    "appraisal/**/*.py": r'"(APPRAISAL_\w+)"',
    "docker-compose.yml": rf"(?<!\$)\$\{{?{NAME}",
    "deploy/Caddyfile": rf"\{{\${NAME}",
    "deploy/env.example": rf"(?m)^{NAME}=",
    "scripts/launch": rf"\$\{{{NAME}:-",
}


def read_by(files):
    return {
        name
        for path in ROOT.glob(files)
        for name in re.findall(READERS[files], path.read_text(encoding="utf-8"))
    }


def test_the_page_names_just_the_variables_that_are_read():
    read = [read_by(files) for files in READERS]
    assert all(read)
    page = (ROOT / "docs" / "settings.md").read_text(encoding="utf-8")
    log_levels = {"INFO", "WARNING"}
    assert set(re.findall(f"`{NAME}`", page)) - log_levels == set().union(*read)

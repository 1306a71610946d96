"""Stand in for an upgrade that corrects a rule of the mulberry outline."""

import pytest

from outlines import registry
from outlines.history import Correction, Release
from outlines.mulberry import releases
from outlines.rules import Label, at_most

CUT = Correction(Label("漏割率的限值读错了。", "The missed-cut limit was misread."), ["missed_*"])
NOISE = Correction(Label("噪声的限值读错了。", "The noise limit was misread."), ["ear_noise*"])
FAILS_THE_EXAMPLE = {"missed_cut_rate": {"limit": at_most(1)}}
SPARES_THE_EXAMPLE = {"missed_cut_rate": {"limit": at_most(50)}}


@pytest.fixture
def correct(monkeypatch):
    """`correct(changes, *corrections)`. With no corrections, the change is left unrecorded."""

    def upgrade(changes, *corrections):
        outline = registry.get("mulberry", "2021").revised("2021", changes)
        monkeypatch.setitem(registry._editions["mulberry"], "2021", outline)
        if corrections:
            release = Release(registry.digest(outline), corrections)
            monkeypatch.setitem(releases.RELEASES, "2021", [*registry.releases(outline), release])

    return upgrade


@pytest.fixture
def uninstall(monkeypatch):
    return lambda: monkeypatch.setattr(
        registry, "_editions", {k: v for k, v in registry._editions.items() if k != "mulberry"}
    )

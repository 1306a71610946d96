"""The sound records that release 0.1.0 wrote, and changes to them with what must come of each."""

import pytest

from outlines.rules.judging import judge

from .support import CASES, changed_cases, changed_record, sound


@pytest.mark.parametrize("key", sorted(path.stem for path in (CASES / "sound").iterdir()))
def test_a_sound_record_of_the_first_release_still_passes(key):
    judgement = judge(sound(key))
    assert (judgement.conclusion, judgement.is_complete) == ("pass", True)


@pytest.mark.parametrize(
    "case", changed_cases(), ids=lambda case: f"{case['outline']}: {case['name']}"
)
def test_changed_record(case):
    judgement = judge(changed_record(case))
    found = {key: result.status for key, result in judgement.results.items()}
    found["conclusion"] = judgement.conclusion
    found["model"] = judgement.models and judgement.models[0].conclusion
    for key, allowed in case["expect"].items():
        assert found[key] in allowed, key

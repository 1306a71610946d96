"""English says "review" and "approve" of two things. Chinese has a word for each.

审定 is the administrator's approval of a verdict. 审核 and 批准 belong to the second and the third
signer of the report.
"""

import re

import polib
import pytest

from tests.support.servers import ROOT

CATALOGUE = polib.pofile(ROOT / "locale/zh_Hans/LC_MESSAGES/django.po")
CHINESE = {entry.msgid_with_context: entry.msgstr or entry.msgstr_plural[0] for entry in CATALOGUE}

#: The messages that speak of a signer. Add one only if it does.
OF_A_SIGNER = re.compile(
    r"signer\x04(Reviewer|Approver)$"
    r"|%\(name\)s cannot (review|approve):"
    r"|An assigned inspector signs a report first"
    r"|Approving drafts the report"
    r"|Follows by itself"
    r"|Name the authorised signatories"
    r"|Nobody who is free to approve this report"
    r"|Once it is approved, you download"
    r"|Report approved by"
    r"|Signature of the approver"
    r"|The chief inspector, the reviewer and the approver"
    r"|The report needs a reviewer"
    r"|This report is valid only with"
)
OF_ANOTHER_THING = re.compile(r"renewal|parameters|may approve reports", re.IGNORECASE)
SAYS_APPROVAL = re.compile(r"\b(review|approv)", re.IGNORECASE)


def test_only_the_signers_have_the_signers_words():
    found = {english for english, chinese in CHINESE.items() if re.search("审核|批准", chinese)}
    assert found == set(filter(OF_A_SIGNER.match, CHINESE))


def test_every_other_review_or_approval_is_the_administrators():
    for english, chinese in CHINESE.items():
        if OF_ANOTHER_THING.search(english):
            assert "审定" not in chinese, english
        elif SAYS_APPROVAL.search(english) and not OF_A_SIGNER.match(english):
            assert "审定" in chinese, english


@pytest.mark.parametrize("step", ["accept", "reject", "submit", "check"])
def test_the_intake_of_an_application_is_no_approval(step):
    about = re.compile(rf"{step}\w* the application", re.IGNORECASE)
    found = [chinese for english, chinese in CHINESE.items() if about.search(english)]
    assert found and not any("审定" in chinese for chinese in found)

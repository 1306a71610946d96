from tests.access.walk import (
    ADMINISTRATOR,
    EVERYONE,
    INSPECTOR,
    OWNER,
    STAFF,
    Route,
)
from tests.support import people, reports


def being_signed():
    return reports.drafted()


def issued():
    return reports.issued()


def of_draft(name, who, **options):
    def args(draft):
        return [draft.report.application_id, draft.pk]

    return Route(f"reports:{name}", who, args, given=being_signed, **options)


def of_application(name, who, **options):
    return Route(f"reports:{name}", who, lambda r: [r.application_id], given=issued, **options)


ROUTES = [
    of_draft("draft", STAFF),
    of_draft("raw_record", STAFF),
    of_draft("sign", INSPECTOR | ADMINISTRATOR),
    of_draft("send_back", INSPECTOR | ADMINISTRATOR),
    of_draft("retry", ADMINISTRATOR),
    of_application("review", STAFF, post=ADMINISTRATOR),
    of_application("return", ADMINISTRATOR),
    of_application("report", STAFF | OWNER),
    of_application("archive", ADMINISTRATOR),
    Route("reports:download", STAFF | OWNER, lambda r: [r.application_id, r.pk], given=issued),
    Route("reports:public", EVERYONE, lambda report: [report.token], given=issued),
    Route(
        "reports:revoke_key",
        INSPECTOR | ADMINISTRATOR,
        lambda report: [people.inspector().signing_keys.get().pk],
        given=issued,
    ),
    Route("reports:authorise", ADMINISTRATOR, lambda: [people.administrator().pk]),
    *(Route(f"reports:{name}", STAFF) for name in ("my_key", "import_key", "change_passphrase")),
    *(
        Route(f"reports:{name}", ADMINISTRATOR)
        for name in ("signatories", "numbers", "settings", "import_seal", "remove_seal")
    ),
    *(Route(f"reports:{name}", EVERYONE) for name in ("verify", "authority", "authorities")),
]

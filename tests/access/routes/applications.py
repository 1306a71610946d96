from appraisal.applications.services import declare, further_models, intake
from tests.access.walk import ADMINISTRATOR, MANUFACTURERS, OWNER, STAFF, Route
from tests.support import applications, people

READERS = OWNER | STAFF


def draft():
    made = applications.application("draft")
    further_models.add(made, people.manufacturer(), "covered")
    return made


def submitted():
    return applications.application("submitted")


def accepted_with_a_variant():
    made = applications.application("draft")
    applications.add_model(made, "variant")
    declare.submit(made, people.manufacturer())
    intake.accept(made, people.administrator())
    return made


def itself(made):
    return [made.pk]


def last_model(made):
    return [made.pk, made.machines.last().pk]


def a_photo(made):
    return [made.pk, made.attachments.exclude(preview="").first().pk]


def reading(given, readers):
    return [
        Route("applications:overview", readers, itself, given=given),
        Route("applications:timeline", readers, itself, given=given),
        Route("applications:models", readers, itself, given=given),
        Route("applications:spec", readers, itself, OWNER, given),
        Route("applications:spec", readers, last_model, OWNER, given),
        Route("applications:documents", readers, itself, given=given),
        Route("applications:documents", readers, last_model, given=given),
        Route("applications:attachment", readers, a_photo, given=given),
        Route("applications:preview", readers, a_photo, given=given),
    ]


ROUTES = [
    Route("applications:new", MANUFACTURERS),
    *reading(draft, OWNER),
    *reading(submitted, OWNER | ADMINISTRATOR),
    *reading(accepted_with_a_variant, READERS),
    *(
        Route(f"applications:{name}", OWNER, args, given=given)
        for given in (draft, accepted_with_a_variant)
        for name, args in [
            ("copy", itself),
            ("submit", itself),
            ("withdraw", itself),
            ("mend", itself),
            ("mend", last_model),
            ("add_model", itself),
            ("remove_model", last_model),
            ("upload", last_model),
            ("remove_file", a_photo),
        ]
    ),
    *(
        Route(f"applications:{name}", ADMINISTRATOR, itself, given=accepted_with_a_variant)
        for name in ("accept", "return", "reject", "assign")
    ),
    Route("applications:name_tests", ADMINISTRATOR, last_model, given=accepted_with_a_variant),
]

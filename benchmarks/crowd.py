"""Many made-up applications, as bare rows: lists and home pages read nothing else."""

import random
from datetime import timedelta
from itertools import islice

from django.db import connection
from django.utils import timezone

from appraisal.accounts.models import Company, Role, User
from appraisal.applications.models import Application, Stage
from outlines import registry

INSPECTORS = 30
APPLICATIONS_A_COMPANY = 20
OPEN_SHARE = 0.2
HISTORY = timedelta(days=3650)
PLACES = ["济南", "潍坊", "临沂", "杭州", "湖州", "南宁", "宜宾", "包头", "赤峰", "石家庄"]
CLOSED = [Stage.ARCHIVED] * 18 + [Stage.REJECTED, Stage.WITHDRAWN]
OPEN = [stage for stage in Stage if stage not in CLOSED]
UNACCEPTED = (Stage.DRAFT, Stage.SUBMITTED, Stage.RETURNED, Stage.REJECTED, Stage.WITHDRAWN)


def fill(count: int) -> None:
    """Ten years of applications, of which the newest fifth are still open."""
    chance, now, outlines = random.Random(0), timezone.now(), registry.newest()
    companies = Company.objects.bulk_create(
        Company(name=f"{chance.choice(PLACES)}示例{n:04}农业机械有限公司", credit_code=f"{n:018}")
        for n in range(count // APPLICATIONS_A_COMPANY)
    )
    makers = User.objects.bulk_create(
        User(username=f"crowd-maker-{n}", name="制造商", role=Role.MANUFACTURER, company=company)
        for n, company in enumerate(companies)
    )
    inspectors = User.objects.bulk_create(
        User(username=f"crowd-inspector-{n}", name=f"鉴定人员{n}", role=Role.INSPECTOR)
        for n in range(INSPECTORS)
    )
    User.objects.create(username="crowd-administrator", name="管理员", role=Role.ADMINISTRATOR)

    def application(n: int) -> Application:
        maker, outline = chance.choice(makers), chance.choice(outlines)
        stage = chance.choice(OPEN if n >= count * (1 - OPEN_SHARE) else CLOSED)
        moment = now - HISTORY * (1 - n / count)
        is_tested = stage not in (*UNACCEPTED, Stage.ACCEPTED)
        return Application(
            number=f"SQ{moment.year}-{n:06}",
            company_id=maker.company_id,
            created_by=maker,
            outline_key=outline.key,
            edition=outline.edition,
            product_name=outline.machine.zh,
            model_name=f"4{''.join(chance.sample('SKQXZDLG', 3))}-{chance.randrange(1, 900)}",
            stage=stage,
            stage_since=moment,
            submitted_at=None if stage == Stage.DRAFT else moment,
            accepted_at=None if stage in UNACCEPTED else moment,
            test_date=moment.date() if is_tested else None,
        )

    rows, assignment = map(application, range(count)), Application.inspectors.through
    while batch := Application.objects.bulk_create(islice(rows, 2000)):
        assignment.objects.bulk_create(
            assignment(application_id=row.pk, user_id=inspector.pk)
            for row in batch
            if row.test_date
            for inspector in chance.sample(inspectors, 2)
        )
    with connection.cursor() as cursor:
        cursor.execute("VACUUM ANALYZE" if connection.vendor == "postgresql" else "ANALYZE")

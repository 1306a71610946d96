"""One application with everything that is hard to print."""

import io
from dataclasses import replace

from django.core.files.base import ContentFile
from django.utils import timezone
from PIL import Image

from appraisal.accounts.models import Company
from appraisal.applications.services import declare, documents, intake
from fieldtests import examples
from fieldtests.services import handing, recording, repeating
from outlines import registry
from outlines.rules.records import Model
from tests.support import applications, people

MARKUP = '<b>&amp;</b><img src="x"/>'
RARE = "㵘䶮堃犇"
LONG_NAME = (f"{RARE}{MARKUP}" + "自走式桑树枝条割铺打捆切碎多功能联合收获机" * 4)[:100]
REMARK = "\n".join(f"第{number}条意见：结构新颖。" for number in range(1, 121))
REASON = "".join(f"第{number}次核对，秒表有误；" for number in range(1, 41))
PANEL = [
    {
        "expert": f"专家{name}",
        "affiliation": "示例大学 教授",
        "chair": name == "甲",
        "in_favour": name != "丙",
    }
    for name in "甲乙丙"
]


def record():
    passing = registry.examples("mulberry").passing()
    values = {
        **passing.values,
        "spec.product_name": LONG_NAME,
        "observed.product_name": LONG_NAME,
        "innovation.method": "panel",
        "innovation.votes": PANEL,
        "innovation.organiser": "示例学会",
        "innovation.opinion": REMARK,
    }

    def covered(model, **changes):
        own = {"spec.model": model, "observed.model": model, "spec.cab": "simple"}
        return Model("covered", values | own | {"observed.cab": "simple"} | changes)

    too_loud = {"readings.ear_noise.levels_db": ["99", "99", "99"]}
    return replace(
        passing, values=values, models=[covered("4SSZ-2A"), covered("4SSZ-2B", **too_loud)]
    )


def sideways_photo():
    """Stored lying on its side, as a phone does: upright it is tall, and red at the top."""
    image, exif, content = Image.new("RGB", (900, 600), "blue"), Image.Exif(), io.BytesIO()
    image.paste("red", (0, 0, 450, 600))
    exif[0x0112] = 6
    image.save(content, "JPEG", exif=exif)
    return ContentFile(content.getvalue(), name="sideways.jpg")


def handed_in():
    people.station(name="示例省农业机械技术推广站（示例省农业机械试验鉴定站）" * 2, is_demo=True)
    example, inspector = record(), people.inspector()
    application = applications.application("draft", record=example)
    Company.objects.update(name=LONG_NAME, address=LONG_NAME * 2)
    documents.add(application.main, application.created_by, "photo_rear", sideways_photo())
    declare.submit(application, application.created_by)
    intake.accept(application, people.administrator())
    intake.assign(application, people.administrator(), [inspector], timezone.localdate())

    examples.record(application, inspector, example)
    repeating.repeat(application.main, application.outline.procedures["speed"], inspector, REASON)
    _lift_failures(application, inspector)
    examples.record(application, inspector, example)
    angles = "readings.laying_angle.plots.0.angles_deg"
    misread = {"readings.site.length_m": "47", angles: "95 101 88"}
    recording.save(application.main, inspector, misread, reason="看错卷尺")
    handing.hand_in(application, inspector)
    return application


def _lift_failures(application, inspector):
    """A covered model's noise is made invalid and repeated. The main one's is put right first."""
    main, covered, _too_loud = application.machines.all()
    noise = application.outline.procedures["ear_noise"]
    levels, background = (f"readings.ear_noise.{key}" for key in ("levels_db", "background_db"))
    for machine, loud in ((covered, "98 98 98"), (main, "97 97 97")):
        recording.save(machine, inspector, {levels: loud}, reason="抄错")
    recording.save(covered, inspector, {background: "92.4"}, reason=f"背景噪声看错{MARKUP}")
    repeating.repeat(covered, noise, inspector, "改日重测")
    recording.save(main, inspector, {levels: "70 75 80"}, reason="抄串了行")
    repeating.repeat(main, noise, inspector, "读数分散")

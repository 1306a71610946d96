"""Appendix A. The scheme has no consistency check, so no row is compared with the sample."""

from outlines.common import table
from outlines.common.choices import CAB
from outlines.models import SpecTable
from outlines.rules import ALWAYS, Count, Gears, Item, Label, Number, Range, Text


class CaraganaSpec(SpecTable):
    product_name = table.product_name(1)
    model = table.model(1)
    structure = Item(2, Label("结构型式", "Type of machine"), Text())
    running_gear = table.running_gear(None)

    wheeled, tracked = running_gear.is_("wheeled"), running_gear.is_("tracked")

    overall_size_mm = Item(
        3,
        Label("工作状态外形尺寸（长×宽×高）", "Overall size at work (L×W×H)"),
        table.OVERALL_SIZE,
        aliases=["工作状态a外形尺寸（长×宽×高）", "外形尺寸（长×宽×高）"],
        hint=Label(
            "停在硬化场地上，割台放到最低，抛送筒升到最高并朝向后方。",
            "On hard ground, with the header lowest and the spout highest, pointing back.",
        ),
    )
    engine_power_kw = Item(4, Label("配套发动机额定功率", "Engine's rated power"), table.KILOWATTS)
    engine_speed_rpm = Item(5, Label("配套发动机额定转速", "Engine's rated speed"), table.SPEED)
    header_width_mm = Item(6, Label("收割幅宽", "Cutting width"), table.LENGTH)
    header_type = Item(7, Label("作物收集割台型式", "Header"), Text())
    functions = Item(
        8, Label("具有收割、切碎、抛送等功能", "Functions (cutting, chopping, throwing)"), Text()
    )
    cutter_type = Item(9, Label("割台切割器形式", "Cutter"), Text())
    feeder_type = Item(10, Label("喂入机构型式", "Feeder"), Text(), optional=ALWAYS)
    feeders = Item(
        11,
        Label("喂入机构数量", "Number of feeders"),
        Count(positive=True),
        optional=ALWAYS,
        expected=feeder_type.fitted,
    )
    chopper_type = Item(12, Label("切碎机构型式", "Chopper"), Text(), optional=ALWAYS)
    cab = Item(13, Label("驾驶室型式", "Cab"), CAB)
    transmission = Item(14, Label("变速方式", "Transmission"), Text())
    drive = Item(15, Label("驱动方式", "Drive"), Text())
    brake_type = Item(16, Label("制动器型式", "Brake"), Text())
    steering_track_mm = table.steering_track(17, optional=ALWAYS, expected=wheeled)
    steering_tyre = table.steering_tyre(18, optional=ALWAYS, expected=wheeled)
    drive_track_mm = table.drive_track(19, optional=ALWAYS, expected=wheeled)
    drive_tyre = table.drive_tyre(20, optional=ALWAYS, expected=wheeled)
    track_width_mm = table.track_width(21, optional=ALWAYS, expected=tracked)
    track_contact_length_mm = Item(
        22,
        Label("履带接地长", "Track contact length"),
        table.LENGTH,
        optional=ALWAYS,
        expected=tracked,
    )
    track_gauge_mm = table.track_gauge(
        23, label=Label("轨距", "Track gauge"), optional=ALWAYS, expected=tracked
    )
    wheelbase_mm = table.wheelbase(24, optional=ALWAYS, expected=wheeled)
    working_speed_kmh = Item(
        25, Label("作业速度范围", "Working speed range"), Range(Number("km/h", usual=(0, 20)))
    )
    chop_length_mm = Item(
        26,
        Label("设计切段长度", "Design chop length"),
        Gears(Number("mm", positive=True, usual=(3, 500))),
        optional=ALWAYS,
        expected=chopper_type.fitted,
        hint=Label("有多个档位时逐档填写。", "One value for each gear."),
    )
    productivity_th = Item(
        27,
        Label("纯生产率", "Net productivity"),
        Number("t/h", positive=True, usual=("0.3", 60), promised=True),
        hint=Label(
            "填一个数，不填范围；“≥4”按 4 计。", "One number, and no range. “≥4” reads as 4."
        ),
    )
    stubble_height_mm = Item(
        28,
        Label("割茬高度", "Stubble height"),
        Number("mm", usual=(10, 500)),
        hint=Label(
            "设计的最大值，只填数字。", "The most that it is designed to leave, as a plain number."
        ),
    )

    said_to_have_wheels = table.names_wheels(tracked, structure, product_name)
    said_to_have_tracks = table.names_tracks(wheeled, structure, product_name)

    class Meta:
        proxy = True

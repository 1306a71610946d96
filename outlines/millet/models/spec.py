"""Appendix A. Table 2 checks all 32 rows, and allows no tolerance on any."""

from outlines.common import table
from outlines.common.choices import CAB
from outlines.models import SpecTable
from outlines.rules import (
    ALWAYS,
    Choice,
    Count,
    Gears,
    Item,
    Label,
    Number,
    Text,
    exactly,
    mentions,
    rules_out,
    warn_unless,
    when,
)

_AXLES = {
    "hydrostatic": Label("静液压驱动", "Hydrostatic"),
    "mechanical": Label("机械驱动", "Mechanical"),
}
_NONE = {"none": Label("无", "None")}
DRIVE = Choice(
    {"two_wheel": Label("4×2"), "four_wheel": Label("4×4")},
    aliases={
        **dict.fromkeys(["4x2", "4*2", "两驱", "前驱", "后驱"], "two_wheel"),
        **dict.fromkeys(["4x4", "4*4", "四驱"], "four_wheel"),
    },
)
UNLOADING = Choice(
    {
        "manual": Label("人工接粮", "Bagged by hand"),
        "automatic": Label("机械自动卸粮", "Unloads itself"),
    }
)
BALER = Choice(
    {"square": Label("方草捆", "Square bales"), "round": Label("圆草捆", "Round bales")} | _NONE,
    slash_means="none",
)


class MilletSpec(SpecTable):
    product_name = table.product_name(1)
    model = table.model(1)
    structure = Item(2, Label("结构型式", "Type of machine"), Text())
    running_gear = table.running_gear(None)

    wheeled, tracked = running_gear.is_("wheeled"), running_gear.is_("tracked")

    feed_rate_kgs = Item(
        3, Label("喂入量", "Rated feed rate"), Number("kg/s", positive=True, usual=("0.3", 20))
    )
    engine_power_kw = Item(4, Label("配套发动机标定功率", "Engine's rated power"), table.KILOWATTS)
    engine_speed_rpm = Item(5, Label("配套发动机标定转速", "Engine's rated speed"), table.SPEED)
    overall_size_mm = Item(
        6,
        Label("整机外形尺寸（长×宽×高）", "Overall size (L×W×H)"),
        table.OVERALL_SIZE,
        hint=Label(
            "割台在安全锁定位置，可活动的部件全部收起。",
            "Header on its safety lock, and every movable part folded in.",
        ),
    )
    header_width_mm = Item(
        7,
        Label("割台工作幅宽", "Header width"),
        Number("mm", positive=True, usual=(500, 9000)),
        hint=Label(
            "两侧分禾器尖端中心线之间的距离。",
            "Between the centre lines of the two dividers' tips.",
        ),
    )
    ground_clearance_mm = Item(
        8,
        Label("最小离地间隙", "Ground clearance"),
        Number("mm", positive=True, usual=(80, 900)),
        hint=Label(
            "轮胎或履带之间最低的部位，如机架、驱动箱、消声器。",
            "Of the lowest part between the tyres or tracks: frame, gearbox or silencer.",
        ),
    )
    cutter_type = Item(9, Label("割刀型式", "Knife"), Text())
    reel_type = Item(10, Label("拨禾轮型式", "Reel"), Text(), optional=ALWAYS)
    thresher_layout = Item(11, Label("脱粒机构布置方式", "Layout of the thresher"), Text())
    drums = Item(12, Label("脱粒滚筒数量", "Threshing drums"), Count(positive=True, usual=(1, 4)))
    cleaning = Item(13, Label("清选方式", "Cleaning"), Text())
    concave_type = Item(14, Label("凹板筛型式", "Concave"), Text(), optional=ALWAYS)
    fan_speed_rpm = Item(
        15,
        Label("风扇转速", "Fan speed"),
        Gears(table.SPEED),
        optional=ALWAYS,
        hint=Label(
            "有多个档位时逐档填写；无级可调时填最低和最高两个数。",
            "One value for each step; if stepless, the lowest and the highest.",
        ),
    )
    wheelbase_mm = table.wheelbase(16, optional=ALWAYS, expected=wheeled)
    steering_track_mm = table.steering_track(17, optional=ALWAYS, expected=wheeled)
    drive_track_mm = table.drive_track(18, optional=ALWAYS, expected=wheeled)
    track_gauge_mm = table.track_gauge(19, optional=ALWAYS, expected=tracked)
    transmission = Item(20, Label("变速机构型式", "Transmission"), Text())
    drive = Item(
        21, Label("驱动方式", "Drive"), DRIVE, optional=ALWAYS, expected=wheeled, shows_part=False
    )
    front_axle = Item(
        22, Label("前驱动桥型式", "Front drive axle"), Choice(_AXLES), optional=ALWAYS
    )
    rear_axle = Item(
        23, Label("后驱动桥型式", "Rear drive axle"), Choice(_AXLES | _NONE, slash_means="none")
    )
    front_brake = Item(24, Label("前制动器型式", "Front brake"), Text(), optional=ALWAYS)
    rear_brake = Item(25, Label("后制动器型式", "Rear brake"), Text(), optional=ALWAYS)
    cab = Item(26, Label("驾驶室类型", "Cab"), CAB)
    straw_chopper = Item(27, Label("茎秆切碎器型式", "Straw chopper"), Text(), optional=ALWAYS)
    unloading = Item(28, Label("卸粮方式", "Unloading"), UNLOADING)
    baler = Item(29, Label("打（压）捆机构型式", "Baler"), BALER)

    bales = baler.is_("square", "round")

    balers = Item(
        30,
        Label("打（压）捆机构数量", "Number of balers"),
        Count(positive=True),
        optional=ALWAYS,
        expected=bales,
    )
    knotter_type = Item(
        31,
        Label("打（压）捆机构打结器型式", "Knotter"),
        Text(),
        optional=ALWAYS,
        expected=baler.is_("square"),
    )
    knotters = Item(
        32,
        Label("打（压）捆机构打结器数量", "Number of knotters"),
        Count(positive=True),
        optional=ALWAYS,
        expected=knotter_type.fitted,
    )

    # Table 1.
    large = feed_rate_kgs >= when(tracked, 4, 5)
    small = feed_rate_kgs <= when(tracked, exactly("1.5"), 2)

    knotter_without_a_baler = rules_out(~bales, knotter_type, knotters)
    said_to_bale = rules_out(
        ~bales,
        structure,
        product_name,
        shown=lambda text: (
            mentions(text, "[打压]捆|baler") & ~mentions(text, "[不无未选]|no|option")
        ),
    )
    said_to_have_wheels = table.names_wheels(tracked, structure, product_name)
    said_to_have_tracks = table.names_tracks(wheeled, structure, product_name)

    two_driven_axles = warn_unless(
        ~drive.is_("four_wheel") | (front_axle.is_(*_AXLES) & rear_axle.is_(*_AXLES)),
        Label(
            "驱动方式为 4×4，但前后驱动桥没有都填写型式。",
            "The drive is 4×4, but one of the two drive axles is declared as none.",
        ),
    )

    class Meta:
        proxy = True

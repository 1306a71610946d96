"""The tick boxes of Appendix A."""

from outlines.rules import Choice, Choices, Label, or_other

MOUNTING = Choice(
    {
        "walk_behind": Label("手扶式", "Walk-behind"),
        "mounted": Label("悬挂式", "Mounted"),
        "self_propelled": Label("自走式", "Self-propelled"),
    }
)
FUNCTIONS = Choices(
    {
        "herbaceous_windrow": Label("草本桑割铺", "Windrows herbaceous mulberry"),
        "herbaceous_bundle": Label("草本桑割捆", "Bundles herbaceous mulberry"),
        "branch_windrow": Label("桑枝割铺", "Windrows branches"),
        "branch_bundle": Label("桑枝打捆", "Bundles branches"),
        "chop_spread": Label("切碎后桑枝抛撒还田", "Chops and spreads"),
        "chop_collect": Label("切碎后桑枝回收", "Chops and collects"),
    }
)
POWER = Choice(
    or_other(
        electric=Label("电动机", "Electric motor"),
        diesel=Label("柴油机", "Diesel engine"),
        petrol=Label("汽油机", "Petrol engine"),
        hybrid_petrol=Label("混合（汽油机+电动机）", "Hybrid (petrol + electric)"),
        hybrid_diesel=Label("混合（柴油机+电动机）", "Hybrid (diesel + electric)"),
        walking_tractor=Label("手扶拖拉机", "Walking tractor"),
        wheeled_tractor=Label("轮式拖拉机", "Wheeled tractor"),
    )
)
BATTERY = Choice(
    or_other(lithium=Label("锂电池", "Lithium"), lead_acid=Label("铅酸蓄电池", "Lead-acid"))
)
STARTING = Choice(
    or_other(
        crank=Label("手摇", "Hand crank"),
        recoil=Label("拉绳", "Pull cord"),
        electric=Label("电起动", "Electric start"),
    )
)
DRIVE = Choice(
    {
        "mechanical": Label("机械驱动", "Mechanical"),
        "hydraulic": Label("液压驱动", "Hydraulic"),
        "combined": Label("机械+液压", "Mechanical + hydraulic"),
        "none": Label("不驱动", "Not driven"),
    },
    slash_means="none",
)
_FRICTION, _IDLER = Label("摩擦式", "Friction"), Label("张紧轮式", "Idler pulley")
MAIN_CLUTCH = Choice(
    or_other(
        friction=_FRICTION,
        fluid=Label("液力式", "Fluid"),
        electromagnetic=Label("电磁式", "Electromagnetic"),
        idler=_IDLER,
    )
)
HEADER_CLUTCH = Choice(or_other(friction=_FRICTION, dog=Label("啮合式", "Dog"), idler=_IDLER))
BRAKE = Choice(
    or_other(band=Label("带式", "Band"), shoe=Label("蹄式", "Shoe"), disc=Label("盘式", "Disc"))
)
PARKING = Choice(or_other(manual=Label("手动", "Manual"), automatic=Label("自动", "Automatic")))
TRANSMISSION = Choice(
    or_other(
        manual=Label("手动变速", "Manual"),
        automatic=Label("自动变速", "Automatic"),
        powershift=Label("负载换挡", "Powershift"),
    )
)
HEADER = Choice(
    or_other(
        upright_row=Label("立式对行割台", "Upright, row header"),
        upright_straight=Label("立式直切割台", "Upright, straight-cut header"),
        level_row=Label("卧式对行割台", "Horizontal, row header"),
        level_straight=Label("卧式直切割台", "Horizontal, straight-cut header"),
    )
)
CUTTER = Choice(
    or_other(
        reciprocating=Label("往复式", "Reciprocating"),
        flail=Label("旋转冲击式", "Rotary impact"),
        disc=Label("旋转圆盘式", "Rotary disc"),
    )
)
HEIGHT_CONTROL = Choice(
    or_other(mechanical=Label("机械式", "Mechanical"), hydraulic=Label("液压式", "Hydraulic"))
)
LIFTER = Choice(
    or_other(
        reel=Label("拨禾轮式", "Reel"),
        star_wheel=Label("星轮式", "Star wheel"),
        chain=Label("扶禾链式", "Gathering chain"),
    )
)
KNOTTER = Choice(
    or_other(
        d_type=Label("D型打结器", "D-type"),
        c_type=Label("C型打结器", "C-type"),
        slip_knot=Label("活结打结器", "Slip-knot"),
    )
)
CHOPPER = Choice(
    or_other(
        drum=Label("滚筒式", "Drum"),
        flywheel=Label("轮盘式", "Flywheel"),
        rollers=Label("对辊式", "Paired rollers"),
    )
)
# Several, since one machine may both spread and collect (4.3.1 c).
UNLOADING = Choices(
    or_other(
        spread=Label("自动抛撒", "Spread automatically"),
        manual=Label("人工卸料", "Unloaded by hand"),
        mechanical=Label("机械卸料", "Unloaded mechanically"),
    )
)
ADJUSTMENT = Choice({"stepped": Label("有级", "In steps"), "stepless": Label("无级", "Stepless")})
ENGINES = ("diesel", "petrol", "hybrid_petrol", "hybrid_diesel")  # of POWER

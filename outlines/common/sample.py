"""The sample machine (样机): which one it is, and that it may be tested."""

from outlines.rules import (
    Condition,
    Date,
    Field,
    Label,
    Procedure,
    Text,
    confirm,
    confirmed,
    months_after,
)

SERIAL_NUMBER = "readings.sample.serial_number"
MADE_ON = "readings.sample.made_on"
EXAMINED_ON = "readings.sample.examined_on"
PLACE = "readings.sample.place"


def sample_machine(
    *, clause: str, section: str = "consistency", months: int = 12, maker_confirms: bool = True
) -> Procedure:
    """Its result is `sample`. Whatever is measured on the machine goes `under` it."""
    serial = Field("serial_number", Label("出厂编号", "Serial number"), Text())
    made = Field("made_on", Label("生产日期", "Date of manufacture"), Date())
    examined = Field("examined_on", Label("验样日期", "Date examined"), Date())
    place = Field("place", Label("鉴定地点", "Place of testing"), Text(200))
    sound = confirmed(
        "released", Label("样机为出厂检验合格的产品", "It has passed the maker's inspection")
    )
    agreed = confirmed("confirmed", Label("制造商已确认样机", "The manufacturer has confirmed it"))
    confirmations = [sound, agreed] if maker_confirms else [sound]
    procedure = Procedure(
        "sample",
        Label("样机确定", "Sample machine"),
        clause=clause,
        section=section,
        method=Label(
            "核对铭牌和合格证，记录样机信息。",
            "Check the nameplate and the certificate of conformity, and record the machine.",
        ),
        fields=[serial, made, examined, place, *confirmations],
    )
    recent = Condition(
        (made <= examined) & (examined <= months_after(made, months)),
        Label(
            f"验样前 {months} 个月以内生产", f"Made within {months} months before it was examined"
        ),
        Label(
            f"生产日期 {{made}} 不在验样日期 {{examined}} 之前的 {months} 个月以内。",
            f"It was made on {{made}}, which is not within the {months} months before {{examined}}.",
        ),
        made=made,
        examined=examined,
    )
    procedure.conditions(
        recent, *map(confirm, confirmations), needs=[serial, place], shows=[serial, made]
    )
    return procedure

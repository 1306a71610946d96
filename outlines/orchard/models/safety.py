"""5.3.2 to 5.3.4."""

from outlines.common import checks
from outlines.common.checks import dimension
from outlines.models import SafetyChecklist
from outlines.rules import Check, Fitting, Label, Term, at_least, only_for

from .spec import OrchardSpec as Spec

GUARDS = checks.guards_part("5.3.2")
INFORMATION = checks.information_part("5.3.3")
EQUIPMENT = checks.equipment_part("5.3.4")

SPRAYS = only_for(Spec.sprays, Label("配套喷雾装置的机型", "machines with a sprayer"))
WEEDS = only_for(Spec.weeds, Label("配套除草装置的机型", "machines with a weeder"))
CHIPS = only_for(Spec.chips, Label("配套碎枝装置的机型", "machines with a chipper"))
# Appendix A has no row for another engine, so only the inspector can say that there is none.
NO_GENERATOR = Term(
    "",
    Label("只配电池组，未配发电机组", "a battery and no generator is declared"),
    ~Spec.generator_type.fitted & Spec.battery_type.fitted,
)


class OrchardSafety(SafetyChecklist):
    moving_parts = Check.alone(
        GUARDS,
        Label("危险部件", "Hazardous parts"),
        Label(
            "外露旋转部件、传动装置、高温部件和其他危险部件都有防护",
            "Exposed rotating parts, drives, hot parts and other hazards are guarded",
        ),
        clause="5.3.2.1",
    )
    feed_curtain = Check.alone(
        GUARDS,
        Label("喂入口和出料口", "Feed opening and outlet"),
        Label(
            "喂入口有防止物体抛射的软帘，出料口有防护",
            "A curtain at the feed opening stops thrown objects, and the outlet is guarded",
        ),
        scopes=[CHIPS],
        clause="5.3.2.2",
    )
    guards_removable = Check.alone(
        GUARDS,
        Label("防护装置的拆卸", "Removing guards"),
        Label(
            "外露传动装置等危险部位的防护装置便于拆卸",
            "The guards on exposed drives and other hazards are easy to take off",
        ),
        clause="5.3.2.2",
    )
    guards_sound = Check.alone(
        GUARDS,
        Label("防护装置的固定", "Fixing of guards"),
        Label(
            "防护装置固定牢固，没有尖角和锐棱",
            "Guards are firmly fixed, with no sharp corner or edge",
        ),
        clause="5.3.2.3",
    )
    feed_distance = Check.alone(
        GUARDS,
        Label("喂料口安全距离", "Reach into the feed opening"),
        scopes=[CHIPS],
        clause="5.3.2.4",
        figures=[
            dimension(
                "distance_mm",
                Label(
                    "喂料口外缘至运动部件的最小距离",
                    "From the opening's edge to the nearest moving part",
                ),
                at_least(700),
            )
        ],
    )
    exhaust = Check.alone(
        GUARDS,
        Label("发动机排气", "Exhaust"),
        Label(
            "排气部件有防护，排气避开各操纵位置上的操作者",
            "The exhaust is guarded, and directed away from every operating position",
        ),
        may_lack=Fitting(Label("发动机", "engine"), NO_GENERATOR),
        clause="5.3.2.5",
    )
    implement_control = Check.alone(
        GUARDS,
        Label("作业机具的启停", "Starting and stopping implements"),
        Label(
            "在手扶操作位置能随时启停配套作业机具",
            "Implements can be started and stopped at any moment from the handlebars",
        ),
        clause="5.3.2.6",
    )
    hold_to_run = Check.alone(
        GUARDS,
        Label("握持运行控制", "Hold-to-run control"),
        Label(
            "松开握持运行控制装置时，行走立即停止",
            "Travel stops at once when the hold-to-run control is released",
        ),
        clause="5.3.2.6",
    )

    warning_signs = Check.alone(
        INFORMATION,
        Label("安全标志", "Safety signs"),
        Label(
            "外露旋转部件、传动装置、高温部件以及碎枝装置的喂入口、出料口，有符合 GB 10396 的安全标志",
            "Signs to GB 10396 stand at exposed rotating parts, drives and hot parts, and at a chipper's feed opening and outlet",
        ),
        clause="5.3.3.1",
    )
    hose_marking = Check.alone(
        INFORMATION,
        Label("喷雾软管标志", "Marking of the spray hose"),
        Label(
            "软管上有永久性标志，直接或间接标明制造厂和最高允许工作压力",
            "The hose is permanently marked, directly or not, with its maker and highest working pressure",
        ),
        scopes=[SPRAYS],
        clause="5.3.3.2",
    )
    manual_operation = Check.alone(
        INFORMATION,
        Label("使用说明书", "Manual"),
        Label(
            "写有安全注意事项，并复现、说明各安全警示标志及其粘贴位置",
            "It gives safety precautions, and shows and explains each sign and its place",
        ),
        clause="5.3.3.3",
    )

    accidental_start = Check.alone(
        EQUIPMENT,
        Label("防止意外启动", "No accidental start"),
        Label(
            "有防止意外启动发动机的装置（人力起动或没有发动机的，注明不适用）",
            "A device prevents starting the engine by accident (not applicable if it is started by hand, or there is none)",
        ),
        may_lack=Fitting(
            Label("非人力起动的发动机", "engine, or only one that is started by hand")
        ),
    )

    class Meta:
        proxy = True

"""Choices whose keys are the same in every outline's record."""

from outlines.rules import Choice, Label

WHEELS_OR_TRACKS = {"wheeled": Label("轮式", "Wheeled"), "tracked": Label("履带式", "Tracked")}
RUNNING_GEAR = Choice(WHEELS_OR_TRACKS)

CAB = Choice(
    {
        "none": Label("无驾驶室", "No cab"),
        "simple": Label("简易驾驶室", "Simple cab"),
        "ordinary": Label("普通驾驶室", "Ordinary cab"),
        "enclosed": Label("封闭驾驶室", "Enclosed cab"),
    },
    aliases={
        "密封驾驶室": "enclosed",
        "无": "none",
        "简易式": "simple",
        "普通式": "ordinary",
        "封闭式": "enclosed",
    },
    slash_means="none",
)

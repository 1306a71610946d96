from outlines.registry import OutlineConfig


class OrchardConfig(OutlineConfig):
    name = "outlines.orchard"
    default = True

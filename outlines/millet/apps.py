from outlines.registry import OutlineConfig


class MilletConfig(OutlineConfig):
    name = "outlines.millet"
    default = True

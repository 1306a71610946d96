from outlines.registry import OutlineConfig


class MulberryConfig(OutlineConfig):
    name = "outlines.mulberry"
    default = True

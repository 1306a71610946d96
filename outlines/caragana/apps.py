from outlines.registry import OutlineConfig


class CaraganaConfig(OutlineConfig):
    name = "outlines.caragana"
    default = True

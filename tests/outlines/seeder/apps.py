from outlines.registry import OutlineConfig


class SeederConfig(OutlineConfig):
    name = "tests.outlines.seeder"
    default = True

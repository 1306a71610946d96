from outlines.common.examples import build, sample
from outlines.rules.records import Record

from .editions import SEEDER_2026


def passing() -> Record:
    nested = {
        "spec": {"product_name": "手推播种机", "model": "2BS-2", "rows": 2, "row_spacing_mm": 400},
        "safety": {"handle_gap": {"gap_mm": 450}},
        "readings": {
            "sample": sample(),
            "sowing": {"plots": [{"holes": 50, "empty": 1}, {"holes": 80, "empty": 4}]},
        },
    }
    return build(SEEDER_2026, nested)


def failing() -> Record:
    return Record(SEEDER_2026, {**passing().values, "readings.sowing.plots.0.empty": "2"})

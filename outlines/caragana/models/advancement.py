"""4.1: whether the product is advanced (先进性), always decided by a panel."""

from outlines.common import innovation
from outlines.rules import Label

panel = innovation.panel()
procedure = innovation.innovation_page(
    [innovation.fixed_method(), *panel.fields, innovation.opinion()],
    label=Label("先进性评价", "Advancement"),
    clause="4.1",
    method=Label(
        "专家组推举一名组长，审查专利或科技成果材料、自我评价、设计文件和作业视频，必要时查看样机和作业现场，然后表决。",
        "The panel chooses a chair and reviews the patents or evaluations, the self-assessment, the design documents and a video of the work, seeing the machine if need be. Then it votes.",
    ),
)
procedure.rule(
    "innovation",
    procedure.label,
    conditions=[panel.valid],
    demands=[panel.in_favour],
    shows=panel.tally,
    notes=[innovation.TWO_THIRDS],
)

"""What the PDFs say, as Poppler reads them."""

import hashlib
import io
import json
import re
import warnings
from dataclasses import replace
from datetime import date
from fractions import Fraction
from pathlib import Path

import pikepdf
import pytest
import segno
from django.core.management import call_command
from django.utils import translation
from pikepdf import pdfa
from PIL import Image

from appraisal.applications import samples
from appraisal.audit.models import Event
from fieldtests.models import Verdict
from outlines import registry
from outlines.rules.instruments import Instrument
from outlines.rules.judging import judge
from outlines.rules.outside import OutsideReport
from reports.document import compose
from reports.document.sources import Sources
from reports.models import Draft
from reports.pdf import archival, stamps, text
from tests.outlines.support import changed
from tests.reports import hard_case, tools
from tests.support import people, reports

pytestmark = pytest.mark.django_db


@pytest.fixture(scope="module")
def hard(module_db):
    return reports.issued(hard_case.handed_in())


@pytest.fixture(scope="module")
def content(hard):
    return reports.content(hard)


@pytest.fixture(scope="module")
def pages(content):
    return tools.pages(content)


def test_every_page_has_the_number_its_place_and_the_demo_notice(hard, pages):
    for number, page in enumerate(pages, 1):
        assert hard.number in page and f"第{number}页共{len(pages)}页" in page and "虚构" in page
    assert "报告结束" in pages[-1]


def test_it_holds_what_iso_17025_asks(pages):
    said = "".join(pages)
    for expected in (
        "农业机械专项鉴定报告",
        "示例市示例路1号",  # the station's address
        "演示试验场",
        "DG37/Z012-2021",
        "（版本：2021）",
        "DEMO-0001",
        "2026-06-10至2026-06-12",
        "仅对所接收并试验的样机负责",
        "不得部分复制",
        "全数值比较法",
        "偏离情况",
        "有效桑枝条漏割率%≤5%2.1符合",
        "最小离地间隙mm350允许偏差±3%346符合",
        "1/32×100%=3.125%",  # the annex
        "结论：通过",
        "签发日期：",
    ):
        assert expected in said


def test_it_lists_the_panel_the_covered_models_and_the_test_that_was_set_aside(hard, pages):
    said = "".join(pages)
    assert "专家丙示例大学教授否反对" in said and "示例学会" in said
    assert "本结论同时适用于：4SSZ-2A。不予列入的机型：4SSZ-2B。" in said
    assert hard.covered_models == ["4SSZ-2A"]
    assert "未采用" in said and "第1次核对" in said and "第40次核对" in said


def test_a_lifted_result_is_told_with_its_value_its_cause_who_and_why(hard, pages):
    with hard.drafts.get().raw_record.open("rb") as file:
        raw = "".join(tools.pages(file.read()))
    who = people.inspector().name
    for said in ("".join(pages), raw):
        told = said.partition("经变更解除的不符合或无效结果")[2]
        _before, corrected, repeated, *_rest = told.split("4SSZ-2A·耳位噪声")
        for words in ("98.0dB(A)", "改为“92.4dB(A)”", "试验无效", who, "背景噪声看错<b>"):
            assert words in corrected
        for words in ("98.0dB(A)", "重新试验：耳位噪声", who, "改日重测", "97.0dB(A)", "抄串了行"):
            assert words in repeated
    assert "75.0dB(A)（试验无效）读数分散" in "".join(pages)


def test_long_names_markup_and_a_remark_of_three_pages_arrive_whole(pages):
    assert "".join(hard_case.LONG_NAME.split()) in pages[0]
    assert "注意事项" in pages[1]
    said = "".join(pages)
    assert [line for line in hard_case.REMARK.splitlines() if line not in said] == []


def test_no_word_lies_outside_the_margins_or_on_another(content):
    boxes = tools.poppler("pdftotext", content, "-bbox", "-")
    for page in boxes.split("<page")[1:]:
        found = re.findall(r'xMin="([\d.]+)" yMin="([\d.]+)" xMax="([\d.]+)" yMax="([\d.]+)"', page)
        words = [tuple(map(float, box)) for box in found]
        assert words and all(
            left > 60 and right < 545 and bottom < 812 for left, _, right, bottom in words
        )
        if "鉴定专用章" not in page:  # the seal's letters lean on each other
            lines = [(left, right, (top + bottom) / 2) for left, top, right, bottom in words]
            assert not [
                (a, b)
                for place, a in enumerate(lines)
                for b in lines[:place]
                if abs(a[2] - b[2]) < 6 and min(a[1], b[1]) - max(a[0], b[0]) > 1
            ]


def test_a_photo_taken_sideways_stands_upright(content):
    with pikepdf.open(io.BytesIO(content)) as pdf:
        streams = [each for each in pdf.objects if isinstance(each, pikepdf.Stream)]
        jpegs = [each.read_raw_bytes() for each in streams if each.get("/Subtype") == "/Image"]
    (tall,) = [i for i in (Image.open(io.BytesIO(each)) for each in jpegs) if i.height > i.width]
    assert tall.getpixel((5, 5))[0] > 200 and tall.getpixel((5, tall.height - 5))[2] > 200


def test_the_qr_code_on_the_cover_is_that_of_the_public_page(hard, content):
    matrix = segno.make_qr(hard.public_url, error="m").matrix
    with pikepdf.open(io.BytesIO(content)) as pdf:
        link = pdf.pages[0].Annots[0]
        assert str(link.A.URI) == hard.public_url
        left, bottom, right, top = map(float, link.Rect)
    cover = tools.picture(content, dots=288)
    seen = cover.crop([4 * left, cover.height - 4 * top, 4 * right, cover.height - 4 * bottom])
    modules = seen.resize((len(matrix),) * 2, Image.Resampling.NEAREST).tobytes()
    assert [shade < 128 for shade in modules] == [bool(dark) for row in matrix for dark in row]


def test_all_fonts_are_embedded_and_the_file_was_pdf_a_before_signing(hard, content):
    fonts = tools.poppler("pdffonts", content).splitlines()[2:]
    assert fonts and all("NotoSerifSC" in line and line.split()[-5] == "yes" for line in fonts)
    as_converted = content[: content.index(b"%%EOF\n") + 6]
    assert pdfa.validate_written(io.BytesIO(as_converted), "3b").passed
    assert pdfa.validate_written(hard.draft.raw_record.path, "3b").passed


def test_judge_recomputes_the_verdict_from_the_pdf_alone(hard, content):
    assert tools.attached(content, "record.json")["edition"] == "2021"
    call_command("judge", "--json", hard.file.path, stdout=(said := io.StringIO()))
    judged = json.loads(said.getvalue())
    assert judged["conclusion"] == "pass"
    assert judged["results"]["missed_cut_rate"]["value"].startswith(
        "2.1169354"
    )  # (1/32 + 1/31) / 3


def test_the_report_carries_the_chains_head_and_the_raw_records_digest(hard, content, pages):
    stated, raw = (
        tools.attached(content, "report.json"),
        Path(hard.draft.raw_record.path).read_bytes(),
    )
    assert Event.objects.get(sequence=stated["audit"]["sequence"]).hash in pages[1]
    assert hashlib.sha256(raw).hexdigest() == stated["raw_record_sha256"]
    said = tools.says(raw)
    for expected in (
        "桑园长度46m",
        "桑园长度47m",
        "更正前为“46m”。原因：看错卷尺",
        "第2个读数由“102°”改为“101°”。",
        "第1次试验：有效，未采用",
    ):
        assert expected in said


def drawn(report, record, language="zh-hans"):
    """The text of a report on `record`, with another report's particulars."""
    draft = Draft.objects.get(pk=report.draft_id)
    draft.language = language
    draft.particulars["station"] |= {"cma_number": "CMA-000", "name_en": "Example Station"}
    draft.verdict = Verdict(record=record.to_json(), judged=judge(record).to_json())
    sources = Sources(draft, (1, "0" * 64))
    sources.machines, sources.attempts = sources.machines[:1], []
    with translation.override(language):
        return tools.says(compose.draw(sources, "0" * 64).content)


@pytest.mark.parametrize("outline", registry.newest(), ids=lambda outline: outline.key)
def test_each_outline_is_reported_in_its_own_words_in_both_languages(hard, outline):
    examples = registry.examples(outline.key)
    for record, language, word in (
        (examples.passing(), "zh-hans", outline.words.passed),
        (examples.failing(), "en", outline.words.failed),
    ):
        said = drawn(hard, record, language)
        conclusion = f"Conclusion: {word.en}" if language == "en" else f"结论：{word.zh}"
        for expected in (conclusion, outline.words.report.text(language)):
            assert "".join(expected.split()) in said
        assert "[U+" not in said
        assert ("CMA-000" in said) == outline.prints_accreditation
        assert ("ExampleStation" in said) == (language == "en")
        is_reconstructed = any(rule.reconstructed for rule in outline.rules.values())
        assert ("复原的公式" in said or "Reconstructedformulas" in said) == is_reconstructed


def test_outside_results_instruments_and_a_stop_are_stated(hard):
    failing = registry.examples("mulberry").failing()
    day = date(2026, 6, 12)
    meter = Instrument(
        "YQ-07",
        "声级计",
        "noise",
        Fraction(30),
        Fraction(130),
        Fraction(2),
        "JZ-0042",
        day,
        day,
        (day,),
    )
    outside = OutsideReport(
        "performance", "示例检测中心", "CMA", "W-2026-9", {"missed_cut_rate": "3.5"}
    )
    values = {
        path: v for path, v in failing.values.items() if not path.startswith("readings.missed_cut")
    }
    record = replace(
        failing,
        values=values,
        stopped="脚踏板过窄",
        instruments={"ear_noise": [meter]},
        external=[outside],
    )
    said = drawn(hard, record)
    assert "≤5%3.5△符合" in said and "示例检测中心" in said and "W-2026-9" in said
    assert "声级计YQ-0730～130dB(A)2级JZ-00422026-06-12" in said
    assert "终止试验的原因脚踏板过窄" in said and "未检" in said
    assert "结论：不通过" in said and "不符合项目：脚踏板宽度" in said


@pytest.mark.parametrize("whose", ["own", "outside"])
def test_an_outside_report_is_not_blamed_for_the_stations_own_finding(hard, whose):
    example = changed(
        registry.examples("mulberry").passing(),
        {"readings.missed_cut.plots.0.missed": 20} if whose == "own" else {},
    )
    if whose == "outside":
        own = {p: v for p, v in example.values.items() if ".stubble_damage." not in p}
        example = replace(example, values=own)
    given = {"stubble_damage_rate": "1" if whose == "own" else "50"}
    outside = OutsideReport("performance", "示例检测中心", "CMA", "W-2026-9", given)
    said = drawn(hard, replace(example, stopped="不合格", external=[outside]))
    assert "5.4不符合大纲要求" in said
    assert ("不符合大纲要求（" in said) is (whose == "outside")


def test_a_character_that_the_font_lacks_is_never_a_box():
    assert text.printable("好😀☑\u200b") == "好[U+1F600]√"


def test_a_line_breaks_neither_inside_a_number_nor_before_a_comma():
    style = text.Style(size=10)
    assert text.wrap("4200×1800×2500", 70, style) == ["4200×1800×", "2500"]
    assert text.wrap("一二三，四", 30, style) == ["一二", "三，四"]
    assert text.wrap("宽度 280 mm", 50, style) == ["宽度", "280 mm"]


def test_millets_deviation_and_its_other_reading_of_the_total_grain_are_stated(hard):
    said = drawn(hard, registry.examples("millet").failing())
    deviations, remarks = said.split("偏离情况")[1].split("判定规则")[0].split("对结果的说明")
    assert "19km/h" in deviations and "割台损失" in remarks


def test_a_stray_warning_does_not_fail_the_conversion_but_a_true_fault_does(monkeypatch):
    page, strays, listen = stamps.person("a", "b", "c"), ["unclosed file"], warnings.simplefilter

    def listen_and_hear(action, *args):
        listen(action, *args)
        if action == "always" and strays:
            warnings.warn(strays.pop(), ResourceWarning, stacklevel=1)

    monkeypatch.setattr(warnings, "simplefilter", listen_and_hear)
    assert archival.convert(page, {}).startswith(b"%PDF") and not strays
    with pytest.raises(pdfa.PdfaError):
        archival.convert(samples.pdf("its font is not embedded").read(), {})

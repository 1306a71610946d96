"""Fail unless each Chinese page keeps step with its English twin, and every link leads somewhere.

The twin of NAME.md is NAME.zh.md. Only their shape is compared: nothing here reads the prose.
"""

import re
import sys
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise, zip_longest
from pathlib import Path
from urllib.parse import unquote, urlsplit

from markdown_it import MarkdownIt

ROOT = Path(__file__).resolve().parent.parent
CHINESE = ".zh.md"
# Pages for programmers, generated pages, and the glossary, which is in both languages.
NEED_NO_TWIN = (
    "docs/adding-an-outline.md",
    "docs/api.md",
    "docs/architecture.md",
    "docs/extending.md",
    "docs/glossary.md",
    "docs/interface.md",
    "docs/outlines/*.md",
    "docs/performance.md",
    "docs/records.md",
    "docs/testing.md",
)
QUOTED_OR_COMMENT = re.compile(r"""("[^"\n]*"|'[^'\n]*')|(?<!\S)#.*""")


@dataclass
class Section:
    title: str
    level: int
    rows: int = 0
    commands: list[str] = field(default_factory=list)
    links: list[str] = field(default_factory=list)


@dataclass
class Page:
    sections: list[Section]
    spans: set[str]

    def anchors(self) -> set[str]:
        """As GitHub makes them: without punctuation, and numbered where a heading repeats."""
        slugs = [re.sub(r"[^\w -]", "", s.title.lower()).replace(" ", "-") for s in self.sections]
        return {f"{s}-{n}" if (n := slugs[:i].count(s)) else s for i, s in enumerate(slugs)}


def without_comments(block: str) -> list[str]:
    lines = QUOTED_OR_COMMENT.sub(lambda match: match[1] or "", block).splitlines()
    return [line.rstrip() for line in lines if line.strip()]


def read(path: Path) -> Page:
    tokens = MarkdownIt().enable("table").parse(path.read_text(encoding="utf-8"))
    page = Page([Section("", 0)], set())  # The first section is whatever stands above the title.
    for before, token in pairwise([None, *tokens]):
        inline = token.children or []
        if before and before.type == "heading_open":
            title = "".join(t.content for t in inline if t.type in ("text", "code_inline"))
            page.sections.append(Section(title, int(before.tag[1])))
        section = page.sections[-1]
        if token.type == "tr_open":
            section.rows += 1
        elif token.type in ("fence", "code_block"):
            section.commands += without_comments(token.content)
        page.spans |= {t.content for t in inline if t.type == "code_inline"}
        section.links += [
            unquote(str(t.attrs[name])) for t in inline for name in t.attrs.keys() & {"href", "src"}
        ]
    return page


def twin_of(path: Path) -> Path:
    if path.name.endswith(CHINESE):
        return path.with_name(path.name.removesuffix(CHINESE) + ".md")
    return path.with_suffix(CHINESE)


def differences(chinese: Page, english: Page) -> Iterator[str]:
    for span in sorted(english.spans - chinese.spans):
        yield f"lacks `{span}`"
    for span in sorted(chinese.spans - english.spans):
        yield f"has `{span}`, which the English lacks"
    levels = [" ".join(str(s.level) for s in page.sections[1:]) for page in (chinese, english)]
    if levels[0] != levels[1]:
        yield f"has headings of levels {levels[0]}, and the English {levels[1]}"
        return
    for ours, theirs in zip(chinese.sections, english.sections, strict=True):
        under = f'under "{theirs.title}"'
        if ours.rows != theirs.rows:
            yield f"has {ours.rows} table rows {under}, and the English {theirs.rows}"
        for our, their in zip_longest(ours.commands, theirs.commands, fillvalue=""):
            if our != their:
                yield f"has the command {our!r} {under}, and the English {their!r}"
                break


def bad_links(path: Path, pages: dict[Path, Page]) -> Iterator[str]:
    for link in (link for section in pages[path].sections for link in section.links):
        parts = urlsplit(link)
        if parts.scheme or link.startswith("/"):
            continue
        target = (path.parent / parts.path).resolve() if parts.path else path
        if not target.exists():
            yield f"links to {link}, which does not exist"
        elif target in pages:
            if parts.fragment and parts.fragment not in pages[target].anchors():
                yield f"links to {link}, which is no heading"
            in_english = not target.name.endswith(CHINESE) and twin_of(target) in pages
            if path.name.endswith(CHINESE) and in_english and target != twin_of(path):
                yield f"links to {link}, which is also in Chinese"


def faults(path: Path, pages: dict[Path, Page], root: Path) -> Iterator[str]:
    yield from bad_links(path, pages)
    twin = twin_of(path)
    if twin not in pages:
        if not any(path.relative_to(root).match(pattern) for pattern in NEED_NO_TWIN):
            yield f"has no twin, {twin.name}"
        return
    if not any(twin.name in section.links for section in pages[path].sections[1:2]):
        yield f"does not link to {twin.name} under its title"
    if path.name.endswith(CHINESE):
        yield from differences(pages[path], pages[twin])


def problems(root: Path) -> list[str]:
    root = root.resolve()
    pages = {path: read(path) for path in sorted([*root.glob("*.md"), *root.glob("docs/**/*.md")])}
    return [
        f"{path.relative_to(root).as_posix()} {fault}"
        for path in pages
        for fault in faults(path, pages, root)
    ]


if __name__ == "__main__":
    sys.exit("\n".join(problems(ROOT)) or 0)

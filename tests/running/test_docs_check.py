"""The check that CI runs on the pages in two languages must be able to fail."""

import pytest

from scripts.check_docs import problems

ENGLISH = """# Backup

[中文](backup.zh.md)

Run `backup`, then see [restoring](#restoring-a-file) and [the API](api.md#tokens-1).

    manage.py backup "a #1"   # while it runs

## Restoring a `file`

| Option | Meaning |
|---|---|
| `--check` | Only reads it. |

```sh
# Stop it first.
manage.py restore a
```

See [the project](../README.md), [the site](/verify/) and [a standard](https://example.org/a.md).
"""
CHINESE = """# 备份

[English](backup.md)

运行 `backup`，再看[恢复](#恢复file文件)和 [API](api.md#tokens-1)。

    manage.py backup "a #1" # 不必停机

## 恢复（`file`）文件

| 选项 | 含义 |
|---|---|
| `--check` | 只读取。 |

```sh
manage.py restore a
```

见[项目说明](../README.zh.md)。
"""


@pytest.fixture
def project(tmp_path):
    (tmp_path / "docs").mkdir()
    for name, text in {
        "README.md": "# Appraisal\n\n[中文](README.zh.md)\n",
        "README.zh.md": "# 农机鉴定\n\n[English](README.md)\n",
        "docs/api.md": "# The API\n\n## Tokens\n\n## Tokens\n\n`[no link](nowhere.md)`\n",
        "docs/backup.md": ENGLISH,
        "docs/backup.zh.md": CHINESE,
    }.items():
        (tmp_path / name).write_text(text, encoding="utf-8")
    return tmp_path


def test_pages_that_differ_only_in_prose_and_comments_pass(project):
    assert problems(project) == []


@pytest.mark.parametrize(
    ("old", "new", "problem"),
    [
        ("见[项目", "## 其他\n\n见[项目", "has headings of levels 1 2 2, and the English 1 2"),
        ("## 恢复", "### 恢复", "has headings of levels 1 3, and the English 1 2"),
        ("restore a", "restore b", "has the command 'manage.py restore b' under \"Restoring a"),
        ("restore a", "restore a\nls", "has the command 'ls' under"),
        ("manage.py restore a", "", "has the command '' under"),
        ("a #1", "a #2", "has the command 'manage.py backup \"a #2\"' under"),
        ("`backup`", "备份命令", "lacks `backup`"),
        ("只读取", "同 `-c`", "has `-c`, which the English lacks"),
        ("只读取。 |", "只读取。 |\n| 无 | 恢复。 |", "has 3 table rows under"),
        ("[English](backup.md)", "", "does not link to backup.md under its title"),
        ("README.zh.md", "README.md", "links to ../README.md, which is also in Chinese"),
        ("api.md#tokens-1", "apis.md", "links to apis.md, which does not exist"),
        ("tokens-1", "tokens-2", "links to api.md#tokens-2, which is no heading"),
        ("#恢复file文件", "#恢复", "links to #恢复, which is no heading"),
        ("见[项目", "![图](a.png)见[项目", "links to a.png, which does not exist"),
    ],
)
def test_a_change_to_one_language_alone_is_reported(project, old, new, problem):
    (project / "docs/backup.zh.md").write_text(CHINESE.replace(old, new), encoding="utf-8")
    [found] = problems(project)
    assert found.startswith(f"docs/backup.zh.md {problem}")


def test_the_english_page_must_link_to_the_chinese_under_its_title(project):
    moved = ENGLISH.replace("[中文](backup.zh.md)", "") + "\n[中文](backup.zh.md)\n"
    (project / "docs/backup.md").write_text(moved, encoding="utf-8")
    assert problems(project) == ["docs/backup.md does not link to backup.zh.md under its title"]


@pytest.mark.parametrize(("name", "twin"), [("new.md", "new.zh.md"), ("new.zh.md", "new.md")])
def test_a_new_page_needs_a_twin(project, name, twin):
    (project / "docs" / name).write_text("# New\n")
    assert problems(project) == [f"docs/{name} has no twin, {twin}"]


def test_a_page_for_programmers_needs_no_twin_but_its_links_are_checked(project):
    (project / "docs/testing.md").write_text("# Tests\n\n[Gone](gone.md)\n")
    assert problems(project) == ["docs/testing.md links to gone.md, which does not exist"]

"""The manual's Markdown pages, and the order that its index gives them."""

import re
from dataclasses import dataclass
from pathlib import Path

INDEX = "index.md"

_COMMENT = re.compile(r"<!--.*?-->", re.DOTALL)
_GROUP_OR_ENTRY = re.compile(r"^## (?P<group>.+)|^\| \[(?P<title>[^]]+)]\((?P<name>[\w-]+\.md)\)", re.MULTILINE)


@dataclass(frozen=True)
class Entry:
    group: str
    title: str
    name: str


def read_page(folder: Path, name: str) -> str:
    """A page that cannot be read is replaced by one that says so."""
    try:
        return _COMMENT.sub("", (folder / name).read_text(encoding="utf-8"))
    except (OSError, UnicodeDecodeError):
        return f"# Page not found\n\n`{folder / name}` is missing or damaged. Install bermwall again to restore it."


def contents(folder: Path) -> list[Entry]:
    """The index, and then each page that starts a row of its tables, under the heading above it."""
    entries, group = [Entry("", "Contents", INDEX)], ""
    for found in _GROUP_OR_ENTRY.finditer(read_page(folder, INDEX)):
        if found["group"]:
            group = found["group"]
        else:
            entries.append(Entry(group, found["title"], found["name"]))
    return entries


def anchor(heading: str) -> str:
    """As GitHub makes it, so that one link serves there and here."""
    return re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-")

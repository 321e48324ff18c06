"""The manual against itself and against the program."""

import argparse
import ast
import re
from pathlib import Path

import pytest

from berm_gui.bundled import MANUAL
from berm_gui.cli.main import COMMANDS
from berm_gui.window.manual.pages import anchor, contents

CHECKOUT = Path(__file__).parent.parent
PAGES = sorted(MANUAL.glob("*.md"))


def prose(page):
    return re.sub(r"^```.*?^```", "", page.read_text(encoding="utf-8"), flags=re.DOTALL | re.MULTILINE)


def resolves(page, link):
    name, _, heading = link.partition("#")
    target = page.parent / name if name else page
    # Only the manual's own folder is installed.
    if not target.is_file() or (page in PAGES and MANUAL.resolve() not in target.resolve().parents):
        return False
    return not heading or heading in map(anchor, re.findall(r"^#+ (.+)", prose(target), re.MULTILINE))


def test_every_link_and_anchor_resolves():
    pages = [*PAGES, CHECKOUT / "README.md"]
    links = [(page, link) for page in pages for link in re.findall(r"]\((?!https?:)([^)\s]+)\)", prose(page))]
    assert len(links) > len(pages)
    assert [f"{page.name}: {link}" for page, link in links if not resolves(page, link)] == []


def test_the_contents_list_every_page_once():
    assert sorted(entry.name for entry in contents(MANUAL)) == sorted(page.name for page in PAGES)


@pytest.mark.parametrize("name", COMMANDS)
def test_the_command_reference_has_exactly_the_options_of_each_command(name):
    parser = argparse.ArgumentParser(add_help=False)
    COMMANDS[name].add_arguments(parser)
    (row,) = re.findall(rf"^\| `bermwall {name}[ `].*", prose(MANUAL / "commands.md"), re.MULTILINE)
    option = re.compile(r"(?<![\w-])--[a-z][a-z-]*")
    assert set(option.findall(row)) == set(option.findall(parser.format_usage()))


def test_every_warning_code_is_explained():
    sources = [path for package in ("solvers", "berm_gui") for path in (CHECKOUT / package).rglob("*.py")]
    texts = [text for path in sources if "Caution(" in (text := path.read_text(encoding="utf-8"))]
    codes = {
        code.value
        for text in texts
        for call in ast.walk(ast.parse(text))
        if isinstance(call, ast.Call) and getattr(call.func, "id", "").endswith("Caution")
        for code in [*call.args[:1], *(keyword.value for keyword in call.keywords if keyword.arg == "code")]
        if isinstance(code, ast.Constant)
    }
    assert "berm_unstable" in codes
    assert codes - set(re.findall(r"`(\w+)`", prose(MANUAL / "warnings.md"))) == set()

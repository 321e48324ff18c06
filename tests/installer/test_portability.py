"""A search of the source for what would work on Linux and fail on Windows."""

import ast
import re

import pytest

from installer.launch import CHECKOUT
from installer.standalone.contents import PACKAGES

POSIX_MODULES = {"fcntl", "grp", "pty", "pwd", "resource", "termios"}
POSIX_NAMES = {"fork", "getuid", "geteuid", "killpg", "mkfifo", "sched_getaffinity", "SIGALRM", "SIGHUP", "SIGKILL"}
POSIX_TEXT = re.compile(r"^(fork|forkserver)$|^/(tmp|dev|proc|usr|etc|home)\b|%-[dmHI]")


def assumptions(source):
    for node in ast.walk(ast.parse(source)):
        match node:
            case ast.alias(name=name) | ast.ImportFrom(module=name) if name in POSIX_MODULES | POSIX_NAMES:
                yield name
            case ast.Attribute(attr=name) if name in POSIX_NAMES:
                yield name
            case ast.Constant(value=str(text)) if POSIX_TEXT.search(text):
                yield text
            case ast.Call(func=ast.Attribute(attr="read_text" | "write_text"), keywords=keywords):
                if "encoding" not in {keyword.arg for keyword in keywords}:
                    yield "text in the system's encoding"


@pytest.mark.parametrize(
    "source",
    ["import fcntl", "os.fork()", "get_context('fork')", "Path('/tmp/a')", "f'{day:%-d}'", "path.read_text()"],
)
def test_the_search_finds(source):
    assert list(assumptions(source))


def test_the_program_makes_no_posix_assumption():
    paths = [path for package in PACKAGES for path in (CHECKOUT / package).rglob("*.py")]
    assert paths and [(path.name, found) for path in paths for found in assumptions(path.read_bytes())] == []

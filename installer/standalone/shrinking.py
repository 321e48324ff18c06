"""Making the Linux app smaller, without changing what it does."""

import filecmp
import os
import re
import struct
import tempfile
from pathlib import Path

from installer.standalone.contents import linked_libraries
from installer.steps import SetupError, run_step

_LIBRARY = re.compile(r"\.so[.\d]*$")
_VENDORED = re.compile(r"-[0-9a-f]{8}\.so")
# Qt has its own locale data and text breaking. From ICU it takes only sorting, encodings, letter case and time zones,
# which stay, though zones keep only their English names.
_UNUSED_ICU = re.compile(
    rb"/(brkitr|curr|lang|rbnf|region|translit|unit)/|^\w+/(zone/)?(?!en[._]|res_index)[a-z]{2,3}(_\w+)?\.res$"
)
_ICU_SIGNATURE = re.compile(rb"..\xda\x27.{8}CmnD", re.DOTALL)


def shrink(app: Path) -> None:
    libraries = sorted(
        path for path in app.rglob("*") if _LIBRARY.search(path.name) and path.is_file() and not path.is_symlink()
    )
    first: dict[str, Path] = {}
    for library in libraries:
        twin = first.setdefault(library.name, library)
        if twin != library and _VENDORED.search(library.name) and filecmp.cmp(twin, library, shallow=False):
            library.unlink()
            library.symlink_to(os.path.relpath(twin, library.parent))
        elif library.name.startswith("libicudata."):
            _trim_icu(library)
        elif "PySide6" not in library.parts and not _is_patched(library):
            run_step("strip", ["strip", "--strip-unneeded", library])


def _is_patched(library: Path) -> bool:
    """Wheels rename the libraries that they carry by patching the files, and strip can corrupt a patched file."""
    return any(map(_VENDORED.search, [library.name, *linked_libraries(library)]))


def _trim_icu(library: Path) -> None:
    """The library is one table of named items and no code, so it can be linked again from fewer of them."""
    header, items = icu_items(library.read_bytes())
    table = icu_table(header, {name: item for name, item in items.items() if not _UNUSED_ICU.search(name)})
    symbol = f"icudt{library.name.split('.')[2]}_dat"
    with tempfile.TemporaryDirectory() as work:
        Path(work, "icu.dat").write_bytes(table)
        source, compiled = Path(work, "icu.s"), Path(work, "icu.o")
        lines = [".section .rodata", ".balign 16", f".globl {symbol}", f".type {symbol}, %object", f"{symbol}:"]
        lines += ['.incbin "icu.dat"', f".size {symbol}, {len(table)}"]
        source.write_text("\n".join(lines) + "\n", encoding="ascii")
        run_step("as", ["as", "-I", work, "-o", compiled, source])
        run_step("ld", ["ld", "-shared", "-z", "noexecstack", "-soname", library.name, "-o", library, compiled])


def icu_items(content: bytes) -> tuple[bytes, dict[bytes, bytes]]:
    """The table's header, and its items by name. The last runs on to the end of the file, as no length is stored."""
    if (found := _ICU_SIGNATURE.search(content)) is None:
        raise SetupError("Qt's ICU data is not in the form that this build knows.")
    [header_size] = struct.unpack_from("<H", content, found.start())
    table = content[found.start() + header_size :]
    [count] = struct.unpack_from("<I", table)
    places = list(struct.iter_unpack("<II", table[4 : 4 + 8 * count]))
    ends = [start for _, start in places[1:]] + [len(table)]
    items = {
        table[name : table.index(0, name)]: table[start:end] for (name, start), end in zip(places, ends, strict=True)
    }
    return content[found.start() : found.start() + header_size], items


def icu_table(header: bytes, items: dict[bytes, bytes]) -> bytes:
    names_start = 4 + 8 * len(items)
    names = b"".join(name + b"\0" for name in items)
    names += bytes(-(len(header) + names_start + len(names)) % 16)
    index, name_at, item_at = [struct.pack("<I", len(items))], names_start, names_start + len(names)
    for name, item in items.items():
        index.append(struct.pack("<II", name_at, item_at))
        name_at, item_at = name_at + len(name) + 1, item_at + len(item)
    return b"".join([header, *index, names, *items.values()])

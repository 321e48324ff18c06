"""Text from bytes, however an editor saved it."""

import codecs

from solvers.model.problems import InputError

# UTF-32's little-endian mark starts with UTF-16's, so it comes first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def decode_text(content: bytes) -> str:
    """Decode UTF-8, UTF-16 or Windows-1252, and end every line with a line feed."""
    for encoding in _candidates(content):
        try:
            text = content.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" not in text:
            return text.replace("\r\n", "\n").replace("\r", "\n")
    raise InputError("this is not text in UTF-8, UTF-16 or Windows-1252")


def _candidates(content: bytes) -> list[str]:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return [encoding]
    if b"\0" in content:
        return ["utf-16-le" if content[1::2].count(0) > content[::2].count(0) else "utf-16-be"]
    _refuse_damaged_utf8(content)
    return ["utf-8", "cp1252"]


def _refuse_damaged_utf8(content: bytes) -> None:
    """Read as Windows-1252, UTF-8 with a stray byte would have every accent garbled without a word."""
    try:
        content.decode()
    except UnicodeDecodeError as error:
        text = content.decode(errors="replace")
        strays = text.count("\ufffd")
        whole_characters = len(text) - len(text.encode("ascii", "ignore")) - strays
        if whole_characters >= strays:
            line = content.count(b"\n", 0, error.start) + 1
            raise InputError(
                f"line {line} has a byte (0x{content[error.start]:02X}) that is not UTF-8, as the rest is: "
                "retype that line and save the file as UTF-8"
            ) from None

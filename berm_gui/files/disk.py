"""Reading a bounded file, and replacing one so that a failure leaves the old one whole."""

import contextlib
import errno
import math
import os
import secrets
import shutil
from pathlib import Path

from solvers.model.problems import InputError


class SaveError(OSError):
    """A file could not be written. Its text is fit to show to the user as it stands."""


def read_bytes(path: Path, most_megabytes: int) -> bytes:
    limit = most_megabytes * 1_000_000
    try:
        if path.exists() and not path.is_file():
            raise InputError(f"{path}: this is not a file")
        with path.open("rb") as file:
            content = file.read(limit + 1)
        if len(content) > limit:
            # Rounded up, so that it never reads as the limit itself.
            size = math.ceil(path.stat().st_size / 1e5) / 10
            raise InputError(f"{path}: the file is {size:.1f} MB, and at most {most_megabytes} MB is allowed")
    except OSError as error:
        raise InputError(f"{path}: cannot be read ({error.strerror})") from None
    return content


def write_atomically(path: Path, content: bytes) -> None:
    # Through a link, replace the file and keep the link.
    target = Path(os.path.realpath(path))
    draft = target.with_name(f".{target.name[:40]}.{secrets.token_hex(4)}.tmp")
    try:
        if target.exists() and not target.is_file():
            raise OSError(errno.EINVAL, "it is not a plain file")
        # Renaming would get round a read-only mark.
        if target.exists() and not os.access(target, os.W_OK):
            raise OSError(errno.EROFS, "the file is read-only")
        with draft.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        # Some network drives have no permissions to copy.
        with contextlib.suppress(OSError):
            shutil.copymode(target, draft)
        draft.replace(target)
    except OSError as error:
        hint = " If it is open in another program, close it there." if isinstance(error, PermissionError) else ""
        raise SaveError(f"{path}: cannot be written ({error.strerror or error}). Nothing was changed.{hint}") from error
    finally:
        with contextlib.suppress(OSError):
            draft.unlink()

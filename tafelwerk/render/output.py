"""Files written whole or not at all."""

import errno
import os
import stat
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from tafelwerk.errors import error_at, system_reason
from tafelwerk.messages import (
    Argument,
    Message,
    Setting,
)

_NO_ROOM = (errno.ENOSPC, errno.EFBIG, errno.EDQUOT)


def check(path: Path, inputs: Iterable[Path], force: bool) -> None:
    """Refuse a target that must not be replaced, before any work is done for it."""
    try:
        mode = path.stat().st_mode
    except (OSError, ValueError):
        return  # there is nothing to replace
    if not stat.S_ISREG(mode):
        raise error_at(
            path, Message("this is a folder or a device, not a file"), Message("Name a file.")
        )
    if any(other.exists() and path.samefile(other) for other in inputs):
        raise error_at(
            path, Message("the output would overwrite an input"), Message("Choose another name.")
        )
    if not mode & stat.S_IWUSR and not force:
        hint = Message(
            "Choose another name, or use {force} to replace it.", force=Setting(Argument("force"))
        )
        raise error_at(path, Message("the file is write-protected"), hint)


def write(path: Path, content: bytes) -> None:
    """Write beside the target and rename, so that a failure leaves the old file as it was."""
    draft = None
    try:
        target = Path(os.path.realpath(path))
        target.parent.mkdir(parents=True, exist_ok=True)
        draft = target.with_name(f".tafelwerk-{os.urandom(6).hex()}.tmp")
        with draft.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        with suppress(OSError):  # a private file stays private
            draft.chmod(stat.S_IMODE(target.stat().st_mode))
        draft.replace(target)
    except (OSError, ValueError) as error:
        reason = (
            system_reason(error)
            if isinstance(error, OSError)
            else Message("no file can have this name")
        )
        message = Message("the file cannot be written: {reason}", reason=reason)
        hint = Message(
            "Check the folder's rights and free space, and close the file in other programs."
        )
        raise error_at(path, message, hint) from None
    finally:
        if draft:
            with suppress(OSError):
                draft.unlink()


@contextmanager
def needs_temporary_files() -> Iterator[None]:
    """Report a lack of room for the files in which WeasyPrint and openpyxl keep their work."""
    try:
        yield
    except OSError as error:
        if error.errno not in _NO_ROOM:
            raise
        message = Message(
            "a temporary file cannot be written: {reason}", reason=system_reason(error)
        )
        hint = Message("Make room in the folder for temporary files, or name another in TMPDIR.")
        raise error_at(None, message, hint) from None

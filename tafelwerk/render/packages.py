"""The ZIP files of Word and Excel, made so that the same input gives the same bytes."""

import io
import zipfile
from datetime import datetime

DATE = datetime(2000, 1, 1)
"""What a file's properties have in place of the day on which it was made."""


def without_times(package: bytes) -> bytes:
    """The package, packed again without the time of day."""
    timeless = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(package)) as source, zipfile.ZipFile(timeless, "w") as archive:
        for name in source.namelist():
            archive.writestr(zipfile.ZipInfo(name), source.read(name), zipfile.ZIP_DEFLATED)
    return timeless.getvalue()

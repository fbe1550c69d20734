"""Whether the packed data of a PDF runs to its end. pypdf unpacks half a stream without a word."""

import zlib
from collections.abc import Iterable

from pypdf.filters import ASCII85Decode
from pypdf.generic import StreamObject

from tafelwerk.inputs import limits
from tafelwerk.render.pdf.objects import lookup, packed_data, resolve

_ZLIB_HEADER = 2  # bytes
_FLUSHED = b"\x00\x00\xff\xff"  # some programs end so, with all data written but no last block
_JPEG_SCAN = b"\xff\xda"
_JPEG_END = b"\xff\xd9"
_PIECE = 16_384  # bytes, which unpack to 17 MB at most


def any_is_cut(streams: Iterable[StreamObject]) -> bool:
    """Whether one of the streams breaks off."""
    return any(map(_is_cut, streams))


def _is_cut(stream: StreamObject) -> bool:
    named = lookup(stream, "/Filter")
    data = packed_data(stream)
    for name in map(resolve, named if isinstance(named, list) else [named]):
        if name == "/FlateDecode":
            return not _inflates_to_its_end(data)
        if name == "/DCTDecode":
            return data.rfind(_JPEG_END) < data.rfind(_JPEG_SCAN)
        if name != "/ASCII85Decode":
            break
        data = ASCII85Decode.decode(data)
    return False


def _inflates_to_its_end(data: bytes) -> bool:
    """The checksum is not asked for, as viewers do without. Very much data is taken on trust."""
    if not data.strip() or data.rstrip(b"\r\n").endswith(_FLUSHED):
        return True
    inflater = zlib.decompressobj(-zlib.MAX_WBITS)
    unpacked = 0
    for start in range(_ZLIB_HEADER, len(data), _PIECE):
        try:
            unpacked += len(inflater.decompress(data[start : start + _PIECE]))
        except zlib.error:
            return False
        if inflater.eof or unpacked > limits.UNPACKED_BYTES:
            return True
    return False

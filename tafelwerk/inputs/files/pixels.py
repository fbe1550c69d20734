"""A PNG or JPEG picture: whole, upright and in the colours of sRGB."""

import io
import warnings
from pathlib import Path

from PIL import ExifTags, Image, ImageChops, ImageCms, ImageFile, ImageOps, PngImagePlugin

from tafelwerk.errors import TafelwerkError, error_at
from tafelwerk.inputs import limits
from tafelwerk.messages import Message
from tafelwerk.patching import replacing

_TURNED = range(2, 9)  # the values of EXIF's orientation, but for upright
_SAME_COLOUR = 2  # of 255, by which two profiles for sRGB may differ
_JPEG_QUALITY = 95


def read_pixels(content: bytes, kind: str, path: Path, notes: list[Message]) -> bytes:
    """The content as it is or, if the picture must be changed, saved anew in the same `kind`."""
    original = _open(content, kind, path)
    picture = _in_srgb(_upright(original), path, notes)
    if picture is original and not _has_long_text(original):
        return content
    picture.info = {key: value for key, value in picture.info.items() if key == "transparency"}
    saved = io.BytesIO()
    picture.save(saved, kind, quality=_JPEG_QUALITY, subsampling=0)
    return saved.getvalue()


def _open(content: bytes, kind: str, path: Path) -> Image.Image:
    """The picture, once all of it has proved readable. Of a camera's several, it is the first."""
    try:
        with (
            warnings.catch_warnings(action="ignore"),  # about its size, which is checked here
            replacing(PngImagePlugin, "MAX_TEXT_CHUNK", limits.DATA_BYTES),
            # Once WeasyPrint is loaded, Pillow would fill in what a picture lacks.
            replacing(ImageFile, "LOAD_TRUNCATED_IMAGES", False),
        ):
            picture = Image.open(io.BytesIO(content), formats=[kind])
            if picture.width * picture.height > limits.LOGO_PIXELS:
                raise _too_many_pixels(path)
            picture.load()
            picture.getexif()
            Image.open(io.BytesIO(content), formats=[kind]).verify()  # checksums
    except Image.DecompressionBombError:
        raise _too_many_pixels(path) from None
    except (OSError, SyntaxError, ValueError):
        raise error_at(
            path, Message("the picture is damaged"), Message("Save it again as PNG.")
        ) from None
    return picture


def _too_many_pixels(path: Path) -> TafelwerkError:
    message = Message(
        "the picture is above the limit of {limit:,} pixels", limit=limits.LOGO_PIXELS
    )
    return error_at(
        path, message, Message("Save it smaller: a width of a thousand pixels is plenty.")
    )


def _has_long_text(picture: Image.Image) -> bool:
    """Whether it holds more metadata than Pillow reads when the pages are set."""
    texts = (value for value in picture.info.values() if isinstance(value, str | bytes))
    return picture.format == "PNG" and sum(map(len, texts)) >= PngImagePlugin.MAX_TEXT_CHUNK // 4


def _upright(picture: Image.Image) -> Image.Image:
    if picture.getexif().get(ExifTags.Base.Orientation) not in _TURNED:
        return picture
    return ImageOps.exif_transpose(picture) or picture


def _in_srgb(picture: Image.Image, path: Path, notes: list[Message]) -> Image.Image:
    """The picture in sRGB, for which our PDFs are made. They drop a picture's own profile."""
    if picture.mode == "I;16":  # WeasyPrint knows no grey of 16 bits
        return picture.point(lambda grey: grey / 256).convert("L")
    is_cmyk = picture.mode == "CMYK"
    if is_cmyk:
        notes.append(
            Message(
                "{name} is in CMYK, and is converted to RGB. Its colours may shift.", name=path.name
            )
        )
    if profile := picture.info.get("icc_profile"):
        try:
            return _apply_profile(picture, profile)
        except (OSError, ImageCms.PyCMSError):
            notes.append(
                Message(
                    "The colour profile of {name} cannot be read. Its colours may shift.",
                    name=path.name,
                )
            )
    return picture.convert("RGB") if is_cmyk else picture


def _apply_profile(picture: Image.Image, profile: bytes) -> Image.Image:
    """The picture converted from this profile, or itself if that changes no colour."""
    modes = {"CMYK": "CMYK", "1": "L", "L": "L", "LA": "L"}
    with_alpha = picture.convert("RGBA") if picture.has_transparency_data else None
    colours = (with_alpha or picture).convert(modes.get(picture.mode, "RGB"))
    own = ImageCms.ImageCmsProfile(io.BytesIO(profile))
    srgb = ImageCms.createProfile("sRGB")
    converted = ImageCms.profileToProfile(colours, own, srgb, outputMode="RGB")
    assert converted
    if picture.mode != "CMYK":
        shifts = ImageChops.difference(converted, colours.convert("RGB"))
        if not shifts.point(lambda shift: shift > _SAME_COLOUR).getbbox():
            return picture
    if with_alpha:
        converted.putalpha(with_alpha.getchannel("A"))
    return converted

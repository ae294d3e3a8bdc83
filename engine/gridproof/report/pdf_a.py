"""The rules of PDF/A-3 (ISO 19005-3) that WeasyPrint leaves to its caller."""

import contextlib
import io
from typing import Any

import numpy as np
import pydyf
from PIL import Image, ImageCms, ImageOps

NO_FORM_FIELDS = "* { appearance: none !important; }"
"""The fields that WeasyPrint writes break 6.3.3 and 6.4.1. With this style they are printed as plain boxes."""

_CMYK_TO_RGB = b"{ 1 exch sub" + b" 4 -1 roll 1 exch sub 1 index mul exch" * 3 + b" pop }"
"""In PostScript: red is (1 - cyan)(1 - black), and likewise green and blue."""
_DEEP_GREYS = ("I", "I;16", "I;16B", "I;16L")
_LEVELS_PER_BYTE = 256


def in_archival_colors(content: bytes) -> bytes:
    """A picture in CMYK or in 16-bit grey becomes a PNG of 8 bits; any other file stays as it is.

    CMYK may not stand in a file whose colours are sRGB (6.2.4.3), and WeasyPrint turns 16-bit grey into noise.
    """
    try:
        picture: Image.Image = Image.open(io.BytesIO(content), formats=["PNG", "JPEG", "TIFF"])
    except (OSError, ValueError):
        return content
    if picture.mode != "CMYK" and picture.mode not in _DEEP_GREYS:
        return content
    picture = ImageOps.exif_transpose(picture)
    converted, saved = _in_srgb(picture) if picture.mode == "CMYK" else _in_8_bits(picture), io.BytesIO()
    converted.info.clear()
    converted.save(saved, "PNG")
    return saved.getvalue()


def _in_srgb(picture: Image.Image) -> Image.Image:
    """By its own profile, if it has a sound one."""
    if profile := picture.info.get("icc_profile"):
        with contextlib.suppress(ImageCms.PyCMSError):
            converted = ImageCms.profileToProfile(
                picture, io.BytesIO(profile), ImageCms.createProfile("sRGB"), outputMode="RGB"
            )
            assert converted is not None
            return converted
    return picture.convert("RGB")


def _in_8_bits(picture: Image.Image) -> Image.Image:
    levels = np.asarray(picture)
    grey = Image.fromarray((levels // _LEVELS_PER_BYTE).astype(np.uint8))
    if "transparency" in picture.info:
        grey.putalpha(Image.fromarray(levels != picture.info["transparency"]))
    return grey


def conform(_: Any, pdf: Any) -> None:
    """Mends what WeasyPrint writes against the rules of PDF/A. It is called as its `finisher`."""
    if "AF" in pdf.catalog:
        pdf.catalog["AF"][:] = dict.fromkeys(pdf.catalog["AF"])  # It lists each attachment twice.
    for item in pdf.objects:
        getattr(item, "extra", {}).pop("Interpolate", None)  # A viewer must not smooth pictures (6.2).
    if any(_paints_in_cmyk(item) for item in pdf.objects):
        _define_cmyk(pdf)


def _paints_in_cmyk(item: Any) -> bool:
    return any(step in (b"/DeviceCMYK cs", b"/DeviceCMYK CS") for step in getattr(item, "stream", ()))


def _define_cmyk(pdf: Any) -> None:
    """A style may give a colour as device-cmyk(), which is allowed only if the file says what the inks are in sRGB."""
    ranges = {"Domain": pydyf.Array([0, 1] * 4), "Range": pydyf.Array([0, 1] * 3)}
    function = pydyf.Stream([_CMYK_TO_RGB], {"FunctionType": 4, **ranges})
    pdf.add_object(function)
    (spaces,) = (item for item in pdf.objects if isinstance(item, dict) and "srgb" in item)
    inks = pydyf.Array(["/Cyan", "/Magenta", "/Yellow", "/Black"])
    spaces["DefaultCMYK"] = pydyf.Array(["/DeviceN", inks, spaces["srgb"], function.reference])

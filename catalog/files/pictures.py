"""Pictures are redrawn, so that nothing but their pixels is kept."""

from __future__ import annotations

import subprocess
import sys
from io import BytesIO
from pathlib import Path
from typing import IO, TYPE_CHECKING

if TYPE_CHECKING:
    from PIL.Image import Image

SHOWN_PIXELS = (1600, 1200)
LONGEST_PAGE_S = 20


class NoPicture(ValueError):
    pass


class TooManyPixels(ValueError):
    pass


def pixels(file: IO[bytes], longest_side: int, within: tuple[int, int]) -> Image:
    """Upright, with transparency, and shrunk to fit `within`."""
    from PIL import Image, ImageOps

    try:
        image = Image.open(file, formats=["PNG", "JPEG", "GIF", "WEBP"])
        is_too_large = max(image.size) > longest_side
        picture = image if is_too_large else _in_eight_bits(ImageOps.exif_transpose(image)).convert("RGBA")
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError):
        raise NoPicture from None
    if is_too_large:
        raise TooManyPixels
    picture.thumbnail(within)
    picture.info.clear()
    return picture


def on_white(picture: Image, as_photo: bool) -> bytes:
    """A photo as JPEG. A drawing as PNG, which keeps its lines sharp."""
    from PIL import Image

    page = Image.new("RGB", picture.size, "white")
    page.paste(picture, mask=picture)
    if as_photo:
        page.save(file := BytesIO(), "JPEG", quality=85)
    else:
        page.quantize(64).save(file := BytesIO(), "PNG")
    return file.getvalue()


def media_type(picture: bytes) -> str:
    if picture.startswith(b"\x89PNG"):
        return "image/png"
    return "image/jpeg"


def first_page(pdf: bytes) -> Image:
    """In a process of its own, since a damaged PDF can crash or hang the renderer."""
    command = [sys.executable, "-P", str(Path(__file__).with_name("first_page.py")), *map(str, SHOWN_PIXELS)]
    try:
        done = subprocess.run(command, input=pdf, capture_output=True, timeout=LONGEST_PAGE_S, check=True)
    except subprocess.SubprocessError:
        raise NoPicture from None
    return pixels(BytesIO(done.stdout), 2 * max(SHOWN_PIXELS), SHOWN_PIXELS)


def _in_eight_bits(image: Image) -> Image:
    """Pillow converts 16-bit grey by clipping, which leaves all but black white."""
    from PIL import ImageMath

    if not image.mode.startswith("I"):
        return image
    levels = image.convert("I")
    grey = levels.point(lambda level: level / 257).convert("L")
    if (clear := image.info.get("transparency")) is not None:
        grey.info.clear()
        grey.putalpha(ImageMath.lambda_eval(lambda given: (given["levels"] != clear) * 255, levels=levels).convert("L"))
    return grey

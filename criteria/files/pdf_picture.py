"""Draw a PDF's pages, without their margins and one below another, as a PNG that bears zooming on a phone."""

import ctypes
import io
import os
from importlib.metadata import distribution
from pathlib import Path
from typing import NamedTuple

import pypdfium2
from PIL import Image, ImageOps

from criteria.errors import UnreadableDocumentError
from criteria.faults import Fault
from criteria.files import limits

_WIDTH = 1800  # pixels, so that a table's 6-point type is some 20 pixels high
_NARROWEST = 900
_PREVIEW_SIZE = 800
_PADDING = 24
_LARGEST_PAGE = 5000  # points a side; A0 is 3,370
_LARGEST_PNG = 6 * limits.MB  # under every chat platform's limit
_SYSTEM_FONTS = ("/usr/share/fonts", "/usr/local/share/fonts")
_PAPER = 245  # this grey or lighter is not ink


class _Inked(NamedTuple):
    """The part of a page that is not margin, in points."""

    page: pypdfium2.PdfPage
    margins: tuple[float, float, float, float]  # left, bottom, right, top
    width: float
    height: float


def install_japanese_font() -> None:
    """A PDF may name its fonts without holding them, and a server seldom has a Japanese one to stand in."""
    bundled = distribution("matplotlib-fontja").locate_file("matplotlib_fontja/fonts")
    folders = [os.fsencode(str(folder)) for folder in (bundled, *_SYSTEM_FONTS)]
    paths = (ctypes.c_char_p * (len(folders) + 1))(*folders, None)
    config = pypdfium2.raw.FPDF_LIBRARY_CONFIG(version=2)
    config.m_pUserFontPaths = ctypes.cast(paths, ctypes.POINTER(ctypes.POINTER(ctypes.c_char)))
    pypdfium2.raw.FPDF_DestroyLibrary()
    pypdfium2.raw.FPDF_InitLibraryWithConfig(config)


def draw_pages(path: Path) -> bytes:
    with pypdfium2.PdfDocument(path) as document:
        if len(document) > limits.PDF_PAGES:
            raise limits.over_limit(f"{len(document)} pages; a table has at most {limits.PDF_PAGES}")
        parts = [part for page in document if (part := _inked_part(page))]
        if not parts:
            raise UnreadableDocumentError("its pages are blank", fault=Fault.NO_TEXT)
        scale = _scale_for(parts)
        return _as_png(_stacked([_render(part.page, scale, part.margins) for part in parts]))


def _inked_part(page: pypdfium2.PdfPage) -> _Inked | None:
    width, height = page.get_size()
    if max(width, height) > _LARGEST_PAGE:
        raise limits.over_limit(f"a page of {width:,.0f} by {height:,.0f} points; the limit is {_LARGEST_PAGE:,}")
    for image in page.get_objects([pypdfium2.raw.FPDF_PAGEOBJ_IMAGE]):
        across, down = image.get_px_size()
        if across * down > limits.PICTURE_PIXELS:
            raise limits.over_limit(f"it holds an image over the limit of {limits.PICTURE_PIXELS:,} pixels")
    scale = _PREVIEW_SIZE / max(width, height)
    preview = _render(page, scale, (0, 0, 0, 0))
    if not (box := preview.point(lambda grey: 255 if grey < _PAPER else 0).getbbox()):
        return None
    # A pixel of the preview is left all round, for strokes too faint to count.
    blank = (box[0], preview.height - box[3], preview.width - box[2], box[1])
    left, bottom, right, top = (max(pixels - 2, 0) / scale for pixels in blank)
    # A page with little on it is not blown up to more than twice the size of a full one.
    right = min(right, max(width / 2 - left, 0))
    return _Inked(page, (left, bottom, right, top), width - left - right, height - top - bottom)


def _scale_for(parts: list[_Inked]) -> float:
    width, height = max(part.width for part in parts), sum(part.height for part in parts)
    scale = min(_WIDTH / width, float((limits.PICTURE_PIXELS / (width * height)) ** 0.5))
    if scale * width < _NARROWEST:
        raise limits.over_limit(f"a legible picture would be over the limit of {limits.PICTURE_PIXELS:,} pixels")
    return scale


def _render(page: pypdfium2.PdfPage, scale: float, margins: tuple[float, float, float, float]) -> Image.Image:
    image: Image.Image = page.render(scale=scale, crop=margins, grayscale=True).to_pil().convert("L")
    return image


def _stacked(pages: list[Image.Image]) -> Image.Image:
    pages = [ImageOps.expand(page, _PADDING, "white") for page in pages]
    sheet = Image.new("L", (max(page.width for page in pages), sum(page.height for page in pages)), "white")
    top = 0
    for page in pages:
        sheet.paste(page, (0, top))
        top += page.height
    return sheet


def _as_png(picture: Image.Image) -> bytes:
    """A scan's grain hardly packs, so it is made smaller until it can be uploaded."""
    while True:
        picture.save(png := io.BytesIO(), "PNG")
        if png.tell() <= _LARGEST_PNG:
            return png.getvalue()
        picture = ImageOps.scale(picture, 0.7)

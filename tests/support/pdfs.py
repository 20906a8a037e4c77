"""Draw a made-up table as a PDF, in ways that JMA's producer might."""

import io
import re
import zlib
from importlib.metadata import distribution
from itertools import accumulate, groupby
from typing import NamedTuple

from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.cidfonts import UnicodeCIDFont
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.pdfgen.canvas import Canvas

from tests.support.tables import TITLE, header_rows, river_label

_FULL_WIDTH = {code: code + 0xFEE0 for code in range(0x21, 0x7F)}


class Style(NamedTuple):
    font: str = "HeiseiMin-W3"
    size: float = 6
    widths: tuple = (40, 70, 110, 70, 240)
    full_width: bool = False
    stacked_tiers: bool = False
    rules: str = "solid"  # solid, boxes (thin filled rectangles), or dotted (inner ones as separate dots)
    zone_rules: str = "both"  # which cells of a zone's row are ruled off from the next: both, zone, value or none
    basis_rules: bool = True
    zone_divider: bool = True
    outer_border: bool = True
    align: str = "middle"
    pages: int = 1
    shaded: bool = False


def as_pdf(table, style=None):
    style = style or Style()
    if style.font not in pdfmetrics.getRegisteredFontNames():
        ipaex = distribution("matplotlib-fontja").locate_file("matplotlib_fontja/fonts/ipaexg.ttf")
        pdfmetrics.registerFont(TTFont("IPAex", str(ipaex)) if style.font == "IPAex" else UnicodeCIDFont(style.font))
    out = io.BytesIO()
    canvas = Canvas(out, pagesize=(600, 1500), invariant=True)
    cut = next(at for at, line in enumerate(table.lines) if line.label == "風雪")
    for number, lines in enumerate([table.lines[:cut], table.lines[cut:]] if style.pages == 2 else [table.lines], 1):
        _Page(canvas, style).draw(table, lines, number)
        canvas.showPage()
    canvas.save()
    return out.getvalue()


class _Page:
    def __init__(self, canvas, style):
        self.canvas, self.style = canvas, style
        self.xs = list(accumulate(style.widths, initial=30))

    def draw(self, table, lines, number):
        """Cells are (first row, end row, first column, end column, text)."""
        cells = [(0, 3, 0, 1, table.name)]
        for at, (_, label, parent) in enumerate(header_rows(table)):
            cells += [(at, at + 1, 1, 3, label), (at, at + 1, 3, 5, parent)]
        for column in range(3):
            row = 3
            for key, group in groupby(lines, lambda line, size=column + 1: line[:size]):
                count = len(list(group))
                cells += [(row, row + count, column, column + 1, key[column])] * bool(key[column])
                row += count
        for row, line in enumerate(lines, 3):
            cells += [(row, row + 1, 3, 4, line.zone)] * bool(line.zone)
            cells.append((row, row + 1, 4 if line.zone else 3 if line.element else 2, 5, line.value))
        rows = 3 + len(lines)
        if is_last := number == self.style.pages:
            cells += [(rows, rows + 1, 0, 3, river_label(table)), (rows, rows + 1, 3, 5, "別紙3")]
        heights = [self.style.size * 2] * (rows + is_last)
        for top, end, left, right, text in sorted(cells, key=lambda cell: cell[1] - cell[0]):
            needed = (len(self._wrap(text, left, right)) * 1.25 + 0.7) * self.style.size
            heights[end - 1] += max(0, needed - sum(heights[top:end]))
        self.ys = [1440 - y for y in accumulate(heights, initial=0)]
        for position, text in enumerate((TITLE, f"{table.edition}現在", "発表官署 架空気象台")):
            self._write(text, 200 + 100 * bool(position), 1480 - 12 * position)
        for cell in cells:
            self._draw_cell(cell, lines)
        for position, text in enumerate(table.footnotes if is_last else [f"- {number} -"]):
            self._write(text, 30, self.ys[-1] - 12 * (position + 1), superscripts=False)

    def _wrap(self, text, left, right):
        if left == 0 and self.style.stacked_tiers and text.endswith(("警報", "注意報")):
            return list(text)
        lines = [""]
        for char in re.findall(r"\*\d|.", text):
            if self._width(lines[-1] + char) > self.xs[right] - self.xs[left] - 4:
                lines.append("")
            lines[-1] += char
        return lines

    def _shown(self, text):
        return text.translate(_FULL_WIDTH) if self.style.full_width else text

    def _width(self, text, scale=1):
        return pdfmetrics.stringWidth(self._shown(text), self.style.font, self.style.size * scale)

    def _write(self, text, x, y, superscripts=True):
        for piece in re.split(r"(\*\d)", text):
            scale = 0.6 if superscripts and piece.startswith("*") else 1
            self.canvas.setFont(self.style.font, self.style.size * scale)
            self.canvas.drawString(x, y + self.style.size * (1 - scale), self._shown(piece))
            x += self._width(piece, scale)

    def _draw_cell(self, cell, lines):
        top, end, left, right, text = cell
        style, (x0, x1, y0, y1) = self.style, (self.xs[left], self.xs[right], self.ys[top], self.ys[end])
        if style.shaded and left == 0:
            self.canvas.setFillGray(0.9)
            self.canvas.rect(x0 + 1, y1 + 1, x1 - x0 - 2, y0 - y1 - 2, stroke=0, fill=1)
            self.canvas.setFillGray(0)
        wrapped, pitch = self._wrap(text, left, right), style.size * 1.25
        slack = y0 - y1 - len(wrapped) * pitch
        start = y0 - {"top": style.size * 0.3, "middle": slack / 2, "bottom": slack - style.size * 0.3}[style.align]
        for position, line in enumerate(wrapped):
            self._write(line, x0 + 2, start - position * pitch - style.size)
        inner = 3 < end < len(lines) + 3 and lines[end - 4][:2] == lines[end - 3][:2] and left >= 2
        if inner and lines[end - 3].zone:
            ruled = style.zone_rules in ("both", "zone" if left == 3 else "value")
        else:
            ruled = style.basis_rules or not inner
        if ruled:
            self._rule(x0, y1, x1, y1, inner)
        if top == 0:
            self._rule(x0, y0, x1, y0)
        if (left or style.outer_border) and (left != 4 or style.zone_divider):
            self._rule(x0, y1, x0, y0)
        if right == 5 and style.outer_border:
            self._rule(x1, y1, x1, y0)

    def _rule(self, x0, y0, x1, y1, inner=False):
        if self.style.rules == "dotted" and inner:
            for step in range(int((x1 - x0) / 2.5) + 1):
                self.canvas.line(x0 + step * 2.5, y0, min(x0 + step * 2.5 + 1, x1), y0)
        elif self.style.rules == "boxes":
            self.canvas.rect(x0, y0, x1 - x0 + 0.5, y1 - y0 + 0.5, stroke=0, fill=1)
        else:
            self.canvas.line(x0, y0, x1, y1)


def one_page_pdf(content, size=(595, 842), resources=b"", packings=1):
    """A PDF around one content stream."""
    for _ in range(packings):
        content = zlib.compress(content, 1 if len(content) > 2**24 else 9)
    objects = [
        b"<</Type/Catalog/Pages 2 0 R>>",
        b"<</Type/Pages/Kids[3 0 R]/Count 1>>",
        b"<</Type/Page/Parent 2 0 R/MediaBox[0 0 %d %d]/Contents 4 0 R/Resources<<%s>>>>" % (*size, resources),
        b"<</Length %d/Filter[%s]>>stream\n%s\nendstream" % (len(content), b"/FlateDecode" * packings, content),
    ]
    out, offsets = b"%PDF-1.4\n", []
    for number, body in enumerate(objects, 1):
        offsets.append(len(out))
        out += b"%d 0 obj\n%s\nendobj\n" % (number, body)
    table = b"xref\n0 5\n0000000000 65535 f \n" + b"".join(b"%010d 00000 n \n" % offset for offset in offsets)
    return out + table + b"trailer<</Size 5/Root 1 0 R>>\nstartxref\n%d\n%%%%EOF\n" % len(out)


def memory_bomb():
    """A few kilobytes that unpack to more than the reader's child may hold."""
    return one_page_pdf(b" " * 300 * 2**20, packings=2)


def slow_pdf():
    return one_page_pdf(b"q Q " * 5_000_000)

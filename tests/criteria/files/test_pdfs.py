"""Reading and drawing PDFs in the capped child. The tables are made up."""

import io
import subprocess
import sys
from pathlib import Path

import pytest
from PIL import Image

from criteria import UnreadableDocumentError
from criteria.files import limits, pdfs
from criteria.files.pdfs import draw_pdf, read_pdf
from tests.support import tables
from tests.support.pdfs import Style, as_pdf, memory_bomb, one_page_pdf, slow_pdf

STAND_IN = Path(__file__).parents[2] / "fixtures/kijun_1311800.pdf"


@pytest.fixture
def file(tmp_path):
    def write(content):
        (path := tmp_path / "table.pdf").write_bytes(content)
        return path

    return write


def idle_children():
    return [child._process for child in pdfs._CHILD._idle]


def test_one_child_reads_and_draws_file_after_file_and_is_replaced_if_it_dies():
    pdfs._CHILD.close()
    rows = read_pdf(STAND_IN)
    (child,) = idle_children()
    draw_pdf(STAND_IN)
    assert idle_children() == [child]
    child.kill()
    child.wait()
    assert read_pdf(STAND_IN) == rows


def test_the_parent_loads_no_pdf_or_workbook_library(tmp_path):
    script = (
        "import sys, pathlib; from criteria import Catalog; from criteria.store.importer import import_paths;"
        "print(next(import_paths(Catalog(sys.argv[1]), [pathlib.Path(sys.argv[2])])).subject,"
        " sorted({'pdfplumber', 'pypdfium2', 'openpyxl', 'PIL'} & sys.modules.keys()))"
    )
    done = subprocess.run([sys.executable, "-c", script, tmp_path, STAND_IN], capture_output=True, text=True)
    assert done.stdout == "table:1311800 []\n", done.stderr


@pytest.mark.skipif(sys.platform != "linux", reason="memory is capped only on Linux")
def test_a_small_file_that_wants_much_memory_is_refused_and_the_next_is_read(file):
    bomb = file(memory_bomb())
    assert bomb.stat().st_size < 20_000
    for job in (read_pdf, draw_pdf):
        with pytest.raises(UnreadableDocumentError, match="256 MB of memory") as refusal:
            job(bomb)
        assert refusal.value.fault == "over_limit"
    assert read_pdf(STAND_IN)


def test_a_slow_file_is_stopped(file, monkeypatch):
    with monkeypatch.context() as patch, pytest.raises(UnreadableDocumentError, match="limit of 1 seconds"):
        patch.setattr(limits, "PDF_SECONDS", 1)
        read_pdf(file(slow_pdf()))
    assert read_pdf(STAND_IN)


def test_pages_are_stacked_without_margins_and_fonts_that_the_file_lacks_are_drawn(file):
    table = tables.made_up(3)
    one, two = (Image.open(io.BytesIO(draw_pdf(file(as_pdf(table, Style(pages=pages)))))) for pages in (1, 2))
    assert one.width == two.width > 1500
    assert one.height < two.height < one.height * 1.3
    title = one.crop((0, 24, one.width, 48))  # above the rules, so any ink here is a Japanese glyph
    assert sum(title.histogram()[:128]) > 1000


HUGE_IMAGE = b"q 500 0 0 500 0 0 cm BI /W 6000 /H 6000 /BPC 1 /CS /G ID " + bytes(750 * 6000) + b" EI Q"


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: one_page_pdf(b"0 0 9000 9000 re f", (14400, 14400)), "14,400 by 14,400 points"),
        (lambda: one_page_pdf(b"0 0 20 4000 re f", (20, 4000)), "legible picture"),
        (lambda: one_page_pdf(HUGE_IMAGE), "an image over the limit"),
        (lambda: one_page_pdf(b""), "blank"),
        (lambda: b"%PDF-1.4 nonsense %%EOF", "damaged"),
    ],
)
def test_what_cannot_be_drawn_within_the_caps_is_refused_with_its_cause(make, cause, file):
    with pytest.raises(UnreadableDocumentError, match=cause):
        draw_pdf(file(make()))

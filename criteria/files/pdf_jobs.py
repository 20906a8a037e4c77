"""The child process that holds the PDF libraries. Only `pdfs` starts it, and nothing imports it."""

import base64
from pathlib import Path

from criteria.files.job_loop import serve
from criteria.files.pdf_picture import draw_pages, install_japanese_font
from criteria.tables.pdf import read_pdf_rows
from criteria.tables.rows import Row


def rows(path: str) -> list[Row]:
    return read_pdf_rows(Path(path))


def picture(path: str) -> str:
    return base64.b64encode(draw_pages(Path(path))).decode()


if __name__ == "__main__":
    install_japanese_font()
    serve(rows, picture, damaged="a damaged, cut-off or locked PDF")

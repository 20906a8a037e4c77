"""The ways in which offices save and pack their files."""

import csv
import io
import re
import zipfile

import openpyxl


def excel(text, delimiter, padding):
    out = io.StringIO()
    rows = csv.reader(io.StringIO(text), delimiter="\t" if "\t" in text else ",")
    csv.writer(out, delimiter=delimiter, quoting=csv.QUOTE_ALL).writerows(
        row + [""] * (padding - len(row)) for row in rows
    )
    return out.getvalue()


SAVED_AS = {
    "utf-8 with BOM": lambda text: text.encode("utf-8-sig"),
    "cp932, CRLF": lambda text: text.replace("\n", "\r\n").encode("cp932"),
    "euc-jp": lambda text: text.replace("①", "1. ").replace("②", "2. ").replace("－", "−").encode("euc_jp"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 without BOM": lambda text: text.encode("utf-16-be"),
    "CR only": lambda text: text.replace("\n", "\r").encode(),
    "blank rows and a title": lambda text: ("社内資料\n\n" + text.replace("\n", "\n\n")).encode(),
    "Excel CSV": lambda text: excel(text, ",", 160).encode("cp932"),
    "Excel with semicolons": lambda text: excel(text, ";", 160).encode(),
    "Excel Unicode text": lambda text: excel(text, "\t", 160).encode("utf-16"),
}


class _WindowsEntry(zipfile.ZipInfo):
    """Its name is in CP932, with no flag to say so."""

    def _encodeFilenameFlags(self):
        return self.filename.encode("cp932"), self.flag_bits


def as_zip(files, *, windows=False, method=zipfile.ZIP_DEFLATED):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w") as archive:
        for name, content in files.items():
            archive.writestr((_WindowsEntry if windows else zipfile.ZipInfo)(name), content, method)
    return out.getvalue()


def workbook_of(sheets):
    """Each text on a sheet, with what looks like a number stored as one, as Excel would."""
    workbook = openpyxl.Workbook()
    workbook.remove(workbook.active)
    for title, text in sheets.items():
        sheet = workbook.create_sheet(title)
        for row in csv.reader(io.StringIO(text), delimiter="\t" if "\t" in text else ","):
            sheet.append([float(cell) if re.fullmatch(r"-?[0-9.]+", cell) else cell or None for cell in row])
    return workbook


def saved(workbook):
    workbook.save(out := io.BytesIO())
    return out.getvalue()

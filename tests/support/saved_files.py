"""The ways in which offices save a text file."""

import csv
import io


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

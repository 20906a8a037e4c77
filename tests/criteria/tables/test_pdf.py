"""Ruled PDFs, as several producers might draw them."""

from pathlib import Path

import pytest
from reportlab.pdfgen.canvas import Canvas

from criteria.tables.bundled import bundled_table
from criteria.tables.interpreter import interpret, parse_table
from criteria.tables.pdf import read_pdf_rows
from criteria.tables.revisions import changes_between
from tests.support import tables
from tests.support.pdfs import Style, as_pdf

FIXTURES = Path(__file__).parents[2] / "fixtures"


NARROW = (24, 40, 52, 44, 90)


STYLES = {
    "plain": Style(),
    "embedded gothic, full width": Style("IPAex", 7, full_width=True),
    "narrow, so that words and numbers wrap": Style("HeiseiKakuGo-W5", widths=NARROW),
    "narrow and full width": Style("IPAex", widths=NARROW, full_width=True, align="top"),
    "stacked tiers, shaded, boxes for rules": Style(stacked_tiers=True, shaded=True, rules="boxes"),
    "dotted inner rules": Style(rules="dotted"),
    "no rules between zones": Style(zone_rules="none"),
    "no rules between zones, wrapped": Style(zone_rules="none", widths=(40, 70, 110, 70, 75), align="top"),
    "rules under zones only": Style(zone_rules="zone"),
    "rules under values only": Style(zone_rules="value"),
    "no inner rules at all": Style(zone_rules="none", basis_rules=False, zone_divider=False, align="bottom"),
    "no outer border": Style(outer_border=False),
    "two pages": Style(pages=2, stacked_tiers=True),
}


@pytest.mark.parametrize("code", ["1311800", "4221300"])
def test_the_stand_in_pdfs_equal_their_text_versions(code):
    table = interpret(read_pdf_rows(FIXTURES / f"kijun_{code}.pdf"))
    assert table.header == bundled_table(code).header
    assert changes_between(bundled_table(code), table) == []


@pytest.mark.parametrize("seed", [0, 3, 9])
@pytest.mark.parametrize("style", STYLES)
def test_other_producers_layouts(style, seed, tmp_path):
    made_up = tables.made_up(seed)
    (path := tmp_path / "table.pdf").write_bytes(as_pdf(made_up, STYLES[style]))
    table = interpret(read_pdf_rows(path))
    assert tables.read_back(table) == made_up.expected
    assert changes_between(parse_table(tables.as_text(made_up)), table) == []


@pytest.mark.parametrize(("pages", "cause"), [(1, "scan"), (9, "9 pages")])
def test_scans_and_long_documents_are_refused(pages, cause, take, tmp_path):
    canvas = Canvas(str(tmp_path / "blank.pdf"))
    for _ in range(pages):
        canvas.rect(10, 10, 100, 100)
        canvas.showPage()
    canvas.save()
    assert cause in take((tmp_path / "blank.pdf").read_bytes()).detail


def test_cut_off_and_damaged_pdfs_are_refused(take):
    content = (FIXTURES / "kijun_1311800.pdf").read_bytes()
    assert "cut off" in take(content[:-3000]).detail
    assert "damaged" in take(b"%PDF-1.4 nonsense %%EOF").detail


@pytest.mark.parametrize("style", ["plain", "no rules between zones", "two pages"])
def test_odd_rows_in_a_pdf_cost_only_themselves(style, tmp_path):
    made_up = tables.made_up(3, parents=("神奈川県", "東部", ""))
    lines = [line._replace(value="4.?m") if line[:2] == ("警報", "波浪") else line for line in made_up.lines]
    lines = [line for line in lines if line.label != "融雪"]
    lines.insert(-1, tables.Line("注意報", "高温", "", "", "最高気温35℃以上"))
    (path := tmp_path / "table.pdf").write_bytes(as_pdf(made_up._replace(lines=lines), STYLES[style]))
    table = interpret(read_pdf_rows(path))
    assert [criterion.name for criterion in table.in_doubt] == ["波浪警報", "融雪注意報"]
    assert tables.read_back(table) == made_up.expected | {"波浪警報": []}
    assert table.header.unknown_rows == ("高温 最高気温35℃以上",)

"""The survey of what is held. 藤沢市's and 平塚市's tables are made up."""

from criteria import Hazard
from criteria.jma import urls
from criteria.store.survey import outdated_files, read_again, survey
from tests.support import tables
from tests.support.pdfs import as_pdf, one_page_pdf
from tests.support.released_store import as_released

TABLE = tables.as_text(tables.made_up(3))


def test_tables_are_counted_and_grouped_by_cause_without_a_folders_name(take, catalog, tmp_path):
    take(TABLE.replace("落雷", "落?").replace("\t融雪\t", "\t黄砂\t"))
    take(tables.as_text(tables.made_up(1, "平塚市", edition="令和7年5月29日")))
    take(one_page_pdf(b""), "scan.pdf")
    found = survey(catalog)
    assert (found.whole, found.in_doubt, found.refused) == (5, 1, 2)
    assert {fault: rows[0].row for fault, rows in found.doubts.items()} == {
        "garbled": "雷注意報",
        "missing": "融雪注意報",
    }
    assert {fault: rows[0].subject for fault, rows in found.refusals.items()} == {
        "superseded": "神奈川県平塚市",
        "no_text": "scan.pdf",
    }
    assert [row.wording for row in found.unknown_rows] == ["黄砂"]
    assert str(tmp_path) not in repr(found)


def test_what_an_older_reader_imported_is_read_again_and_gets_no_younger(take, catalog, clock):
    take(TABLE)
    with catalog.database.transaction() as connection:
        connection.execute("UPDATE criteria SET body = replace(body, '落雷', '誤読')")
    as_released(catalog)
    imported_on = clock().date()
    clock.advance(days=100)
    assert len(list(read_again(catalog, outdated_files(catalog)))) == 1
    assert "落雷" in catalog.table("1420500").criterion(Hazard.THUNDER).text
    assert (catalog.checked_days()["1420500"], outdated_files(catalog)) == (imported_on, [])


async def test_a_pdf_that_the_first_release_refused_is_answered_once_it_is_read_again(sync, jma, catalog):
    jma.files[urls.CRITERIA_HOME + "kanagawa/kijun_1420500.pdf"] = as_pdf(tables.made_up(3))
    await sync()
    with catalog.database.transaction() as connection:
        connection.execute("DELETE FROM editions")
        connection.execute("UPDATE datasets SET body = json_set(body, '$.subject', '') WHERE name GLOB '*.pdf'")
    as_released(catalog)
    assert [result.verdict for result in read_again(catalog, outdated_files(catalog))] == ["added"]
    assert (outdated_files(catalog), survey(catalog).whole) == ([], 6)

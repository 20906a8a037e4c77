"""Finding an area's PDF again, whether it was accepted or refused. The tables are made up."""

import json

import pytest

from criteria.store.originals import Originals
from tests.support import tables
from tests.support.jma import area_list
from tests.support.pdfs import as_pdf, one_page_pdf
from tests.support.released_store import as_released

FUJISAWA = "1420500"
PATH = "/jma/kishou/know/kijun/kanagawa/kijun_1420500.pdf"
PDF = as_pdf(tables.made_up(3))
SCAN = one_page_pdf(b"10 10 500 500 re S")


@pytest.fixture
def shown(catalog):
    return lambda: [
        item.path.read_bytes() for item in Originals(catalog.database).pdfs(FUJISAWA, catalog.edition(FUJISAWA))
    ]


def test_a_pdf_outlasts_a_text_copy_of_its_edition_but_not_a_later_edition(take, shown):
    take(PDF)
    take(tables.as_text(tables.made_up(3)))
    assert shown() == [PDF]
    take(tables.as_text(tables.made_up(3, edition="令和8年6月20日")))
    assert shown() == []


@pytest.mark.parametrize(
    ("content", "name", "fault"),
    [
        (SCAN, "kijun_1420500.pdf", "no_text"),
        (SCAN, "基準表_藤沢市.pdf", "no_text"),
        (as_pdf(tables.made_up(3, edition="令和7年5月29日")), "a.pdf", "superseded"),
    ],
    ids=["by its code", "by its name", "by its header"],
)
def test_a_refused_pdf_is_kept_for_its_area_until_one_is_accepted(content, name, fault, take, shown, catalog):
    assert take(content, name).fault == fault
    assert (shown(), Originals(catalog.database).refusal(FUJISAWA).fault) == ([content], fault)
    take(PDF)
    assert (shown(), Originals(catalog.database).refusals()) == ([PDF], [])


def test_an_older_refused_pdf_comes_after_the_one_that_answers_are_from(take, shown):
    take(PDF)
    take(old := as_pdf(tables.made_up(3, edition="令和7年5月29日")))
    assert shown() == [PDF, old]


def test_a_refusal_of_no_known_area_is_recorded_until_that_file_is_accepted(take, catalog):
    take(text := tables.as_text(tables.made_up(1, "横浜市南部")))
    assert [(item.area, item.fault) for item in Originals(catalog.database).refusals()] == [(None, "area_uncertain")]
    take(json.dumps(area_list()))
    take(text)
    assert Originals(catalog.database).refusals() == []


async def test_another_towns_page_is_never_shown(sync, jma, shown, catalog):
    jma.files[PATH] = as_pdf(tables.made_up(1, "平塚市"))
    await sync()
    assert (shown(), Originals(catalog.database).refusal(FUJISAWA).fault) == ([], "area_uncertain")


@pytest.mark.parametrize("content", [PDF, SCAN], ids=["accepted", "refused"])
async def test_pdfs_that_the_first_release_fetched_are_found(content, sync, jma, shown, catalog):
    jma.files[PATH] = content
    await sync()
    as_released(catalog)
    assert shown() == [content]

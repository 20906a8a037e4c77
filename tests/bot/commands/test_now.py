import pytest

from bot.core import Bot
from criteria.jma.feed import read_feed
from tests.support import jma
from tests.support.replies import Published


@pytest.mark.parametrize(
    ("name", "code", "heading", "threshold"),
    [
        ("140000_20260926", "1420700", "強風注意報（海上のみ）", "海上 12 m/s"),
        ("420000_20260926", "4221300", "強風注意報（外海のみ）", "外海 10 m/s"),
    ],
)
def test_a_warning_for_one_zone_shows_that_zones_threshold(name, code, heading, threshold, capture, catalog):
    section = Bot(catalog).answer(f"現在 jma:{code}", jma=Published(capture(name))).sections[0]
    assert (section.heading, section.rows[0].text) == (heading, threshold)


@pytest.mark.parametrize("partial", [jma.feed({}, codes=["1420500"]), jma.feed({}, types=[55])], ids=["area", "report"])
def test_silence_is_never_no_warnings(partial, catalog):
    reply = Bot(catalog).answer("現在 茅ヶ崎市", jma=Published(read_feed(partial)))
    assert (reply.status, reply.sections) == ("no_data", [])

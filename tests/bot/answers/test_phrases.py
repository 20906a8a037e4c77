from datetime import UTC, datetime

import pytest

from adapters.terminal.render import render
from bot.core import Bot
from criteria import Catalog
from tests.support.replies import figures


@pytest.mark.parametrize(
    ("minute", "value", "current"), [((14, 59), 12, "12 m/s（4〜9月・現在）"), ((15, 0), 15, "15 m/s（10〜3月・現在）")]
)
def test_murakami_turns_over_at_midnight_in_japan(minute, value, current, tmp_path):
    reply = Bot(Catalog(tmp_path, lambda: datetime(2026, 9, 30, *minute, tzinfo=UTC))).answer("村上市 強風")
    land = [
        entry for entry in figures(reply.as_data()["criteria"][0], "zone", "value", "in_season") if entry[0] == "陸上"
    ]
    assert sorted(land) == [("陸上", 12, value == 12), ("陸上", 15, value == 15)]
    assert current in render(reply)
    assert render(reply).count("現在）") == 1


def test_unzen_dry_air(ask, say):
    assert figures(ask("雲仙市 乾燥")["criteria"][0], "rule", "value") == [(1, 45), (1, 65), (2, 60)]
    assert "最小湿度 45%以下 かつ 実効湿度 65%以下\n  または 実効湿度 60%以下" in say("雲仙市 乾燥")


def test_a_gap_between_seasons_is_said(say):
    assert "この時期の基準は表にありません" in say("村上市 低温 --date 2026-10-15")


def test_english_is_built_from_thresholds_and_marks_jmas_wording(say):
    assert "15 m/s (Oct–Mar)" in say("murakami gale")
    assert "minimum humidity 45% or less and effective humidity 65% or less" in say("unzen dry air")
    assert "JMA: 「落雷等により被害が予想される場合」" in say("unzen thunder")

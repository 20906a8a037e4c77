from adapters.terminal.render import render
from bot.core import Bot
from criteria.tables.bundled import BUNDLED
from tests.support import annexes


def test_changes_show_old_and_new(catalog, take):
    def say(question):
        return render(Bot(catalog).answer(question))

    take(annexes.annex_csv("2-3"))
    assert "改定は記録されていません" in say("改定 茅ヶ崎")
    take(BUNDLED["1420700"].read_text(encoding="utf-8").replace("2.5m", "3.0m").replace("5月28日", "6月20日"))
    take(annexes.annex_csv("2-3", rows=[[annexes.HERE, *annexes.curve(90)]], updated="令和8年6月20日"))
    assert "波浪注意報  2.5 m → 3.0 m" in say("changes 茅ヶ崎")
    assert "110〜125 → 0mm/h: 90" in say("changes 茅ヶ崎")

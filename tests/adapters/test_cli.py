import re

import pytest

from criteria.jma import urls
from tests.support.jma import area_list, feed
from tests.support.process import run


@pytest.mark.parametrize(
    ("arguments", "code", "text"),
    [
        ("茅ヶ崎市 強風", 0, "陸上  12 m/s"),
        ("村上市 --date 2026-09-30 強風", 0, "12 m/s（4〜9月・現在）"),
        ("荒川区 気温 -8℃", 0, "最低気温 -8℃"),
        ("--lang en 茅ヶ崎市 強風", 0, "Gale Advisory"),
        ("post 茅ヶ崎市 村上市", 0, "警報・注意報の発表基準"),
        ("村山市 強風", 1, "基準表がありません"),
        ("now 茅ヶ崎市", 1, "オフライン"),
        ("sync 茅ヶ崎市", 1, "CRITERIA_OFFLINE"),
        ("import absent.pdf", 1, "No such file"),
        ("--date 9月30日 村上市", 2, "not a date"),
        ("--bogus", 2, "unrecognized"),
        ("export --format xml", 2, "invalid choice"),
        ("茅ヶ崎市 --slack C1", 2, "does not go with"),
        ("post --slack C1 茅ヶ崎市", 2, "SLACK_BOT_TOKEN"),
        ("import", 2, "needs a file"),
        ("serve", 2, "api.slack.com/apps"),
        ("doctor", 0, "5 areas held"),
    ],
)
def test_exit_codes_and_messages(arguments, code, text, criteria):
    result = criteria(*arguments.split())
    assert (result[0], text in result[1]) == (code, True), result[1]


async def test_fetching_syncing_and_doctor_against_the_replica(jma, tmp_path):
    jma.publish(area_list())
    jma.files[urls.feed_path("140000")] = feed({"1420700": ["15 海上"]})
    assert (await run(tmp_path, "藤沢市", "強風", CRITERIA_JMA_URL=jma.url)).code == 0
    assert "海上 12 m/s" in (await run(tmp_path, "now", "茅ヶ崎市", CRITERIA_JMA_URL=jma.url)).out
    synced = await run(tmp_path, "sync", "横浜市南部", "平塚市", CRITERIA_JMA_URL=jma.url)
    assert (synced.code, synced.out.splitlines()[-1]) == (0, "13 added, 0 changed, 0 unchanged, 0 skipped, 0 refused")
    jma.files[urls.CRITERIA_HOME + "kanagawa/kijun_1420700.pdf"] = b"%PDF-1.4"
    doctor = await run(tmp_path, "doctor", CRITERIA_JMA_URL=jma.url)
    assert doctor.code == 1
    assert re.search("FAIL.*茅ヶ崎市.*cut off.*\nok .*annex 1-1", doctor.out)

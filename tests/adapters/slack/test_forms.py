import json
import time
from urllib.parse import urlencode

import pytest
from aiohttp.test_utils import TestClient, TestServer
from slack_sdk.signature import SignatureVerifier

from adapters.slack.manifest import manifest_text
from criteria.hazards import Hazard
from tests.support import weather
from tests.support.server import until
from tests.support.slack import control, interaction, text_of
from tests.support.slack_app import running
from tests.support.weather_bot import online_bot

CHIGASAKI, MURAKAMI = "jma:1420700", "jma:1521200"


async def form(slack, label, beside="help"):
    return await slack.open_form(control(await slack.command(beside), label), channel={"id": "C1"})


def values_of(view, name):
    block = next(block for block in view["blocks"] if block.get("block_id") == name)
    return [option["value"] for option in block["element"]["options"]]


@pytest.mark.parametrize(
    ("label", "entered", "typed"),
    [
        ("警報の通知", {}, "監視 茅ヶ崎市"),
        (
            "警報の通知",
            {"hazards": ["強風", "大雪"], "floor": ["注意報以上"], "broadcast": ["@here"], "users": ["U1"]}
            | {"note": "解除 @channel\n村上市 --lang en"},
            "監視 茅ヶ崎市 強風 大雪 注意報以上 @here <@U1> メモ:解除 @channel 村上市 --lang en",
        ),
        ("定期投稿", {}, "購読 茅ヶ崎市 現在 月〜金 6:00"),
        (
            "定期投稿",
            {"parts": ["現在", "見通し", "観測"], "time": "17:30", "exceptions": ["発表中のみ", "祝日を除く"]},
            "購読 茅ヶ崎市 現在 見通し 観測 平日17:30 発表中のみ",
        ),
        ("定期投稿", {"parts": [], "hazards": ["波浪"], "days": ["日"]}, "購読 茅ヶ崎市 波浪 毎週日曜 6:00"),
    ],
)
async def test_a_form_makes_the_rule_that_its_command_would(label, entered, typed, app, slack):
    outcome = await slack.outcome_of(await form(slack, label), towns=[CHIGASAKI], **entered)
    assert ("登録しました" in text_of(outcome), outcome["clear_on_close"]) == (True, True)
    await slack.command(typed, channel="C2")
    assert slack.posted("C1") == slack.posted("C2")
    assert "すでに登録されています" in text_of(await slack.command(typed))


async def test_every_hazard_and_tier_is_understood(app, slack):
    view = await form(slack, "警報の通知", beside="一覧")
    assert len(values_of(view, "hazards")) == len(Hazard)
    for floor in values_of(view, "floor"):
        for hazards in (values_of(view, "hazards"), []):
            outcome = await slack.outcome_of(view, towns=[CHIGASAKI], floor=[floor], hazards=hazards)
            assert outcome["clear_on_close"], text_of(outcome)


async def test_every_limit_is_understood(app, slack, catalog, jma, clock):
    jma.files |= weather.amedas_files(clock(), {"90001": {"precipitation3h": [2, 0], "snow24h": [0, 0]}})
    view = await form(slack, "チームの基準値")
    async with online_bot(catalog, jma) as online:
        app[1].online = online.online
        for measure in values_of(view, "measure"):
            number = "-2.5" if "℃" in measure else "12.5"
            outcome = await slack.outcome_of(view, towns=[CHIGASAKI], measure=[measure], number=number)
            assert outcome["clear_on_close"], text_of(outcome)
            assert number in text_of(outcome)
    assert f"#{len(values_of(view, 'measure'))} " in text_of(await slack.command("一覧"))


async def test_the_largest_form_fits_a_command(app, slack, catalog):
    towns = [f"jma:{area.code}" for area in catalog.gazetteer.areas.values() if area.prefecture == "千葉県"][:30]
    view = await form(slack, "定期投稿")
    entered = {name: values_of(view, name) for name in ("parts", "hazards", "days", "exceptions")}
    outcome = await slack.outcome_of(view, towns=towns, note="あ" * 200, broadcast=["@here"], **entered)
    assert "登録しました" in text_of(outcome)


async def test_from_app_home_it_asks_for_the_channel_and_offers_groups(app, slack):
    slack.groups = [{"id": "S1", "handle": "ops", "name": "現場"}, {"id": "S2", "handle": "sales", "name": "営業"}]
    home = await slack.home()
    view = await slack.open_form(control(home, "警報の通知"), view=home)
    (town, *_), (group,) = await slack.suggest("towns", "むらかみ"), await slack.suggest("groups", "現")
    assert (town["text"]["text"], await slack.suggest("towns", "zzzzzzzz")) == ("村上市（新潟県）", [])
    await slack.outcome_of(view, channel="C7", towns=[town["value"]], groups=[group["value"]])
    assert all(word in slack.posted("C7")[0] for word in ("村上市", "@ops"))


async def test_english_help_leads_to_an_english_form_and_rule(app, slack):
    for label in ("Set your own limit", "Schedule a post", "Relay warnings"):
        view = await form(slack, label, beside="help --lang en")
    assert "Now relaying" in text_of(await slack.outcome_of(view, towns=[MURAKAMI], note="作業中止"))


async def test_a_refusal_leads_back_to_the_form(app, slack):
    view = await form(slack, "警報の通知")
    slack.faults["C1"] = ["not_in_channel"]
    outcome = await slack.outcome_of(view, towns=[CHIGASAKI])
    assert ("/invite" in text_of(outcome), outcome["clear_on_close"]) == (True, False)
    outsider = {"id": "U9", "team_id": "T2"}
    assert "外部の組織" in text_of(await slack.outcome_of(view, user=outsider, towns=[CHIGASAKI], broadcast=["@here"]))


async def test_a_refusal_reaches_someone_who_has_closed_the_form(app, slack):
    slack.faults |= {"C1": ["not_in_channel"], "views.update": ["not_found"] * 3}
    await slack.submit(await form(slack, "警報の通知"), towns=[CHIGASAKI])
    assert "投稿できません" in (await until(lambda: slack.posted("U1")))[0]


async def test_a_form_that_does_not_open_says_so(app, slack):
    slack.faults["views.open"] = ["expired_trigger_id"]
    assert "開けませんでした" in text_of(await slack.click(control(await slack.command("help"), "定期投稿")))


async def test_towns_are_completed_over_http_at_the_manifests_address(slack, catalog, tmp_path):
    interactivity = json.loads(manifest_text(public_url="https://bot.example"))["settings"]["interactivity"]
    body = urlencode({"payload": json.dumps(interaction("block_suggestion", action_id="towns", value="茅"))})
    stamp = str(int(time.time()))
    headers = {
        "X-Slack-Request-Timestamp": stamp,
        "X-Slack-Signature": SignatureVerifier("right").generate_signature(timestamp=stamp, body=body),
        "Content-Type": "application/x-www-form-urlencoded",
    }
    async with (
        running(slack, catalog, tmp_path, SLACK_APP_TOKEN="", SLACK_SIGNING_SECRET="right") as (_, _, site),
        TestClient(TestServer(site)) as client,
    ):
        path = interactivity["message_menu_options_url"].removeprefix("https://bot.example")
        answer = await (await client.post(path, data=body, headers=headers)).json()
    assert CHIGASAKI in [option["value"] for option in answer["options"]]

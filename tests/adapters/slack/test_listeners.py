"""Slack end to end: the real Bolt app against a loopback stand-in."""

import asyncio
import json
import logging
import sqlite3
import time
from contextlib import closing
from pathlib import Path
from urllib.parse import urlencode

import pytest
from aiohttp.test_utils import TestClient, TestServer
from slack_sdk.signature import SignatureVerifier

from adapters import pictures
from adapters.slack.manifest import manifest_text
from bot.channels.poster import ChannelClosedError, NotSentError, RetryLaterError
from tests.support import tables
from tests.support.channels import FIXTURES
from tests.support.server import until
from tests.support.slack import control, text_of
from tests.support.slack_app import running


async def test_an_answer_is_private_and_can_be_shared(app, slack):
    answer = await slack.command("茅ヶ崎市　強風")
    assert answer["response_type"] == "ephemeral"
    assert "陸上　12 m/s\n海上　12 m/s" in text_of(answer)
    shared = await slack.click(control(answer, "チャンネルに共有"))
    assert (shared["response_type"], shared["replace_original"]) == ("in_channel", False)
    assert "陸上　12 m/s" in text_of(shared)


async def test_choices_and_the_hazard_menu(app, slack):
    assert "府中市（広島県）の基準表がありません" in text_of(
        await slack.click(control(await slack.command("府中市 強風"), "広島県"))
    )
    option = control(await slack.command("村上市"), "大雪")
    assert "6時間で 15 cm" in text_of(replaced := await slack.click(option))
    assert (replaced["replace_original"], (await slack.click(option, private=False))["replace_original"]) == (
        True,
        False,
    )


async def test_slacks_encoding_is_undone(app, slack):
    assert "茅ヶ崎市" in text_of(await slack.command("<tel:2530041|253-0041> 強風"))
    assert "<!channel>" not in (await slack.command("&lt;!channel&gt;"))["text"]


async def test_the_acknowledgement_does_not_wait_for_the_answer(app, slack, monkeypatch):
    release, bot = asyncio.Event(), app[1]

    async def slowly(text, asker):
        await release.wait()
        return bot.answer(text)

    monkeypatch.setattr(bot, "respond", slowly)
    await slack.send("slash_commands", payload := slack.command_payload("茅ヶ崎市 強風"))
    release.set()
    assert "12 m/s" in text_of(await slack.response_to(payload))


async def test_refused_blocks_fall_back_to_text(app, slack):
    slack.refuses_blocks = True
    assert "陸上　12 m/s" in (await slack.command("茅ヶ崎市 強風"))["text"]


@pytest.mark.crashes
async def test_a_failure_outside_the_core_is_an_apology(app, slack, monkeypatch):
    monkeypatch.setattr(pictures, "draw_chart", lambda _: 1 / 0)
    assert "申し訳ありません" in text_of(await slack.command("グラフ 茅ヶ崎 村上 強風"))


async def test_a_chart_is_uploaded_on_request_only(app, slack):
    button = control(await slack.command("比較 茅ヶ崎 村上 強風"), "グラフをチャンネルに投稿")
    assert slack.uploads == []
    await slack.click(button)
    assert slack.uploads[0].startswith(b"\x89PNG")


async def test_a_mention_is_answered_in_its_thread_once(app, slack):
    for stamp in ("1.1", "1.1", "2.2"):
        event = {"type": "app_mention", "text": "<@UBOT> 茅ヶ崎の強風は？", "channel": "C1", "user": "U1", "ts": stamp}
        await slack.send("events_api", {"type": "event_callback", "team_id": "T1", "event_id": stamp, "event": event})
    await until(lambda: any(post["thread_ts"] == "2.2" for post in slack.posts))
    assert [post["thread_ts"] for post in slack.posts] == ["1.1", "2.2"]
    assert "陸上　12 m/s" in slack.posted("C1")[0]
    assert "分からなかった" not in slack.posted("C1")[0]


async def test_twenty_places_are_posted_whole(app, slack, catalog, take):
    areas = [area for area in catalog.gazetteer.areas.values() if area.prefecture == "千葉県"][:20]
    for area in areas:
        take(tables.as_text(tables.for_area(area)))
    assert "投稿しました" in text_of(await slack.command("投稿 " + " ".join(area.name for area in areas)))
    posted = slack.posted("C1")
    assert len(posted) > 1
    assert all(sum(f"{area.name}（千葉県）" in text for text in posted) == 1 for area in areas)


async def test_subscribing_names_the_user_and_the_list_has_remove_buttons(app, slack):
    await slack.command("監視 茅ヶ崎市")
    assert '"user_id": "U1"' in json.dumps(slack.posts[0])
    button = control(await slack.command("一覧"), "解除")
    assert "該当する登録はありません" in text_of(await slack.click(button, channel="C2"))
    assert "解除しました" in text_of(await slack.click(button))


@pytest.mark.parametrize(
    ("fault", "error"),
    [
        (7, RetryLaterError),
        ("is_archived", ChannelClosedError),
        ("internal_error", ConnectionError),
        ("drop", Exception),
        ("access_denied", NotSentError),
        ("missing_scope", NotSentError),
    ],
)
async def test_the_poster_names_each_failure_and_never_resends(fault, error, app, slack):
    slack.faults["C1"] = [fault]
    with pytest.raises(error) as raised:
        await app[0].send("C1", app[1].answer("茅ヶ崎市"), 0, "nonce")
    assert (getattr(raised.value, "seconds", 7), len(slack.posts)) == (7, fault == "drop")


@pytest.mark.parametrize(("secret", "age", "status"), [("right", 0, 200), ("wrong", 0, 401), ("right", 600, 401)])
async def test_http_mode_checks_the_signature(secret, age, status, slack, catalog, tmp_path):
    async with (
        running(slack, catalog, tmp_path, SLACK_APP_TOKEN="", SLACK_SIGNING_SECRET="right") as (_, _, site),
        TestClient(TestServer(site)) as client,
    ):
        body, stamp = urlencode(payload := slack.command_payload("茅ヶ崎市 強風")), str(int(time.time()) - age)
        signature = SignatureVerifier(secret).generate_signature(timestamp=stamp, body=body)
        headers = {
            "X-Slack-Request-Timestamp": stamp,
            "X-Slack-Signature": signature,
            "Content-Type": "application/x-www-form-urlencoded",
        }
        assert (await client.post("/slack/events", data=body, headers=headers)).status == status
        assert status != 200 or "12 m/s" in text_of(await slack.response_to(payload))


def test_the_shipped_manifest_is_the_generated_one():
    assert (Path(__file__).parents[3] / "deploy/slack-manifest.json").read_text(encoding="utf-8") == manifest_text()
    over_http = json.loads(manifest_text(public_url="https://bot.example"))
    assert over_http["features"]["slash_commands"][0]["url"] == "https://bot.example/slack/events"
    assert not over_http["settings"]["socket_mode_enabled"]


async def test_the_adapter_supplies_its_own_advice(app, slack):
    slack.faults["C1"] = ["not_in_channel"]
    assert "/invite @criteria" in text_of(await slack.command("監視 茅ヶ崎市"))
    assert "/criteria の直後は半角スペース" in text_of(await slack.command("help"))


@pytest.mark.parametrize("body", ["null", "[1]", "[" * 100_000, '{"event": 1}'], ids=["null", "list", "deep", "odd"])
async def test_odd_unsigned_json_is_refused_without_a_traceback(body, slack, catalog, tmp_path):
    async with (
        running(slack, catalog, tmp_path, SLACK_APP_TOKEN="", SLACK_SIGNING_SECRET="right") as (_, _, site),
        TestClient(TestServer(site)) as client,
    ):
        response = await client.post("/slack/events", data=body, headers={"Content-Type": "application/json"})
    assert response.status == 401


async def test_bolt_leaves_our_loggers_alone(app, slack):
    await slack.command("help")
    assert logging.getLogger("criteria").level == logging.NOTSET


async def test_a_button_in_a_thread_answers_in_the_thread(app, slack):
    answer = await slack.click(control(await slack.command("村上市"), "大雪"), private=False, thread_ts="1.1")
    assert (answer["response_type"], answer["thread_ts"], answer["replace_original"]) == ("in_channel", "1.1", False)


async def test_a_reply_outlasts_rate_limits_and_a_dropped_connection(app, slack):
    slack.faults["respond"] = ["drop", 0, 0]
    assert "12 m/s" in text_of(await slack.command("茅ヶ崎市 強風"))


async def test_the_text_for_screen_readers_has_the_notes(app, slack):
    assert "予報ではありません" in (await slack.command("茅ヶ崎市 風速13m/s"))["text"]


async def test_advice_fits_the_cause(app, slack, monkeypatch):
    monkeypatch.setattr(pictures, "draw_chart", lambda _: b"made-up image")
    slack.faults |= {"D1": ["channel_not_found"], "files.getUploadURLExternal": ["missing_scope"]}
    in_direct_message = text_of(await slack.command("監視 茅ヶ崎市", channel="D1"))
    without_scope = text_of(await slack.command("グラフ 茅ヶ崎 村上 強風"))
    assert ("ダイレクトメッセージ" in in_direct_message, "files:write" in without_scope) == (True, True)
    assert "/invite" not in in_direct_message + without_scope


async def test_the_original_is_uploaded(app, slack, take):
    take((FIXTURES / "kijun_1311800.pdf").read_bytes(), "kijun_1311800.pdf")
    await slack.command("原本 荒川区")
    assert slack.uploads[0].startswith(b"\x89PNG")


async def test_a_mention_from_the_other_side_of_a_shared_channel_is_the_same_channel(app, slack):
    event = {"type": "app_mention", "text": "<@UBOT> 監視 茅ヶ崎市", "channel": "C1", "user": "U9", "ts": "1.1"}
    await slack.event(event, team="T-other")
    await until(lambda: len(slack.posts) == 2)
    assert "#1 監視" in text_of(await slack.command("一覧"))


async def test_a_channel_is_followed_to_its_new_id(app, slack):
    await slack.command("監視 茅ヶ崎市")
    await slack.event({"type": "channel_id_changed", "old_channel_id": "C1", "new_channel_id": "C7"})

    async def has_moved():
        return "#1 監視" in text_of(await slack.command("一覧", channel="C7"))

    assert await until(has_moved)


async def test_a_paused_channel_resumes_when_the_bot_is_invited_back(app, slack, tmp_path):
    await slack.command("監視 茅ヶ崎市")
    with closing(sqlite3.connect(tmp_path / "c.sqlite3")) as connection, connection:
        connection.execute("UPDATE channels SET paused = 'not_in_channel'")
    assert "停止中" in text_of(await slack.command("一覧"))
    await slack.event({"type": "member_joined_channel", "user": "UBOT", "channel": "C1"})

    async def has_resumed():
        return "停止中" not in text_of(await slack.command("一覧"))

    assert await until(has_resumed)


def direct_message(text, stamp, **more):
    return {"type": "message", "channel_type": "im", "channel": "D1", "user": "U1", "text": text, "ts": stamp} | more


async def test_a_direct_message_is_answered_once_and_only_a_persons(app, slack):
    for event in (
        direct_message("村上市", "1.1", bot_id="B1"),
        direct_message("村上市", "1.2", subtype="message_changed"),
        direct_message("村上市", "1.3", channel_type="channel"),
        direct_message("茅ヶ崎の強風は？", "1.4"),
        direct_message("茅ヶ崎の強風は？", "1.4"),
        direct_message("雲仙市 強風", "1.5", thread_ts="1.4"),
    ):
        await slack.event(event)
    await until(lambda: any(post.get("thread_ts") for post in slack.posts))
    assert [(post["text"][:3], post.get("thread_ts")) for post in slack.posts] == [("茅ヶ崎", None), ("雲仙市", "1.4")]

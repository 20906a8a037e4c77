from criteria.errors import StoreError
from tests.support.server import until
from tests.support.slack import control, text_of
from tests.support.slack_app import running


def towns(home):
    return [part.rpartition("観測")[2] for part in text_of(home).partition("最近調べた場所")[2].split("（")[:-1]]


async def test_a_new_user_is_told_how_to_start(app, slack):
    assert "/criteria 茅ヶ崎市 強風" in text_of(await slack.home())


async def test_recent_towns_are_ones_own_the_latest_first_and_outlast_the_process(slack, catalog, tmp_path):
    async with running(slack, catalog, tmp_path):
        for text in ("茅ヶ崎市 強風", "村上市", "府中市", "順位 強風", "茅ヶ崎市 大雪"):
            await slack.command(text)
        await slack.command("雲仙市", user="U2")
        assert towns(await slack.home()) == ["茅ヶ崎市", "村上市"]
    async with running(slack, catalog, tmp_path):
        assert [towns(await slack.home(user)) for user in ("U1", "U2", "U3")] == [
            ["茅ヶ崎市", "村上市"],
            ["雲仙市"],
            [],
        ]


async def test_its_controls_answer_in_the_direct_messages(app, slack):
    await slack.command("村上市")
    home = await slack.home()
    await slack.press(control(home, "基準"), view=home)
    assert "村上市（新潟県）" in (await until(lambda: slack.posted("DU1")))[0]
    (found, *_) = await slack.suggest("run:town", "ちがさ")
    await slack.press({"action_id": "run:town", "selected_option": found}, view=home)
    assert "茅ヶ崎市（神奈川県）" in (await until(lambda: slack.posted("DU1")[1:]))[0]


async def test_a_failing_database_costs_only_the_recent_towns(app, slack, monkeypatch):
    async def fail(*_):
        raise StoreError("made up")

    for name in ("remember_areas", "recall_areas"):
        monkeypatch.setattr(app[1].channels, name, fail)
    assert "12 m/s" in text_of(await slack.command("茅ヶ崎市 強風"))
    assert "警報の通知を登録" in text_of(await slack.home())

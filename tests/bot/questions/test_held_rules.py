import pytest


@pytest.mark.parametrize(
    ("wish", "advice"),
    [
        ("茅ヶ崎の風の通知を5mから8mに変更したい", "解除してから"),
        ("定時投稿を7時から6時に早めてください", "解除してから"),
        ("通知の時間を変えたい", "解除してから"),
        ("通知の対象を藤沢市から茅ヶ崎市に差し替えて", "解除してから"),
        ("朝5時の定期投稿をやめたい", "一覧から選んで"),
        ("茅ヶ崎の通知は続けて、村上のはやめて", "一覧から選んで"),
        ("茅ヶ崎の強風の通知は要るけど波浪の通知は止めて", "一覧から選んで"),
        ("keep chigasaki, stop murakami alerts --lang ja", "一覧から選んで"),
        ("今動いてる通知って何があったっけ", "最後の投稿"),
        ("風の見張り、何メートルで登録してたっけ", "最後の投稿"),
        ("年度末の引継ぎのため、設定済みの監視をお示しください。削除はしないでください。", "最後の投稿"),
        ("前任者が設定した通知の内容を確認できますか", "最後の投稿"),
        ("ルール一覧", "最後の投稿"),
        ("#2 削除", "一覧から選んで"),
        ("前の支配人が設定した通知は、今どうなっておりますか", "最後の投稿"),
        ("what alerts have we got set up in here --lang ja", "最後の投稿"),
        ("2番のルール消して", "一覧から選んで"),
        ("夏休みに入るので朝の自動投稿をやめたいです", "一覧から選んで"),
        ("朝の定時投稿を止めていただけますか", "一覧から選んで"),
        ("本チャンネルに登録されている通知設定を一覧で表示してください", "最後の投稿"),
        ("茅ヶ崎の通知ってちゃんと登録できてる？", "最後の投稿"),
        ("前任者が入れた設定を全部見せてください", "最後の投稿"),
    ],
)
async def test_talk_that_is_no_exact_order_gets_the_list(wish, advice, world):
    await world.set_up("購読 茅ヶ崎市 毎朝5時", "購読 茅ヶ崎市 毎朝7時")
    reply = await world.type(wish)
    assert reply.startswith("このチャンネルの登録")
    assert advice in reply
    assert "5:00" in reply
    assert "7:00" in reply


@pytest.mark.parametrize(
    ("question", "command"),
    [
        ("茅ヶ崎の強風注意報は何mに設定されてる？", "criteria"),
        ("通知は設定しなくていいので、荒川区で今出てる注意報だけ見せて", "now"),
        ("茅ヶ崎の警報の通知を設定したい", "watch"),
    ],
)
def test_a_rules_words_alone_ask_for_no_list(question, command, parse):
    assert parse(question).command == command

import pytest

from bot.context import Asker, ChannelRef

IN_CHANNEL = Asker(channel=ChannelRef("slack", "T1", "C1"), can_manage=True)
WISHES = {
    "村上で気温が0度を下回ったら教えてください": "監視 村上市 気温 0度未満",
    "茅ヶ崎で気温32度以上になったら通知して": "監視 茅ヶ崎市 気温 32度以上",
    "茅ヶ崎で波浪注意報が出た段階で連絡がほしいです": "監視 茅ヶ崎市 波浪注意報",
    "荒川区で警報が発表された時に連絡がほしい": "監視 荒川区 警報",
    "暴風警報か大雪警報のときだけ教えてもらえると助かります、茅ヶ崎市です": "監視 茅ヶ崎市 暴風警報 大雪警報",
    "茅ヶ崎の警報・注意報が出たら知らせて": "監視 茅ヶ崎市 注意報",
    "風速10m超えたらクレーン止めるんで教えて。場所は茅ヶ崎": "監視 茅ヶ崎市 風速 10m超",
    "村上市で風速20m/s以上を観測したら通知願います": "監視 村上市 風速 20m/s以上",
    "冬季雷が多いので村上の雷注意報は発表も解除も通知希望": "監視 村上市 雷注意報",
    "茅ヶ崎の通知、注意報は外して警報以上に変更して": "監視 茅ヶ崎市 警報以上",
    "夏休みに入ったので茅ヶ崎の通知をやめて": "解除 茅ヶ崎市",
    "茅ヶ崎は残して村上の通知をやめて": "解除 村上市",
    "村上の波浪の通知だけ止めて、大雪は残して": "解除 村上市 波浪",
    "冬休みに入るので毎朝の投稿を止めてください": "解除 購読",
    "荒川区の通知から乾燥注意報だけ外せますか": "解除 荒川区 乾燥注意報",
    "定時のお知らせはやめて、警報の通知はそのままで": "解除 購読",
    "乾燥注意報の通知が多すぎるので荒川区は警報だけにできますか": "監視 荒川区 警報",
    "茅ヶ崎で風5m/s超えたら通知ほしい、注意報の基準じゃ高すぎるので": "監視 茅ヶ崎市 風速 5m/s超",
    "朝8時と夕方4時に雲仙市の状況をお願いします": "購読 雲仙市 現在 毎日 朝8時と夕方4時",
    "荒川区に大雨警報が出たらここに書いてもらえると助かります": "監視 荒川区 レベル3大雨警報",
    "荒川区 霜注意報が出た日は教えてほしい": "監視 荒川区 霜注意報",
    "村上に大雪警報が出たら本部に流して": "監視 村上市 大雪警報",
    "今後、荒川区に警報が発表された際には、ご一報ください": "監視 荒川区 警報",
    "毎朝6時半に雲仙市の発表状況を投稿して。土日は除いてください": "購読 雲仙市 現在 毎朝6時半 土日は除いて",
    "朝礼で読むから月〜土の7時半に雲仙の注意報まとめ頼む": "購読 雲仙市 注意報 現在 月~土の7時半",
    "毎朝7時に村上の気温を送って": "購読 村上市 低温 観測 毎朝7時",
    "毎週月曜9時に村上の明日の見込みを送って": "購読 村上市 見通し 毎週月曜9時",
    "通知ぜんぶ止めて": "解除 全部",
    "朝6時に村上の警報を流せますか": "購読 村上市 警報 現在 毎日 朝6時",
    "月〜土の7時45分に茅ヶ崎の注意報を出して": "購読 茅ヶ崎市 注意報 現在 月~土の7時45分",
    "土日以外の朝7時に荒川区の状況を投稿してください": "購読 荒川区 現在 土日以外の朝7時",
    "毎朝8じに新ひだか町の発表状況をおしえて": "購読 新ひだか町 現在 毎朝8時",
    "毎週金曜の15時に茅ヶ崎の週末の見通しを出して": "購読 茅ヶ崎市 見通し 毎週金曜の15時",
}


@pytest.mark.parametrize(("wish", "order"), WISHES.items())
def test_a_wish_is_offered_as_an_order_that_reads_back_whole(wish, order, bundled_bot, parse):
    reply = bundled_bot.answer(wish, IN_CHANNEL)
    assert reply.title == f"「{order}」を実行しますか？"
    clicked = parse(reply.choices[0].command)
    assert (clicked.is_order, clicked.leftovers.doubts, clicked.leftovers.unknown) == (True, (), ())
    assert (clicked.areas, clicked.readings) == (parse(wish).areas, parse(wish).readings)


@pytest.mark.parametrize(
    "question",
    [
        "茅ヶ崎で15m吹いたらどうなるか教えて",
        "村上で雪が20cm降ったら注意報になるか教えて",
        "茅ヶ崎で暴風警報のときの基準を教えて",
        "茅ヶ崎の強風注意報が出た時刻は？",
        "先月村上市で警報が出た日を教えて",
        "木曜と金曜の7時に茅ヶ崎で警報でそう？",
        "明日の7時に茅ヶ崎で警報が出そうか教えて",
        "通知してほしいわけじゃなくて、茅ヶ崎の大雨警報がどうなったら出るのか知りたいだけ",
        "通知の設定はまだしなくていいです。村上の大雪警報の基準だけ知りたい",
        "Could you send the original JMA document for Unzen City?",
        "I'm sending a crew to Murakami, what's the snow warning threshold?",
    ],
)
def test_a_question_with_a_condition_is_no_wish(question, parse):
    assert not parse(question).is_wish


def test_a_schedule_with_an_end_is_refused_and_not_cut_short(bundled_bot):
    reply = bundled_bot.answer("3月末まで毎朝3時に村上の警報を出して", IN_CHANNEL)
    assert (reply.title, reply.choices) == ("投稿する日時を読み取れません", [])


def test_a_single_post_at_a_set_hour_is_refused(bundled_bot):
    reply = bundled_bot.answer("明日の朝8時に茅ヶ崎の発表状況を投稿して", IN_CHANNEL)
    assert ("実行していません" in reply.title, reply.choices) == (True, [])

import pytest

from bot.context import Asker, ChannelRef

IN_CHANNEL = Asker(channel=ChannelRef("slack", "T1", "C1"), can_manage=True)


@pytest.mark.parametrize(
    ("wish", "order"),
    [
        ("茅ヶ崎の波浪はやめて", "解除 jma:1420700 波浪"),
        ("茅ヶ崎 強風は残して波浪だけやめて", "解除 jma:1420700 波浪"),
        ("竣工したんで茅ヶ崎のは全部止めてOK", "解除 jma:1420700"),
        ("撤収完了！茅ヶ崎の監視おわりで", "解除 jma:1420700 監視"),
        ("茅ヶ崎の通知は残して村上のだけ解除で", "解除 jma:1521200"),
        ("茅ヶ崎の通知は削除しないで村上のを消して", "解除 jma:1521200"),
        ("茅ヶ崎の強風は残して波浪は解除", "解除 jma:1420700 波浪"),
        ("茅ヶ崎の通知も村上の通知もやめて", "解除 jma:1420700+1521200"),
        ("村上のはやめて茅ヶ崎で警報出たら教えて", "監視 jma:1420700 警報"),
        ("茅ヶ崎で雷注意報でたら教えて！海から上げるから", "監視 jma:1420700 雷注意報"),
        ("茅ヶ崎の波浪注意報が解除されたら教えて〜スクール再開したい", "監視 jma:1420700 波浪注意報"),
        ("雲仙で気温が3度ば下回ったら教えて", "監視 jma:4221300 気温 3度未満"),
        ("茅ヶ崎 平均で10m超えたら教えて", "監視 jma:1420700 風速 10m超"),
        ("村上に大雨の警報が出ましたらここに書いてくださいな", "監視 jma:1521200 レベル3大雨警報"),
        ("村上で気温が4度を下回りましたら教えて 凍るとまずい", "監視 jma:1521200 気温 4度未満"),
        ("荒川区に警報が出たら教えてください。注意報はお知らせ不要です", "監視 jma:1311800 警報"),
        ("荒川区で警報が出たら通知して。雷の通知はいらない", "監視 jma:1311800 雷以外 警報"),
        ("村上市の警報が解除になったら連絡ください。トラック待機させてます", "監視 jma:1521200 警報"),
        ("毎日0700 茅ヶ崎 実況", "購読 jma:1420700 観測 毎日0700"),
        ("お知らせはみんなやめてください", "解除 全部"),
        ("stop chigasaki gale", "解除 jma:1420700 強風 --lang en"),
        ("茅ヶ崎 時間雨量40mm以上で連絡", "監視 jma:1420700 雨量 40mm以上"),
    ],
)
def test_a_wish_needs_no_word_for_posts(wish, order, bundled_bot):
    assert [choice.command for choice in bundled_bot.answer(wish, IN_CHANNEL).choices] == [order]


@pytest.mark.parametrize(
    ("question", "topic"),
    [
        ("茅ヶ崎 強風はやめて波浪の基準教えて", "波浪"),
        ("茅ヶ崎 強風で止めたい", "強風"),
        ("茅ヶ崎 強風 クレーンを止めたい", "強風"),
    ],
)
def test_a_stop_of_something_else_is_a_look_up(question, topic, parse):
    assert (parse(question).command, parse(question).topic.text) == ("criteria", topic)

import pytest

MEANT = {
    "now": [
        "荒川区 今 警報",
        "荒川区に大雪警報は発令中ですか",
        "雲仙市 まだ波浪注意報でてる",
        "荒川区 警報 解除された？",
        "解除 された？ 荒川区 警報",
        "茅ヶ崎 警報ない？",
        "茅ヶ崎 警報 いつ解除される？",
        "茅ヶ崎 12時の時点で警報出てる？",
        "今日休校？ 茅ヶ崎",
        "雲仙で雨がひどかばってん警報出とる？",
        "基準じゃなくて、いま村上に出てるやつを知りたい",
        "Is Shinhidaka under a blizzard warning?",
        "unzen de keihou deteru?",
        "今から出発です。茅ヶ崎、雷以外に何か出てます？",
        "unzen under warning?",
        "雲仙市です。逃げたほうがいいでしょうか",
    ],
    "observed": [
        "茅ヶ崎 いま風速何メートル？",
        "新ひだかの気温は？",
        "村上って今どのくらい雪積もってますか",
        "今 茅ヶ崎 風速10m超えてる？",
        "茅ヶ崎の倉庫、この1時間の雨量わかる？",
        "今朝から雲仙でどのくらい雨降った？",
        "雲仙の24時間の雨量はどのくらい",
        "茅ヶ崎って今日雨何ミリ降った？",
        "茅ヶ崎の今日の最大瞬間風速",
        "how windy is it in chigasaki",
    ],
    "outlook": [
        "明日荒川区で大雪警報出る？",
        "茅ヶ崎市 警報級の可能性",
        "週末の茅ヶ崎は？",
        "茅ヶ崎 12月23日 警報出る？",
        "大晦日から元日にかけて雲仙は雪になりますか",
        "will it snow in arakawa tomorrow",
    ],
    "criteria": [
        "茅ヶ崎 現在の強風の基準",
        "明日茅ヶ崎で風速15mの予報だけど注意報出る？",
        "茅ヶ崎で風速何メートルになったら警報が出るか教えて",
        "毎日クレーンを使うので茅ヶ崎の強風の基準を教えて",
        "村上市 注意報の基準一覧",
        "茅ヶ崎の風速って何メートルで警報？",
        "荒川区に波浪警報はありますか",
        "見通しが0.1キロのとき茅ヶ崎は濃霧注意報？",
        "村上 4月1日 警報 基準",
        "荒川区で平均12mだと注意報になる？",
        "荒川区は海がないのに高潮の基準があるんですか",
    ],
    "explain": ["土壌雨量指数ってなに", "注意報と警報の違いは", "有義波高って？", "What does level 4 mean?"],
    "rank": [
        "大雪警報の基準が一番低い町",
        "波浪注意報 低い順",
        "大雪警報の基準 上位3",
        "神奈川県の大雪注意報の基準を棒グラフで",
        "which town has the strictest gale advisory",
    ],
    "compare": ["茅ヶ崎より荒川区のほうが風の基準高い？"],
    "changes": [
        "荒川区の基準表は何年何月現在のものですか",
        "茅ヶ崎の基準って去年と変わった？",
        "has the snow threshold changed in murakami",
    ],
    "watch": [
        "茅ヶ崎で風速10m超えたらクレーン停止って通知して",
        "荒川区に暴風警報が出たら教えて",
        "荒川区の警報、解除されたら教えて",
        "tell me when unzen gets a warning",
    ],
    "subscribe": ["毎朝7時に茅ヶ崎の強風の基準を教えて", "Post Murakami's thresholds every morning at 7"],
    "unsubscribe": [
        "茅ヶ崎の通知やめて",
        "茅ヶ崎の通知はもういらない",
        "茅ヶ崎の波浪の通知はいらない",
        "stop alerts for chigasaki",
    ],
    "list": ["登録してある通知を確認したい"],
    "chart": ["グラフ 茅ヶ崎 雲仙 強風"],
    "help": ["", "ヘルプ 監視", "メモの付け方", "何ができるの？", "こんにちは"],
}


@pytest.mark.parametrize(("text", "command"), [(text, command) for command, texts in MEANT.items() for text in texts])
def test_what_is_being_asked(text, command, parse):
    question = parse(text)
    assert (question.command, question.leftovers.doubts, question.leftovers.unknown) == (command, (), ())


@pytest.mark.parametrize(
    ("text", "command"),
    [("強風", "criteria"), ("あ" * 501, "criteria"), ("順位 雷", "rank"), ("監視 府中市", "watch"), ("ヘルプ", "help")],
)
def test_every_reply_names_its_command(text, command, ask):
    assert ask(text)["command"] == command


def test_a_hazard_beside_another_product_is_one_click_away(bundled_bot):
    """The bare pair may be one thing, as 「竜巻 強風」 is."""
    reply = bundled_bot.answer("茅ヶ崎 津波 高潮")
    assert (reply.as_data()["criteria"], [choice.label for choice in reply.choices]) == ([], ["高潮"])

import struct

from bot.charts import draw_chart


def test_a_chart_is_a_png_of_phone_width(bundled_bot):
    reply = bundled_bot.answer("グラフ 茅ヶ崎市 雲仙市 強風")
    assert [(bar.label, bar.value) for bar in reply.chart[0].series] == [
        ("茅ヶ崎市", 12),
        ("茅ヶ崎市", 25),
        ("雲仙市", 10),
        ("雲仙市", 20),
    ]
    image = draw_chart(reply)
    assert (image[:4], struct.unpack(">I", image[16:20])) == (b"\x89PNG", (1080,))

"""`python -m benchmarks.fuzz table|cell|annex|zip|question|schedule|weather|feed|rivers|subscriptions [SECONDS]`.

Needs atheris. A crash, an input that takes over two seconds, or more than 1 GB of memory stops it and saves the input.
"""

import json
import logging
import sys
import tempfile
from contextlib import suppress
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["bot", "criteria"]):
    from benchmarks import fuzz_subscriptions
    from bot.channels.schedule import read_schedule, split_schedule
    from bot.core import Bot
    from bot.questions.vocabulary import WORDS
    from criteria import Catalog, UnreadableDocumentError
    from criteria.annexes.reader import read_annex
    from criteria.dates import now_in_japan
    from criteria.jma.feed import Feed
    from criteria.jma.feed_reader import read_feed, read_nationwide
    from criteria.jma.river_reports import read_report_links, read_river_report
    from criteria.jma.rivers import read_rivers
    from criteria.jma.situation import situation_of
    from criteria.store.importer import import_paths
    from criteria.tables.bundled import BUNDLED
    from criteria.tables.interpreter import parse_table
    from criteria.text import tidy

from benchmarks import fuzz_weather
from tests.support import annexes, jma
from tests.support import rivers as river_files
from tests.support.saved_files import as_zip

TABLES = [path.read_text(encoding="utf-8") for path in BUNDLED.values()]
CELLS = [
    "積雪が50cm以上で最高気温が8℃以上になるか,日降水量20mm以上の降雨がある場合",
    "積雪30cm以上で、次のいずれか 1.日最高気温8℃以上 2.かなりの降雨",
    "冬期:沿岸部で最低気温が-4℃以下または内陸部-7℃以下",
    "11月20日までの早霜 3月15日からの遅霜 最低気温3℃以下",
    "(平地)12時間降雪の深さ20cm、【山間部】12時間降雪の深さ30cm",
    "陸上 4~9月 12m/s(4月中旬以降) 15m/s(海上)*1",
]
_PACKED = {"別紙/1_1_kanagawa.csv": annexes.annex_csv("1-1"), "内.zip": as_zip({"メモ.txt": "memo"})}
ZIPS = [as_zip(_PACKED, windows=windows).decode("latin-1") for windows in (True, False)]
SCHEDULES = [
    "毎週月・水曜 8:00",
    "平日7時半",
    "毎月1日、15日 午後3時",
    "every mon to fri at 8 pm",
    "cron */5 8 L * 1#2",
    "monthly on the 3rd",
]
QUESTIONS = [
    "茅ヶ崎で強風注意報は何メートル？",
    "rank 大雪警報 新潟県",
    "村上市 12時間 降雪8cm",
    "横浜 戸塚 大雨 35.33,139.40",
    "〒253-0041",
    "茅ヶ崎で風速10m超えたら <!here> で教えて メモ:クレーン停止",
    "毎朝6時に荒川区の警報 発表中のみ 波浪以外 陸上だけ",
    " ".join(WORDS),
]


class RaiseLoggedErrors(logging.Handler):
    """The core turns a crash into an apology, which would hide it from the fuzzer."""

    def emit(self, record):
        if record.exc_info:
            raise record.exc_info[1]


def table(text):
    with suppress(UnreadableDocumentError):
        parse_table(text)


def cell(text):
    """Whatever stands in one row's cell, the other hazards are read."""
    text = " ".join(text.split())
    for old in ("最小湿度35%実効湿度55%", "12時間降雪の深さ10cm"):
        in_doubt = parse_table(BUNDLED["1420700"].read_text(encoding="utf-8").replace(old, text)).in_doubt
        assert len({criterion.hazard for criterion in in_doubt}) <= 1


def zip_file(text):
    (path := BOT.catalog.database.directory / "fuzzed.zip").write_bytes(text.encode("latin-1", "replace"))
    assert list(import_paths(BOT.catalog, [path]))


def annex(text):
    with suppress(UnreadableDocumentError):
        list(read_annex(text.splitlines(keepends=True)).rows)


def question(text):
    BOT.answer(text[:500]).as_data()


def schedule(text):
    if found := read_schedule(split_schedule(tidy(text[:500]).lower())[0], now_in_japan()):
        found.describe(english=False)


def feed(text):
    with suppress(UnreadableDocumentError):
        for found in (read_feed(text.encode()), *read_nationwide(text.encode()).values()):
            known = Feed().updated(found, now_in_japan())
            situation_of(BOT.catalog, BOT.catalog.gazetteer.areas["1420700"], known, None)


def rivers(text):
    for read in (read_rivers, read_report_links, read_river_report):
        with suppress(UnreadableDocumentError):
            read(text.encode())


_IN_FORCE = {"1420700": ["05 陸上=20,海上=30", "43"], "1420500": ["15 - 解除"]}
FEED = json.dumps(json.loads(jma.feed(_IN_FORCE, types=(55, 58))), ensure_ascii=False)
RIVER_FILES = (
    river_files.state(river_files.entry(), river_files.entry("51", towns=(), officeCodes=["140000"])),
    river_files.atom(river_files.report_path()),
    river_files.report(river_files.gauge(), river_files.gauge(level=None)),
)
TARGETS = {
    "table": (table, TABLES),
    "cell": (cell, CELLS),
    "zip": (zip_file, ZIPS),
    "annex": (annex, [annexes.annex_csv(name).decode("cp932") for name in annexes.COLUMNS]),
    "question": (question, QUESTIONS),
    "schedule": (schedule, SCHEDULES),
    "weather": (lambda text: fuzz_weather.answer_from(BOT, text), fuzz_weather.SAMPLES),
    "feed": (feed, [FEED]),
    "rivers": (rivers, [content.decode() for content in RIVER_FILES]),
    "subscriptions": (lambda text: fuzz_subscriptions.take_in(BOT.catalog, text), fuzz_subscriptions.SAMPLES),
}
target, samples = TARGETS[sys.argv[1]]


def mutate_and_run(data):
    """Splice samples by whole characters, since random bytes are seldom Japanese."""
    choose = atheris.FuzzedDataProvider(data)
    text = choose.PickValueInList(samples)
    while choose.remaining_bytes() and len(text) < 20_000:
        at, donor = choose.ConsumeIntInRange(0, len(text)), choose.PickValueInList(samples)
        start = choose.ConsumeIntInRange(0, len(donor))
        piece = (
            donor[start : start + choose.ConsumeIntInRange(0, 12)]
            if choose.ConsumeBool()
            else choose.ConsumeUnicodeNoSurrogates(3)
        )
        text = (
            text[:at] + piece * choose.PickValueInList([1, 1, 1, 2, 80]) + text[at + choose.ConsumeIntInRange(0, 20) :]
        )
    target(text)


with tempfile.TemporaryDirectory() as folder:
    BOT = Bot(Catalog(folder))
    BOT.catalog.places.warm_up()
    logging.getLogger().addHandler(RaiseLoggedErrors())
    limits = [
        f"-max_total_time={sys.argv[2] if sys.argv[2:] else 60}",
        "-timeout=2",
        "-rss_limit_mb=1024",
        "-max_len=200",
        "-len_control=0",
    ]
    atheris.Setup([sys.argv[0], *limits, f"-artifact_prefix={Path(tempfile.gettempdir())}/"], mutate_and_run)
    atheris.Fuzz()

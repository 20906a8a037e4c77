"""Tables with MADE-UP values, in several layouts."""

import csv
import io
import random
from typing import NamedTuple

from criteria.hazards import Hazard, Tier, WarningKind
from criteria.places.offices import OFFICE_NAMES

TITLE = "特別警報の指標及び危険警報・警報・注意報発表基準一覧表"
REACHED = "の基準値に到達することが予想される場合"
SURFACE, BASIN, COMBINED = "表面雨量指数基準", "流域雨量指数基準", "複合基準*1"
SOIL, TIDE = "60分雨量及び土壌雨量指数基準", "水位(高潮予報区間に限る)又は潮位"
WIND_ZONES = [
    [""],
    ["陸上", "海上"],
    ["陸上", "東京湾", "相模湾"],
    ["陸上", "宗谷海峡"],
    ["琵琶湖を除く地域", "琵琶湖"],
]
SNOW_ZONES = [[""], ["平地", "山地"], ["平地", "山沿い", "山間部"], ["淡路島南部を除く地域", "淡路島南部"]]
SEASONS = [("4~9月", "10~3月"), ("4月~11月", "12月~3月"), ("4月10日~10月15日", "10月16日~4月9日")]


class Line(NamedTuple):
    tier: str
    label: str
    element: str
    zone: str
    value: str


class MadeUp(NamedTuple):
    name: str
    parents: tuple
    edition: str
    lines: list
    footnotes: list
    expected: dict  # warning name -> [(zone, season, value, window)]


def read_back(table):
    """A parsed table's measured values, in the form of `MadeUp.expected`."""
    return {
        criterion.name: [
            (rule.zone, rule.season and rule.season.text, rule.all_of[0].value, rule.all_of[0].window_hours)
            for rule in criterion.rules
        ]
        for criterion in table.criteria
        if criterion.hazard in (Hazard.WIND, Hazard.SNOWSTORM, Hazard.SNOW, Hazard.WAVES, Hazard.FOG)
        and criterion.tier is not Tier.EMERGENCY
    }


def for_area(area, seed=None, edition="令和8年5月28日"):
    parents = area.parents or (OFFICE_NAMES.get(area.office, area.prefecture), "架空地方", "架空地域")
    return made_up(area.code if seed is None else seed, area.name, parents, edition)


def made_up(seed, name="藤沢市", parents=("神奈川県", "東部", "湘南"), edition="令和8年5月28日"):
    rng = random.Random(seed)
    wind_zones, snow_zones = rng.choice(WIND_ZONES), rng.choice(SNOW_ZONES)
    seasons, window = rng.choice([None, None, *SEASONS]), rng.choice([6, 12, 24])
    expected, lines = {}, []

    def measured(hazard, tier, element, zones, draw, form, seasonal=False, hours=None):
        kind = WarningKind(hazard, tier)
        expected[kind.japanese] = []
        for position, zone in enumerate(zones):
            values = [(season, draw()) for season in (seasons if seasonal and seasons and not position else [None])]
            expected[kind.japanese] += [(zone or None, season, value, hours) for season, value in values]
            text = " ".join(f"{season or ''} {form.format(value)}".strip() for season, value in values)
            text += "*2" * (hazard is Hazard.WIND and not position) + " 雪を伴う" * (hazard is Hazard.SNOWSTORM)
            lines.append(Line(tier.japanese, kind.row_label, element, zone, text))
        if not zones:
            lines.append(Line(tier.japanese, kind.row_label, element, "", ""))

    def add(tier, label, value, element=""):
        lines.append(Line(tier.japanese, label, element, "", value))

    for tier in reversed(Tier):
        for row in _annex_rows(tier):
            add(tier, *row)
        if tier is Tier.EMERGENCY:
            for label in ("暴風", "暴風雪", "大雪", "波浪"):
                add(tier, label, "中心気圧930hPa以下又は最大風速50m/s以上の台風により架空の現象が予想される場合")
        elif tier is not Tier.URGENT:
            step = 10 * (tier - 2)
            for hazard in (Hazard.WIND, Hazard.SNOWSTORM):
                measured(
                    hazard, tier, "平均風速", wind_zones, lambda s=step: rng.randint(10, 18) + s, "{}m/s", not step
                )
            snow = f"{window}時間降雪の深さ{{}}cm"
            measured(
                Hazard.SNOW,
                tier,
                "降雪の深さ",
                snow_zones,
                lambda s=step: rng.randint(3, 30) + 3 * s,
                snow,
                hours=window,
            )
            seas = [""] if len(wind_zones) == 2 else wind_zones[1:]
            measured(Hazard.WAVES, tier, "有義波高", seas, lambda s=step: rng.randint(3, 7) / 2 + s / 4, "{:.1f}m")
    add(Tier.ADVISORY, "雷", "落雷等により被害が予想される場合")
    add(Tier.ADVISORY, "融雪", "")
    measured(Hazard.FOG, Tier.ADVISORY, "視程", wind_zones, lambda: rng.choice([100, 200, 500]), "{}m")
    add(Tier.ADVISORY, "乾燥", f"最小湿度{rng.randint(20, 45)}%で、実効湿度{rng.randint(50, 70)}%")
    add(Tier.ADVISORY, "なだれ", "①24時間降雪の深さ30cm以上 ②積雪の深さ50cm以上で、日平均気温5℃以上")
    add(
        Tier.ADVISORY,
        "低温",
        f"4月~6月、8月中旬~10月:平均気温が平年より5℃以上低い 11月~3月:最低気温-{rng.randint(3, 12)}℃以下",
    )
    add(Tier.ADVISORY, "霜", "晩霜期 最低気温3℃以下")
    add(Tier.ADVISORY, "着氷・着雪", "著しい着氷(雪)が予想される場合")
    footnotes = [
        "*1 表面雨量指数と流域雨量指数の組み合わせによる基準値を表しています。",
        "*2 架空岬の観測値は、33m/sを目安とする。",
    ]
    return MadeUp(name, parents, edition, lines, footnotes, expected)


def _annex_rows(tier):
    rain = WarningKind(Hazard.RAIN, tier)
    bases = [SURFACE, BASIN] + [COMBINED] * (tier <= Tier.WARNING)
    rows = [
        (rain.row_label, f"別紙1-{1 if basis == SURFACE else 2}の{rain.japanese}{REACHED}", basis) for basis in bases
    ]
    soil = {2: "別紙2-3のレベル2土砂災害注意報", 5: "別紙2-1"}.get(tier, "別紙2-2のレベル4土砂災害危険警報") + REACHED
    ahead = {3: "3~6時間先に", 4: "2時間先までに"}.get(tier)
    rows.append(
        (
            f"レベル{tier:d}土砂災害",
            soil + (f"(おおむね{ahead}基準値に到達することが予想される場合に発表)" if ahead else ""),
            SOIL,
        )
    )
    surge = f"別紙4のレベル4高潮危険警報{REACHED}"
    surge += f"(基準値に到達することが予想される場合に、おおむね{30 - 6 * tier}時間前までに発表)"
    rows.append((f"レベル{tier:d}高潮", f"別紙4のレベル5高潮特別警報{REACHED}" if tier == 5 else surge, TIDE))
    return rows


def header_rows(table):
    labels = ("府県予報区", "一次細分区域", "市町村等をまとめた地域")
    return [
        ["" if at else table.name, label, parent]
        for at, (label, parent) in enumerate(zip(labels, table.parents, strict=True))
    ]


def river_label(table):
    return f"氾濫警報の発表対象となる河川予報区のうち、{table.name}に関係する河川予報区名及び基準観測所名"


def grid(table, layout="merged"):
    """Merged cells keep their text in the first row, are filled, or are lost and shifted. Or zones go inline."""
    rows, previous = header_rows(table), Line("", "", "", "", "")
    for line in table.lines:
        same = [line[:size] == previous[:size] and layout != "filled" for size in (1, 2, 3)]
        cells = ["" if repeated else cell for cell, repeated in zip(line, [*same, False, False], strict=True)]
        if layout == "inline" and line.zone:
            cells[3:] = ["", f"{line.zone} {line.value}"]
            if all(same):
                rows[-1][4] += "<br>" + cells[4]
                continue
        rows.append([cell for cell in cells if cell] if layout == "shifted" else cells)
        previous = line
    return [row + [""] * (5 - len(row)) for row in [*rows, [river_label(table), "", "別紙3"]]]


def as_text(table, layout="merged", form="tsv"):
    rows = grid(table, layout)
    if form == "markdown":
        lines = ["| " + " | ".join(cell.replace("*", "\\*") for cell in row) + " |" for row in rows]
        body = "\n".join([lines[0], "|---" * 5 + "|", *lines[1:]]) + "\n"
    else:
        out = io.StringIO()
        csv.writer(out, delimiter="\t" if form == "tsv" else ",", lineterminator="\n").writerows(rows)
        body = out.getvalue()
    return f"{TITLE}\n\n{table.edition}現在\n発表官署 架空気象台\n\n{body}\n" + "\n".join(table.footnotes) + "\n"

"""Made-up outlooks and observations in JMA's forms. No value here is real, and the stations' places are invented."""

import json
from datetime import datetime, timedelta

from criteria.dates import JST
from criteria.weather import paths

NOON = datetime(2026, 7, 1, 12, tzinfo=JST)
CHIGASAKI, MURAKAMI, UNZEN, ARAKAWA = "1420700", "1521200", "4221300", "1311800"
_UNITS = {"風速": "m/s", "波高": "m", "潮位": "m", "雨量": "mm", "雪量": "cm", "湿度": "%"}


def as_json(document):
    return json.dumps(document, ensure_ascii=False).encode()


def _by_zone(given):
    return [
        ({"areaName": zone} if zone else {}, row)
        for zone, row in (given if isinstance(given, dict) else {"": given}).items()
    ]


def grades(name, codes):
    """`codes` is a string such as "01 20", or a dict of them by zone."""
    zones = [zone | {"codes": row.split()} for zone, row in _by_zone(codes)]
    return {"status": "発表", "significancyParts": [{"type": name + "危険度", "locals": zones}]}


def values(name, numbers, unit=None):
    """`numbers` is a string such as "5 - 12:風雪", in which - is no value, or a dict of them by zone."""

    def entry(word):
        number, _, condition = ("", "", "値なし") if word == "-" else word.partition(":")
        return {"unit": unit or _UNITS[name[-2:]], "value": number} | ({"condition": condition} if condition else {})

    zones = [zone | {"values": [entry(word) for word in row.split()]} for zone, row in _by_zone(numbers)]
    return {"status": "発表", "forecastParts": [{"type": name, "locals": zones}]}


def series(items, count, start=NOON, hours=3):
    """`items` maps an area to its kinds."""
    times = [
        {"dateTime": (start + timedelta(hours=hours * n)).isoformat(), "duration": f"PT{hours}H"} for n in range(count)
    ]
    return {"timeDefines": times, "class20Items": [{"areaCode": code, "kinds": kinds} for code, kinds in items.items()]}


def timeline(*all_series, issued=NOON - timedelta(hours=1), **other):
    head = {"reportDatetime": issued.isoformat(), "infoType": "発表", "publishingOffice": "架空気象台"}
    return as_json(head | {"timeSeries": all_series} | other)


def whole_timeline(codes, start=NOON, rng=None):
    """Every hazard for each area, to the end of tomorrow. Quiet, or with `rng`, different in every area."""
    count = (48 - start.hour) // 3

    def row(length, *choices):
        return " ".join(rng.choice(choices) if rng else choices[0] for _ in range(length))

    def graded(name, length, zones=("",)):
        # About three of the fifteen hazards have a spell at advisory grade.
        begins = rng.randrange(length) if rng and rng.random() < 0.2 else length
        codes = " ".join("20" if begins <= step < begins + 3 else "01" for step in range(length))
        return grades(name, dict.fromkeys(zones, codes))

    def measured(name, length, zones=("",)):
        return values(name, {zone: row(length, "2", "1", "3", "4", "5") for zone in zones})

    def hourly():
        shore = ("陸上", "海上")
        kinds = [
            graded(name, count) for name in ("大雨浸水", "土砂災害", "雪", "波", "高潮", "雷", "融雪", "着氷", "着雪")
        ]
        kinds += [measured(name, count) for name in ("１時間最大雨量", "６時間最大降雪量", "波高", "潮位")]
        return [*kinds, graded("風", count, shore), graded("濃霧", count, shore), measured("最大風速", count, shore)]

    def daily():
        kinds = [graded(name, 2) for name in ("乾燥", "なだれ", "低温", "霜")]
        kinds += [measured(name, 2) for name in ("２４時間最大雨量", "２４時間最大降雪量")]
        return [*kinds, values("最小湿度", row(2, "50", "40")), values("実効湿度", row(2, "70", "60"))]

    return timeline(
        series({code: hourly() for code in codes}, count, start),
        series({code: daily() for code in codes}, 2, start.replace(hour=0), 24),
        issued=start - timedelta(hours=1),
    )


def notice_report(code, start, hours, chances):
    """`chances` maps JMA's word for a hazard to a string such as "- 中 高", in which - is an empty value."""
    rows = {name: [word.strip("-") for word in row.split()] for name, row in chances.items()}
    count = len(next(iter(rows.values())))
    properties = [{"type": f"{name}の警報級の可能性", "probabilities": row} for name, row in rows.items()]
    times = [(start + timedelta(hours=hours * n)).isoformat() for n in range(count)]
    areas = [{"code": each, "properties": properties} for each in ([code] if isinstance(code, str) else code)]
    return {"timeSeries": [{"timeDefines": times, "areas": areas}]}


def early_notice(near=None, later=None, codes=("140010", "140000"), start=NOON):
    """Ten periods of six hours, then three days."""
    quiet = ("大雨", "土砂災害", "雪", "風（風雪）", "波", "潮位")
    third_day = start.replace(hour=0) + timedelta(days=3)
    reports = [
        notice_report(codes[0], start, 6, dict.fromkeys(quiet, "- " * 10) | (near or {})),
        notice_report(codes[1], third_day, 24, dict.fromkeys(("雨", *quiet[2:]), "- - -") | (later or {})),
    ]
    return as_json([{"reportDatetime": (start - timedelta(hours=1)).isoformat()} | report for report in reports])


POINTS = {CHIGASAKI: (35.0, 139.0), MURAKAMI: (38.0, 139.0), UNZEN: (32.0, 130.0), ARAKAWA: (36.0, 140.0)}
# Name, area, km north of the area's point, height.
STATIONS = {
    "90001": ("雨見", CHIGASAKI, 2, 10),
    "90002": ("浜風", CHIGASAKI, 4, 5),
    "90003": ("雪野", CHIGASAKI, 20, 40),
    "90004": ("遠野原", ARAKAWA, 45, 20),
    "90005": ("北里", MURAKAMI, 10, 30),
    "90006": ("雲仙岳", UNZEN, 6, 678),
    "90007": ("麓", UNZEN, 13, 14),
}
_NO_GAUGE = {"snow6h": [0, None], "snow12h": [0, None]}
READINGS = {
    "90001": {"precipitation1h": [1.5, 0], "precipitation24h": [12, 0]} | _NO_GAUGE,
    "90002": {"wind": [7.2, 0], "gust": [19.9, 0], "temp": [21.5, 0], "humidity": [30, 0]} | _NO_GAUGE,
    "90003": {"wind": [3.3, 0], "snow6h": [1, 0], "snow12h": [4, 0]},
    "90004": {"wind": [5.5, 0]},
    "90005": {"wind": [9.1, 0], "snow6h": [8, 0], "snow12h": [21, 0]},
    "90006": {"wind": [14.0, 0]},
    "90007": {"wind": [6.0, 0]},
}


def station_table():
    def entry(name, area, km, height):
        latitude, longitude = POINTS[area]
        return {
            "kjName": name,
            "enName": f"Station{km}",
            "lat": [latitude, km / 111.195 * 60],
            "lon": [longitude, 0],
            "alt": height,
        }

    return as_json({code: entry(*station) for code, station in STATIONS.items()})


def amedas_map(changes=None, on_the_hour=True):
    stations = {code: entry | (changes or {}).get(code, {}) for code, entry in READINGS.items()}
    return as_json(
        {
            code: {key: value for key, value in entry.items() if on_the_hour or not key.startswith("snow")}
            for code, entry in stations.items()
        }
    )


def map_path(time):
    return paths.MAP.format(paths.map_key(time))


def amedas_files(latest=NOON, changes=None):
    """Everything that observations need, by path, with six hours of each station's past."""
    files = {
        paths.LATEST_TIME: latest.isoformat().encode(),
        paths.STATION_TABLE: station_table(),
        paths.AREA_POINTS: as_json({"class20s": POINTS}),
        map_path(latest): amedas_map(changes, on_the_hour=False),
        map_path(latest.replace(minute=0)): amedas_map(changes),
    }
    blocks = {}
    for step in range(37):
        time = latest - timedelta(minutes=10 * step)
        for code, entry in READINGS.items():
            wind = {"wind": [round(entry["wind"][0] * (1 - step / 60), 1), 0]} if "wind" in entry else {}
            blocks.setdefault(paths.BLOCK.format(paths.block_key(code, time)), {})[f"{time:%Y%m%d%H%M%S}"] = (
                entry | wind
            )
    return files | {path: as_json(block) for path, block in blocks.items()}

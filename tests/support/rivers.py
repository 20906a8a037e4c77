"""Made-up river files in JMA's forms. No river, gauge or level here is real."""

import json

RIVER = "990001000100"
ISSUED = "2026-07-01T11:30:00+09:00"


def entry(code="30", towns=("1420700",), river=RIVER, name="架空川", at=ISSUED, **other):
    return {
        "status": "通常",
        "infoType": "発表",
        "reportDatetime": at,
        "riverCode": river,
        "riverName": name,
        "item": {"code": code, "name": "架空の氾濫情報"},
        "class20Codes": list(towns),
    } | other


def state(*entries):
    return json.dumps(entries, ensure_ascii=False).encode()


def report_path(serial=1):
    return f"/developer/xml/data/2026070102300{serial}_0_VXKO50_140000.xml"


def atom(*links, summary="架空川では、水位が上昇"):
    """Each link is an address, or a pair of an address and its time. They are a minute apart, the first newest."""
    timed = [
        (link, f"2026-07-01T02:{30 - index:02}:00Z") if isinstance(link, str) else link
        for index, link in enumerate(links)
    ]
    entries = "".join(
        f"<entry><title>指定河川洪水予報</title><updated>{updated}</updated>"
        f'<link type="application/xml" href="{href}"/><content type="text">{summary}</content></entry>'
        for href, updated in timed
    )
    return f'<feed xmlns="http://www.w3.org/2005/Atom">{entries}</feed>'.encode()


def gauge(name="架空橋", level="4.20", marks=("3.00", "4.00", "5.00"), towns=("1420700",)):
    """A level or mark of None is missing. The forecast for an hour later is always 9.99."""
    return {"name": name, "level": level, "marks": marks, "towns": towns}


def report(*gauges, river=RIVER, at=ISSUED, status="通常"):
    def water(kind, value, absent, slot=""):
        condition = f'condition="{absent}"' if value is None else ""
        return f'<eb:WaterLevel type="{kind}" unit="m" {slot} {condition}>{value or ""}</eb:WaterLevel>'

    areas = items = parts = ""
    for number, each in enumerate(gauges or [gauge()]):
        station = f"<Name>{each['name']}</Name><Code>{river}{number:05}</Code>"
        areas += "".join(f"<Area>{station}<CityCode>{town}</CityCode></Area>" for town in each["towns"])
        levels = water("水位", "9.99", "", 'refID="2"') + water("水位", each["level"], "欠測", 'refID="1"')
        items += f"<Item><Kind><Property><WaterLevelPart>{levels}</WaterLevelPart></Property></Kind>"
        items += f"<Station>{station}</Station></Item>"
        kinds = ("レベル２氾濫注意水位", "レベル３避難判断水位", "レベル４氾濫危険水位")
        marks = "".join(water(kind, mark, "無効") for kind, mark in zip(kinds, each["marks"], strict=True))
        parts += f"<HydrometricStationPart><Area>{station}</Area><Criteria>{marks}</Criteria></HydrometricStationPart>"
    return f"""<?xml version="1.0" encoding="UTF-8"?>
<Report xmlns="http://xml.kishou.go.jp/jmaxml1/" xmlns:eb="http://xml.kishou.go.jp/jmaxml1/elementBasis1/">
<Control><Status>{status}</Status><PublishingOffice>架空気象台</PublishingOffice></Control>
<Head><ReportDateTime>{at}</ReportDateTime><EventID>{river}</EventID><InfoType>発表</InfoType></Head>
<Body><Warning><Item><Areas>{areas}</Areas></Item></Warning>
<MeteorologicalInfos type="水位・流量情報"><TimeSeriesInfo><TimeDefines>
<TimeDefine timeId="1"><DateTime>{at}</DateTime><Name>現況</Name></TimeDefine>
<TimeDefine timeId="2"><DateTime>2199-01-01T00:00:00+09:00</DateTime><Name>１時間後</Name></TimeDefine>
</TimeDefines>{items}</TimeSeriesInfo></MeteorologicalInfos>
<AdditionalInfo><FloodForecastAddition>{parts}</FloodForecastAddition></AdditionalInfo></Body></Report>""".encode()

"""A loopback replica of JMA's site, as far as its form is known."""

import asyncio
import hashlib
import json
import time
from collections import defaultdict

from aiohttp import web

from criteria.jma import urls
from criteria.jma.feed import KINDS, REPORT_HAZARDS
from criteria.places.area_list import read_area_list
from tests.support import annexes, tables
from tests.support.server import LoopbackServer

REPORT_OF = {
    code: int(name[-2:]) for code, kind in KINDS.items() for name, own in REPORT_HAZARDS.items() if kind.hazard in own
}


def area_list(*extra, split_yokohama=True):
    """A small area list in JMA's form. The split parts' codes are made up."""
    yokohama = {"1410001": "横浜市北部", "1410002": "横浜市南部"} if split_yokohama else {"1410000": "横浜市"}
    towns = {"1420700": "茅ヶ崎市", "1420500": "藤沢市", "1420300": "平塚市"} | yokohama | dict(extra)
    return {
        "offices": {"140000": {"name": "神奈川県"}},
        "class10s": {"140010": {"name": "東部", "parent": "140000"}},
        "class15s": {"140012": {"name": "湘南", "parent": "140010"}},
        "class20s": {code: {"name": name, "kana": "", "parent": "140012"} for code, name in towns.items()},
    }


def feed(
    warnings, at="2026-07-01T07:35:00+09:00", codes=("1420700", "1420500"), types=(55, 56, 58, 59, 61), notice=None
):
    """`warnings` maps an area to entries such as "15", "15 海上", "05 陸上=20,海上=30" or "15 - 解除"."""

    def local(zone):
        name, _, grade = zone.partition("=")
        return {"code": grade or "20"} | ({"areaName": name} if name != "-" else {})

    def kind(entry):
        code, zones, status = [*entry.split(), "-", "発表"][:3] if " " not in entry else [*entry.split(), "発表"][:3]
        graded = {"significancyPart": {"locals": [local(zone) for zone in zones.split(",")]}}
        return {"code": code, "status": status, "properties": [graded]}

    def item(code, number):
        kinds = [kind(entry) for entry in warnings.get(code, ()) if REPORT_OF.get(entry[:2], 61) == number]
        return {"areaCode": code, "kinds": kinds or [{"status": "発表警報・注意報はなし"}]}

    reports = [
        {"dataTypeCode": f"VPWW{number}", "reportDatetime": at, "infoType": "発表", "publishingOffice": "架空気象台"}
        | {"warning": {"class20Items": [item(code, number) for code in codes]}}
        | ({"notice": notice} if notice and number == 56 else {})
        for number in types
    ]
    return json.dumps(reports).encode()


def update_time(time):
    return json.dumps({"latestControlDatetime": time.isoformat()}).encode()


def edited(content, edit):
    """A JSON file after a function has changed it in place."""
    edit(document := json.loads(content))
    return json.dumps(document).encode()


class JmaReplica(LoopbackServer):
    def __init__(self):
        self.files = {}  # path -> bytes
        self.faults = defaultdict(list)  # path or "*" -> a status, "hang", "cut" or a response, one for each request
        self.delays = {}  # part of a path -> seconds
        self.requests = []  # (path, status, time, user agent)

    def publish(self, document, render=lambda table: tables.as_text(table).encode()):
        """Serve an area list, with an index page, annexes and a generated table for everything in it."""
        pages = defaultdict(list)
        for area in (areas := read_area_list(document)):
            pages[urls.page_of(area.office)].append(area)
            self.files[urls.table_path(area)] = render(tables.for_area(area))
        for page, members in pages.items():
            links = [f"{page}/kijun_{area.code}.pdf" for area in members]
            for annex in annexes.COLUMNS:
                name = (
                    f"{page}/level_flood_{page}.csv"
                    if annex == "1-2"
                    else f"{page}/{annex.replace('-', '_')}_{page}.csv"
                )
                self.files[urls.CRITERIA_HOME + name] = annexes.annex_csv(annex, [area.code for area in members])
                links.append(name)
            self.files[urls.index_path(page)] = "".join(f'<a href="./{link}">資料</a>' for link in links).encode()
        self.files[urls.AREA_LIST] = json.dumps(document).encode()
        self.files[urls.TIDE_LEVELS] = annexes.tide_json()
        return areas

    def count(self, fragment, status=None):
        return sum(fragment in path and status in (None, answered) for path, answered, *_ in self.requests)

    async def handle(self, request):
        if seconds := sum(seconds for part, seconds in self.delays.items() if part in request.path):
            await asyncio.sleep(seconds)
        faults = self.faults["*"] or self.faults[request.path]
        fault, body = faults.pop(0) if faults else None, self.files.get(request.path)
        etag = body is not None and f'"{hashlib.sha1(body).hexdigest()}"'
        status = fault or (404 if body is None else 304 if request.headers.get("If-None-Match") == etag else 200)
        self.requests.append((request.path, status, time.monotonic(), request.headers.get("User-Agent")))
        if fault == "hang":
            await asyncio.sleep(60)
        if fault == "cut":
            response = web.StreamResponse(headers={"Content-Length": str(len(body))})
            await response.prepare(request)
            await response.write(body[: len(body) // 2])
            request.transport.close()
            return response
        if isinstance(fault, dict):
            return web.Response(**fault)
        return web.Response(body=body, headers={"ETag": etag}) if status == 200 else web.Response(status=status)

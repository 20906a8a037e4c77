"""Where JMA publishes its outlook and observations. Paths are relative to an origin, which may be a mirror."""

from datetime import datetime

from criteria.dates import JST
from criteria.jma.urls import JMA_ORIGIN

LATEST_TIME = "/bosai/amedas/data/latest_time.txt"
MAP = "/bosai/amedas/data/map/{}.json"
BLOCK = "/bosai/amedas/data/point/{}.json"
STATION_TABLE = "/bosai/amedas/const/amedastable.json"
STATION_LISTS = "/bosai/amedas/const/amedas_class20_list.json"
AREA_POINTS = "/bosai/common/const/xy.json"


def timeline_path(office: str) -> str:
    return f"/bosai/warning_timeline/data/{office}.json"


def early_notice_path(office: str) -> str:
    return f"/bosai/probability/data/probability/r8/{office}.json"


def map_key(time: datetime) -> str:
    return f"{time.astimezone(JST):%Y%m%d%H%M%S}"


def time_of_map(key: str) -> datetime:
    return datetime.strptime(key, "%Y%m%d%H%M%S").replace(tzinfo=JST)


def block_key(station: str, time: datetime) -> str:
    """The three-hour block that holds a time."""
    local = time.astimezone(JST)
    return f"{station}/{local:%Y%m%d}_{local.hour // 3 * 3:02}"


def timeline_url(area_code: str) -> str:
    return f"{JMA_ORIGIN}/bosai/warning_timeline/#area_type=class20s&area_code={area_code}"


def station_url(station: str | None) -> str:
    return f"{JMA_ORIGIN}/bosai/amedas/" + (f"#amdno={station}" if station else "")

"""The outlook's and the observations' files, as sources."""

from datetime import timedelta

from criteria.jma import urls
from criteria.jma.source import Source
from criteria.weather import paths
from criteria.weather.amedas import read_latest_time, read_map, read_point_block
from criteria.weather.early_notice import read_early_notice, read_subdivisions
from criteria.weather.outlook_reader import read_timeline
from criteria.weather.stations import read_area_points, read_station_lists, read_stations

_MINUTE, _DAY = timedelta(minutes=1), timedelta(days=1)

# Both are issued at set hours, but amended at any.
TIMELINE = Source("time series", paths.timeline_path("{}"), read_timeline, 5 * _MINUTE)
EARLY_NOTICE = Source("early notice", paths.early_notice_path("{}"), read_early_notice, 5 * _MINUTE)
SUBDIVISIONS = Source("subdivisions in area.json", urls.AREA_LIST, read_subdivisions, _DAY)

LATEST_TIME = Source("AMeDAS latest time", paths.LATEST_TIME, read_latest_time, _MINUTE, most_bytes=2**20)
MAP = Source("AMeDAS map", paths.MAP, read_map, 10 * _MINUTE, most_kept=7)  # an hour's, so the snow's is among them
BLOCK = Source("AMeDAS station block", paths.BLOCK, read_point_block, 5 * _MINUTE)
STATION_TABLE = Source("AMeDAS station table", paths.STATION_TABLE, read_stations, _DAY)
AREA_POINTS = Source("areas' points (xy.json)", paths.AREA_POINTS, read_area_points, _DAY)
STATION_LISTS = Source("AMeDAS stations by area", paths.STATION_LISTS, read_station_lists, _DAY)

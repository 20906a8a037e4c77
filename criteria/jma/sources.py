"""The warning feeds, the area list and the tide file, as sources."""

from datetime import timedelta

from criteria.annexes.reader import read_tide_levels
from criteria.catalog import Catalog
from criteria.jma import urls
from criteria.jma.feed import Feed
from criteria.jma.feed_reader import read_feed, read_nationwide, read_update_time
from criteria.jma.source import Source
from criteria.places.area_list import read_area_list
from criteria.text import load_json


def _keep_feed(catalog: Catalog, office: str, fetched: Feed) -> None:
    catalog.save_feed(office, catalog.feed(office).updated(fetched, catalog.clock()))


def _keep_feeds(catalog: Catalog, _: str, feeds: dict[str, Feed]) -> None:
    for office, feed in feeds.items():
        _keep_feed(catalog, office, feed)


WARNINGS = Source("warning feed", urls.feed_path("{}"), read_feed, fresh_for=None, keep=_keep_feed)
NATIONWIDE = Source("nationwide warning feed", urls.feed_path("map"), read_nationwide, fresh_for=None, keep=_keep_feeds)
UPDATE_TIME = Source("warning feed's update time", urls.feed_path("map_time"), read_update_time, fresh_for=None)
AREA_LIST = Source(
    "area.json",
    urls.AREA_LIST,
    lambda content: read_area_list(load_json(content)),
    fresh_for=timedelta(minutes=10),
    imported=True,
)
TIDE_LEVELS = Source(
    "tide_area.json",
    urls.TIDE_LEVELS,
    lambda content: read_tide_levels(load_json(content)),
    fresh_for=timedelta(days=1),
    imported=True,
)

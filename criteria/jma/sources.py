"""The warning feed, the area list and the tide file, as sources."""

from datetime import timedelta

from criteria.annexes.reader import read_tide_levels
from criteria.catalog import Catalog
from criteria.jma import urls
from criteria.jma.feed import Feed, read_feed
from criteria.jma.source import Source
from criteria.places.area_list import read_area_list
from criteria.text import load_json


def _keep_feed(catalog: Catalog, office: str, fetched: Feed) -> None:
    catalog.save_feed(office, catalog.feed(office).updated(fetched))


WARNINGS = Source("warning feed", urls.feed_path("{}"), read_feed, fresh_for=None, keep=_keep_feed)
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

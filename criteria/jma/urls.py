"""Where JMA publishes things. Paths are relative to an origin, which may be a mirror."""

from criteria.places.gazetteer import WARD_PARTS
from criteria.places.model import Area

JMA_ORIGIN = "https://www.jma.go.jp"
CRITERIA_HOME = "/jma/kishou/know/kijun/"
AREA_LIST = "/bosai/common/const/area.json"
TIDE_LEVELS = "/bosai/tidelevel/const/tide_area.json"

_PREFECTURES = (
    "aomori iwate miyagi akita yamagata fukushima ibaraki tochigi gumma saitama chiba tokyo kanagawa niigata toyama "
    "ishikawa fukui yamanashi nagano gifu shizuoka aichi mie shiga kyoto osaka hyogo nara wakayama tottori shimane "
    "okayama hiroshima yamaguchi tokushima kagawa ehime kochi fukuoka saga nagasaki kumamoto oita miyazaki kagoshima"
)
_HOKKAIDO = "wakkanai asahikawa abashiri kushiro muroran sapporo hakodate"
_OKINAWA = "okinawahonto daitojima miyakojima yaeyama"
_PAGES = (
    {f"{code:02}0": page for code, page in enumerate(_PREFECTURES.split(), 2)}
    | {f"{code:03}": page for code, page in enumerate(_HOKKAIDO.split(), 11)}
    | {str(code): page for code, page in enumerate(_OKINAWA.split(), 471)}
)
ALL_PAGES = tuple(_PAGES.values())


def page_of(office: str) -> str:
    """The name of an office's index page, which is also its folder and the unit of its annexes."""
    return _PAGES[office[:3]]


def index_path(page: str) -> str:
    return f"{CRITERIA_HOME}{page}.html"


def table_path(area: Area) -> str:
    return f"{CRITERIA_HOME}{page_of(area.office)}/kijun_{area.code}.pdf"


def annex_path(annex: str, page: str) -> str:
    """An annex's usual name. Names have changed, so the index page's links come first."""
    return f"{CRITERIA_HOME}{page}/{annex.replace('-', '_')}_{page}.csv"


def feed_path(office: str) -> str:
    return f"/bosai/warning/data/r8/{office}.json"


def index_url(area: Area) -> str:
    return JMA_ORIGIN + index_path(page_of(area.office))


def table_url(area: Area) -> str:
    """The area's PDF, or its office's index where the area stands in for a city known to be split."""
    return index_url(area) if area.name in WARD_PARTS else JMA_ORIGIN + table_path(area)


def warnings_url(area: Area) -> str:
    return f"{JMA_ORIGIN}/bosai/warning/#area_type=class20s&area_code={area.code}"

"""What a cell says: its clean text, its footnote marks, and the labels that tables use."""

import re

from criteria.hazards import ALL_KINDS, Hazard, Tier
from criteria.text import squeeze, tidy

MARK = re.compile(r"\*\d{1,2}(?!\d)|※(?:\d{1,2}(?!\d))?")

TIERS = {tier.japanese: tier for tier in Tier}
ROW_LABELS: dict[str, tuple[Hazard, ...]] = {
    **{kind.row_label: (kind.hazard,) for kind in ALL_KINDS if kind.hazard is not Hazard.FLOOD},
    "雪崩": (Hazard.AVALANCHE,),
    **dict.fromkeys(
        ("着氷・着雪", "着氷着雪", "着氷(雪)", "着雪・着氷", "着氷、着雪", "着氷/着雪"),
        (Hazard.ICING, Hazard.SNOW_ACCRETION),
    ),
}
_FULL_NAMES = {kind.japanese: kind.row_label for kind in ALL_KINDS if kind.row_label in ROW_LABELS}
PARENT_LABELS = ("府県予報区", "一次細分区域", "市町村等をまとめた地域")

SURFACE_BASIS, BASIN_BASIS, COMBINED_BASIS = "表面雨量指数基準", "流域雨量指数基準", "複合基準"
# The cell between a hazard and its value, and the hazards that it can belong to.
ELEMENTS: dict[str, tuple[Hazard, ...]] = {
    SURFACE_BASIS: (Hazard.RAIN,),
    BASIN_BASIS: (Hazard.RAIN,),
    COMBINED_BASIS: (Hazard.RAIN,),
    "60分雨量及び土壌雨量指数基準": (Hazard.LANDSLIDE,),
    "土壌雨量指数基準": (Hazard.LANDSLIDE,),
    "水位(高潮予報区間に限る)又は潮位": (Hazard.SURGE,),
    "潮位": (Hazard.SURGE,),
    "平均風速": (Hazard.WIND, Hazard.SNOWSTORM),
    "10分間平均風速": (Hazard.WIND, Hazard.SNOWSTORM),
    "風速": (Hazard.WIND, Hazard.SNOWSTORM),
    "降雪の深さ": (Hazard.SNOW,),
    "降雪量": (Hazard.SNOW,),
    "有義波高": (Hazard.WAVES,),
    "波高": (Hazard.WAVES,),
    "視程": (Hazard.FOG,),
}

_MARKUP = (
    (re.compile(r"<br\s*/?>", re.IGNORECASE), "\n"),
    (re.compile(r"\\(?=[*~_.()\-])|\*\*|&nbsp;"), ""),
    (re.compile(r"(?:<sup>|\$?\^\{)\*?(\d{1,2})(?:</sup>|\}\$?)"), r" *\1 "),
    (re.compile(r"</?sup>"), " "),
    (re.compile(r"[^\S\n]+"), " "),
)
# Slips of the converters. Mending them keeps a new conversion from looking like a revision.
_SLIPS = (("關", "関"), ("以上とまって", "以上まとまって"))
_DASHES_ONLY = re.compile(r"[-ー─━/\\]+")


def clean(cell: str) -> str:
    """Remove markup and typography. Line breaks stay, and a dash alone is an empty cell."""
    text = tidy(cell)
    for pattern, replacement in _MARKUP:
        text = pattern.sub(replacement, text)
    for slip, meant in _SLIPS:
        text = text.replace(slip, meant)
    text = text.strip()
    return "" if _DASHES_ONLY.fullmatch(text) else text


def without_marks(text: str) -> str:
    return " ".join(MARK.sub(" ", text).split())


def label_of(text: str) -> str:
    return squeeze(MARK.sub("", text))


def read_label(text: str) -> str | None:
    """The key in ROW_LABELS of a cell such as 強風, 強風注意報 or 強風(平均風速)."""
    label = label_of(text)
    name, _, bracketed = label.removesuffix(")").partition("(")
    if bracketed in ELEMENTS:
        label = name
    return label if label in ROW_LABELS else _FULL_NAMES.get(label)


def is_label(text: str) -> bool:
    label = label_of(clean(text))
    return label in TIERS or label in ELEMENTS or label in PARENT_LABELS or bool(read_label(label))

"""Which of JMA's forecast areas (府県予報区) a municipality belongs to, known without JMA's area list."""

# JIS codes run by subprefecture, so the towns of one office form a few runs. Cities are listed singly.
_OFFICES_WITHIN_PREFECTURES = {
    "011000": "01214 01511-01520",
    "012000": "01204 01212 01220 01221 01229 01452-01487",
    "013000": "01208 01211 01219 01543-01564",
    "014030": "01207 01631-01649",
    "014100": "01206 01223 01661-01700",
    "015000": "01205 01213 01230 01233 01571-01610",
    "017000": "01202 01236 01331-01371",
    "460040": "46222 46304 46523-46535",
    "472000": "47357 47358",
    "473000": "47214 47375",
    "474000": "47207 47381 47382",
}
_OFFICE_OF = {
    f"{code:05}": office
    for office, runs in _OFFICES_WITHIN_PREFECTURES.items()
    for run in runs.split()
    for code in range(int(run[:5]), int(run[-5:]) + 1)
}
_MAIN_OFFICE = {"01": "016000", "46": "460100", "47": "471000"}

# Offices that are not named after their prefecture.
OFFICE_NAMES = {
    "011000": "宗谷地方",
    "012000": "上川・留萌地方",
    "013000": "網走・北見・紋別地方",
    "014030": "十勝地方",
    "014100": "釧路・根室地方",
    "015000": "胆振・日高地方",
    "016000": "石狩・空知・後志地方",
    "017000": "渡島・檜山地方",
    "460040": "奄美地方",
    "471000": "沖縄本島地方",
    "472000": "大東島地方",
    "473000": "宮古島地方",
    "474000": "八重山地方",
}


def office_of(code: str) -> str:
    """The office code for a JIS code or an area code."""
    return _OFFICE_OF.get(code[:5]) or _MAIN_OFFICE.get(code[:2], code[:2] + "0000")

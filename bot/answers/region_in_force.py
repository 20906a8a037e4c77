"""The warnings in force across a region: each warning once, with the towns that have it."""

from collections import defaultdict
from collections.abc import Sequence

from bot.answers.in_force import doubts_about, stamp_text
from bot.answers.phrases import bracketed
from bot.answers.warning_names import warning_name
from bot.context import Context
from bot.questions.model import Question
from bot.questions.topic import Topic
from bot.reply import Choice, Row, Section
from criteria.hazards import Hazard, Tier
from criteria.jma.feed import Doubt
from criteria.jma.situation import Active, Situation
from criteria.places.model import Area

_MOST_SHOWN_IN_FULL = 3
_MOST_TOWNS_NAMED = 12


def region_name(context: Context, question: Question) -> str:
    """What to call the places asked about, or nothing if they are few enough to show one by one."""
    if len(question.areas) <= _MOST_SHOWN_IN_FULL or not any(mention.whole for mention in question.mentions):
        return ""
    names = context.listed(
        [
            mention.resolution.region if mention.whole and mention.resolution.region else context.place(place)
            for mention in question.mentions
            for place in mention.places[:1]
        ]
    )
    return names + (bracketed(context, context.say("一部を除く", "in part")) if question.without_places else "")


def region_sections(context: Context, situations: Sequence[Situation], topic: Topic) -> list[Section]:
    """What was asked about comes first, and then the most severe."""
    sections = _by_warning(context, situations, topic, is_current=True)
    sections += _by_warning(context, situations, topic, is_current=False)
    quiet = [situation.area for situation in situations if _is_quiet(situation)]
    rows = []
    if quiet:
        has_doubts = any(situation.doubts for situation in situations if _is_quiet(situation))
        apart = context.say("河川の氾濫を除き、", "rivers aside, ") if has_doubts else ""
        rows.append(Row("", apart + context.say(f"{len(quiet)}区域は発表なし", f"none in force in {len(quiet)} areas")))
    if stamps := [stamp for situation in situations for stamp in situation.stamps.values()]:
        latest = max(stamps, key=lambda stamp: stamp.at)
        rows.append(Row(context.say("最新の発表", "latest report"), stamp_text(context, latest)))
    heading = context.say(f"全{len(situations)}区域", f"Of all {len(situations)} areas")
    return [*sections, Section(heading, rows)] if rows else sections


def region_doubts(context: Context, situations: Sequence[Situation], region: str) -> list[str]:
    """One line for all the towns that are in the same doubt."""
    alike: dict[tuple[tuple[Hazard, Doubt], ...], list[Area]] = defaultdict(list)
    for situation in situations:
        alike[tuple(sorted(situation.doubts.items(), key=lambda doubt: doubt[0].value))].append(situation.area)
    return [
        line
        for doubts, areas in alike.items()
        for line in doubts_about(
            context, region if len(areas) == len(situations) else _towns(context, areas), dict(doubts)
        )
    ]


def town_menu(context: Context, situations: Sequence[Situation]) -> list[Choice]:
    """Thresholds and times are one town's, so each is a click away, the worst off first."""
    ordered = sorted(situations, key=lambda situation: -max((item.tier for item in situation.warnings), default=0))
    command = context.say("現在 jma:{}", "now jma:{} --lang en")
    return [Choice(context.place(situation.area), command.format(situation.area.code)) for situation in ordered]


def _by_warning(context: Context, situations: Sequence[Situation], topic: Topic, *, is_current: bool) -> list[Section]:
    areas: dict[str, list[Area]] = defaultdict(list)
    examples: dict[str, Active] = {}
    for situation in situations:
        for warning in situation.warnings if is_current else situation.last_known:
            name = warning_name(context, situation.area, warning)
            areas[name].append(situation.area)
            examples[name] = warning
    asked = {kind.hazard for kind in topic.kinds}
    suffix = "" if is_current else context.say(" ― 最後に確認できた状態", " ― last known state")
    sections = []
    for name in sorted(areas, key=lambda name: (examples[name].hazard not in asked, -examples[name].tier, name)):
        count = context.say(f"{len(areas[name])}区域", f"{len(areas[name])} of {len(situations)} areas")
        kind = examples[name].kind
        # Nobody should have to wonder whether their town is among "the rest" of a warning.
        most = _MOST_TOWNS_NAMED if kind and kind.tier is Tier.ADVISORY else len(situations)
        rows = _by_prefecture(context, areas[name], situations, most)
        sections.append(Section(f"{name} ― {count}{suffix}", rows, kind.tier if kind else None))
    return sections


def _by_prefecture(context: Context, areas: list[Area], situations: Sequence[Situation], most: int) -> list[Row]:
    has_several = len({situation.area.prefecture for situation in situations}) > 1
    groups: dict[str, list[Area]] = defaultdict(list)
    for area in areas:
        groups[area.prefecture].append(area)
    rows = []
    for prefecture, members in groups.items():
        is_all = len(members) == sum(situation.area.prefecture == prefecture for situation in situations) > 1
        everywhere = context.say("すべての区域", "every area")
        rows.append(Row(prefecture if has_several else "", everywhere if is_all else _towns(context, members, most)))
    return rows


def _towns(context: Context, areas: Sequence[Area], most: int = _MOST_TOWNS_NAMED) -> str:
    names = context.say("、", ", ").join(context.short(area) for area in areas[:most])
    more = len(areas) - most
    return names + (bracketed(context, context.say(f"ほか{more}区域", f"{more} more")) if more > 0 else "")


def _is_quiet(situation: Situation) -> bool:
    return not situation.warnings and not situation.last_known and situation.doubts.keys() <= {Hazard.FLOOD}

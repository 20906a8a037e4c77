"""Say which of JMA's files is away, stale or in an unknown shape."""

from typing import Any

from bot.answers.weather.times import clock_time
from bot.context import Context, Phrase
from bot.reply import Reply
from criteria.errors import UnreadableDocumentError
from criteria.jma.source import Source
from criteria.places.model import Area
from criteria.weather import paths, sources
from criteria.weather.assembly import Assembly, Trouble

_OBSERVATIONS = ("アメダスの観測値", "the AMeDAS observations")
_NAMES: dict[Source[Any], Phrase] = {
    sources.TIMELINE: ("見通し（時系列情報）", "the outlook (time series)"),
    sources.EARLY_NOTICE: ("早期注意情報（警報級の可能性）", "the early notice"),
    sources.SUBDIVISIONS: ("早期注意情報の区域の一覧", "the early notice's list of areas"),
    sources.LATEST_TIME: _OBSERVATIONS,
    sources.MAP: _OBSERVATIONS,
    sources.BLOCK: ("アメダスの過去数時間の観測値", "the last hours' AMeDAS observations"),
    sources.STATION_TABLE: ("アメダスの観測所一覧", "the AMeDAS station table"),
    sources.AREA_POINTS: ("区域の位置の一覧", "the list of areas' positions"),
    sources.STATION_LISTS: ("区域ごとのアメダスの一覧", "the list of AMeDAS stations by area"),
}


def add_troubles(context: Context, assembly: Assembly, reply: Reply) -> None:
    """The causes are in English, so a Japanese reply keeps them for `--json`."""
    sentences = dict.fromkeys(_sentence(context, assembly, trouble) for trouble in assembly.troubles)
    reply.notes += [sentence for sentence in sentences if sentence not in reply.notes]
    if assembly.troubles:
        causes = [{"path": trouble.file.path, "cause": str(trouble.error)} for trouble in assembly.troubles]
        reply.data["troubles"] = causes


def _sentence(context: Context, assembly: Assembly, trouble: Trouble) -> str:
    name = context.say(*_NAMES[trouble.file.source])
    if trouble.file.source is sources.MAP:
        # The snow's map may be away while the latest is not.
        time = clock_time(context, paths.time_of_map(trouble.file.key), assembly.now.date())
        name = context.say(f"{time}の{name}", f"{name} of {time}")
    if isinstance(trouble.error, UnreadableDocumentError):
        text = context.say(f"⚠ {name}は、形式が想定と異なり読み取れません。", f"⚠ Cannot read {name}: {trouble.error}.")
    else:
        text = context.say(f"⚠ {name}を気象庁から取得できません。", f"⚠ Cannot get {name} from JMA: {trouble.error}.")
    if trouble.kept_from:
        when = clock_time(context, trouble.kept_from, assembly.now.date())
        text += context.say(f"{when}に取得した内容を示しています。", f" This is the copy of {when}.")
    return text


def what_next(context: Context, area: Area, *, is_away: bool) -> str:
    """For a reply that has nothing to show."""
    criteria = f"{context.asker.prefix} {area.prefecture}{area.name}"
    advice = context.say(f"基準は {criteria} で調べられます。", f"For the criteria, try: {criteria}")
    if not is_away:
        return advice
    if not context.online:
        return (
            context.say("オフラインで動作中のため、気象庁から取得できません。", "The bot is running offline. ") + advice
        )
    return (
        context.say("少し待ってもう一度試すか、リンク先で確認してください。", "Try again shortly, or follow the link. ")
        + advice
    )

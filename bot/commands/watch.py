"""`watch`: relay JMA's warnings to the channel, or hold a station's readings against the team's own limit."""

from dataclasses import replace
from functools import partial
from typing import NamedTuple

from bot.answers.citation import cite
from bot.answers.evidence import Evidence
from bot.answers.weather.readings import assembly_for
from bot.channels.channel import Channel
from bot.channels.describing import BOTH_WINDS, watched_warnings
from bot.channels.model import WATCH as WATCH_KIND
from bot.channels.model import WINDS, Subscription, with_snowy_wind
from bot.channels.registering import MOST_SUBSCRIPTIONS, register
from bot.channels.reported import after_changing
from bot.channels.setting_limits import LIMIT_MEASURES, WantedLimit, limit_rules, nearest_readings, wanted_limit
from bot.channels.team_notes import check_team_words, with_typed_words
from bot.command import Command, Needs, Syntax
from bot.commands.post import MOST_POSTED
from bot.context import Context, RefusalError
from bot.gathering import Wants
from bot.questions.cues import NARROWING, Cue, Sign
from bot.questions.model import Ask, Question, TeamWords, Topic
from bot.reply import Reply, Status
from criteria.hazards import Hazard, Tier
from criteria.jma.sources import AREA_LIST
from criteria.places.model import Area
from criteria.weather.measures import SNOW_DEPTH
from criteria.weather.observations import measures_for

_MOST_WITH_VALUES = 3  # towns whose thresholds the confirmation shows


class WatchRequest(NamedTuple):
    areas: tuple[Area, ...]
    topic: Topic | None  # None: only limits were asked for
    limits: tuple[WantedLimit, ...]
    words: TeamWords


def _request(context: Context, question: Question) -> WatchRequest:
    check_team_words(context, question.team)
    limits = tuple(dict.fromkeys(wanted_limit(context, reading) for reading in question.readings))
    topic = question.topic if question.topic.is_named or not limits else None
    if topic and not topic.floors(Tier.WARNING):
        reason = context.say("通知する警報・注意報が残りません", "That leaves no warning to relay")
        raise RefusalError(reason, WATCH.suggest(context))
    if not topic and question.topic.zones.named not in ((), ("陸上",)):
        reason = context.say(
            "チームの基準は陸上の観測所で判定するため、区域は指定できません", "A limit is judged at a station on land"
        )
        raise RefusalError(reason, context.example("監視 茅ヶ崎市 風速10m以上", "watch chigasaki wind at least 10 m/s"))
    return WatchRequest(question.areas, topic, limits, question.team)


def _without_implied_hazards(question: Question) -> Question:
    """風速 names the wind, but asks for none of JMA's warnings."""
    limited = filter(None, (LIMIT_MEASURES.get(reading.quantity) for reading in question.readings))
    quantities = {measure.quantity for measure in limited}

    def is_implied(ask: Ask) -> bool:
        measures = {*measures_for([ask.hazard], None), *([SNOW_DEPTH] if ask.hazard is Hazard.SNOW else [])}
        return not ask.tier and any(measure.quantity in quantities for measure in measures)

    asks = tuple(ask for ask in question.topic.asks if not is_implied(ask))
    return replace(question, topic=question.topic._replace(asks=asks))


def _wants(context: Context, request: WatchRequest) -> Wants:
    nearest_readings(context, assembly := assembly_for(context), request.areas, request.limits)
    # The feed speaks of a split city's parts only. Many towns' tables are fetched behind, once the watch stands.
    files = assembly.files if context.catalog.gazetteer.has_area_list else [*assembly.files, AREA_LIST.file()]
    return Wants(request.areas if len(request.areas) <= _MOST_WITH_VALUES else (), files)


def _ruled_out(topic: Topic) -> set[Hazard]:
    return {ask.hazard for ask in topic.without} - topic.floors(Tier.WARNING).keys()


def _wanted(context: Context, area: Area, topic: Topic) -> Subscription:
    unwanted = with_snowy_wind(_ruled_out(topic)) - set(topic.hazards)
    floors = {hazard.value: int(tier) for hazard, tier in topic.floors(Tier.WARNING).items() if hazard not in unwanted}
    named, _, without = topic.zones
    zones = {hazard: [list(named), list(without)] for hazard in floors} if named or without else None
    return Subscription(WATCH_KIND, area.code, floors, context.english, context.asker.user, zones=zones)


def _merged(topic: Topic, held: Subscription, new: Subscription) -> Subscription:
    """The hazards that were named take their new terms, those ruled out go, and the rest stay."""
    if held.kind != WATCH_KIND:
        return held
    replaced = {*new.hazards, *with_snowy_wind(_ruled_out(topic))}
    hazards = {name: tier for name, tier in held.hazards.items() if name not in replaced} | new.hazards
    zones = {name: own for name, own in (held.zones or {}).items() if name not in replaced} | (new.zones or {})
    if (hazards, zones or None) == (held.hazards, held.zones):
        return held
    return after_changing(held, held._replace(hazards=hazards, zones=zones or None, english=new.english))


async def _watch(context: Context, request: WatchRequest, channel: Channel) -> Reply:
    areas, topic, limits, words = request
    watches = [_wanted(context, area, topic) for area in areas] if topic else []
    confirmation = _confirmation(context, areas, watches)
    if topic and _ruled_out(topic) & set(WINDS) == {Hazard.SNOWSTORM} and Hazard.WIND in watches[0].floors:
        confirmation.lead.append(context.say(*BOTH_WINDS))
    rules = watches + limit_rules(
        context, nearest_readings(context, assembly_for(context), areas, limits), confirmation
    )
    rules = await with_typed_words(context, rules, words)
    return await register(context, channel, rules, confirmation, merge=partial(_merged, topic or Topic()))


def _confirmation(context: Context, areas: tuple[Area, ...], watches: list[Subscription]) -> Reply:
    if watches:
        title = context.say("警報・注意報の通知を登録しました", "Now relaying JMA's warnings here")
    else:
        title = context.say("チームの基準を登録しました", "Your team's limit is set")
    caution = context.say(
        "通知は遅れたり止まったりすることがあります。避難の判断は気象庁と自治体の情報に従ってください。",
        "Relaying can be late or fail; follow JMA and your municipality.",
    )
    reply = Reply(Status.OK, title, notes=[caution], areas=list(areas))
    if 0 < len(watches) <= _MOST_WITH_VALUES:
        evidence = Evidence(context)
        evidence.rests_on_tables = False
        reply.sections = [watched_warnings(evidence, *pair) for pair in zip(areas, watches, strict=True)]
        cite(evidence, reply)
    if not context.online:
        reply.lead.append(
            context.say(
                "⚠ このボットはオフライン設定のため、今は通知できません。",
                "⚠ This bot is set to offline, so it cannot relay for now.",
            )
        )
    return reply


WATCH = Command(
    "watch",
    "監視",
    summary=("警報や、チームの基準を通知", "Relay JMA's warnings, or your own limit"),
    example=("茅ヶ崎市 注意報以上", "chigasaki advisory"),
    more_examples=(
        (
            ("茅ヶ崎市 暴風警報 @here メモ:自宅待機", "chigasaki storm @here note:stay home"),
            ("メンションとメモ付きで", "With a mention and a note"),
        ),
        (("茅ヶ崎市 風速10m以上", "chigasaki wind at least 10 m/s"), ("チームの基準で", "By your team's own limit")),
    ),
    syntax=Syntax(
        tiers_are_floors=True,
        sets_limits=True,
        takes_note=True,
        signs=(Sign(Cue.NOTIFY, unless=Cue.STOP | Cue.REPEAT | Cue.MEANING, strength=80),),
        takes=Cue.NOTIFY | Cue.VALUE | NARROWING | Cue.WAS_ISSUED | Cue.LIFTED,
    ),
    needs=Needs(most_places=MOST_POSTED, channel=True, manager=True, most_in_regions=MOST_SUBSCRIPTIONS),
    refine=_without_implied_hazards,
    request=_request,
    wants=_wants,
    act=_watch,
)

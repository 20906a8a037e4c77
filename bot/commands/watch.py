"""`watch`: relay JMA's warnings to the channel."""

from functools import partial
from typing import NamedTuple

from bot.answers.citation import cite
from bot.answers.evidence import Evidence
from bot.channels.channel import Channel
from bot.channels.describing import watched_warnings
from bot.channels.model import WATCH as WATCH_KIND
from bot.channels.model import Subscription
from bot.channels.registering import MOST_SUBSCRIPTIONS, register
from bot.channels.reported import after_changing
from bot.command import Command, Needs, Syntax
from bot.commands.post import MOST_POSTED
from bot.context import Context, RefusalError
from bot.gathering import Wants, wants_criteria
from bot.questions.cues import NARROWING, Cue, Sign
from bot.questions.model import Question, Topic
from bot.reply import Reply, Status
from criteria.hazards import Tier
from criteria.jma.sources import AREA_LIST
from criteria.places.model import Area

_MOST_WITH_VALUES = 3  # towns whose thresholds the confirmation shows


class WatchRequest(NamedTuple):
    areas: tuple[Area, ...]
    topic: Topic


def _request(context: Context, question: Question) -> WatchRequest:
    if not question.topic.floors(Tier.WARNING):
        reason = context.say("通知する警報・注意報が残りません", "That leaves no warning to relay")
        raise RefusalError(reason, WATCH.suggest(context))
    return WatchRequest(question.areas, question.topic)


def _wants(context: Context, request: WatchRequest) -> Wants:
    # Many towns' tables are fetched behind, once the watch stands.
    wants = wants_criteria(context, request) if len(request.areas) <= _MOST_WITH_VALUES else Wants()
    if context.catalog.gazetteer.has_area_list:
        return wants
    return wants._replace(files=[*wants.files, AREA_LIST.file()])  # the feed speaks of a split city's parts only


def _wanted(context: Context, area: Area, topic: Topic) -> Subscription:
    floors = {hazard.value: int(tier) for hazard, tier in topic.floors(Tier.WARNING).items()}
    named, _, without = topic.zones
    zones = {hazard: [list(named), list(without)] for hazard in floors} if named or without else None
    return Subscription(WATCH_KIND, area.code, floors, context.english, context.asker.user, zones=zones)


def _merged(topic: Topic, held: Subscription, new: Subscription) -> Subscription:
    """The hazards that were named take their new terms, those ruled out go, and the rest stay."""
    replaced = {*new.hazards, *(ask.hazard for ask in topic.without)}
    hazards = {name: tier for name, tier in held.hazards.items() if name not in replaced} | new.hazards
    zones = {name: own for name, own in (held.zones or {}).items() if name not in replaced} | (new.zones or {})
    if (hazards, zones or None) == (held.hazards, held.zones):
        return held
    return after_changing(held, held._replace(hazards=hazards, zones=zones or None, english=new.english))


async def _watch(context: Context, request: WatchRequest, channel: Channel) -> Reply:
    wanted = [_wanted(context, area, request.topic) for area in request.areas]
    title = context.say("警報・注意報の通知を登録しました", "Now relaying JMA's warnings here")
    caution = context.say(
        "通知は遅れたり止まったりすることがあります。避難の判断は気象庁と自治体の情報に従ってください。",
        "Relaying can be late or fail; follow JMA and your municipality.",
    )
    confirmation = Reply(Status.OK, title, notes=[caution], areas=list(request.areas))
    evidence = Evidence(context)
    evidence.rests_on_tables = False
    if len(wanted) <= _MOST_WITH_VALUES:
        confirmation.sections = [watched_warnings(evidence, *pair) for pair in zip(request.areas, wanted, strict=True)]
        cite(evidence, confirmation)
    if not context.online:
        confirmation.lead.append(
            context.say(
                "⚠ このボットはオフライン設定のため、今は通知できません。",
                "⚠ This bot is set to offline, so it cannot relay for now.",
            )
        )
    return await register(context, channel, wanted, confirmation, merge=partial(_merged, request.topic))


WATCH = Command(
    "watch",
    "監視",
    summary=("警報の発表・解除を通知", "Relay JMA's warnings here"),
    example=("茅ヶ崎市 注意報以上", "chigasaki advisory"),
    syntax=Syntax(
        tiers_are_floors=True,
        signs=(Sign(Cue.NOTIFY, unless=Cue.STOP | Cue.REPEAT, strength=80),),
        takes=Cue.NOTIFY | NARROWING | Cue.WAS_ISSUED | Cue.LIFTED,
    ),
    needs=Needs(most_places=MOST_POSTED, channel=True, manager=True, most_in_regions=MOST_SUBSCRIPTIONS),
    request=_request,
    wants=_wants,
    act=_watch,
)

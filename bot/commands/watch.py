"""`watch`: relay JMA's warnings to the channel."""

from typing import NamedTuple

from bot.answers.in_force import river_caveat
from bot.channels.channel import Channel
from bot.channels.model import WATCH as WATCH_KIND
from bot.channels.model import Subscription
from bot.channels.registering import MOST_SUBSCRIPTIONS, register
from bot.channels.relay import is_wanted
from bot.command import Command, Needs, Syntax
from bot.commands.post import MOST_POSTED
from bot.context import Context, RefusalError
from bot.gathering import Wants, wants_criteria
from bot.questions.cues import NARROWING, Cue, Sign
from bot.questions.model import Question, Topic
from bot.reply import Reply, Status
from criteria.hazards import Hazard, Tier
from criteria.jma.feed import InForce
from criteria.jma.sources import AREA_LIST
from criteria.places.model import Area


class WatchRequest(NamedTuple):
    areas: tuple[Area, ...]
    topic: Topic


def _request(context: Context, question: Question) -> WatchRequest:
    if question.topic.hazards == [Hazard.FLOOD]:
        raise RefusalError(river_caveat(context), context.example("監視 茅ヶ崎市 大雨", "watch chigasaki rain"))
    return WatchRequest(question.areas, question.topic)


def _wants(context: Context, request: WatchRequest) -> Wants:
    wants = wants_criteria(context, request)
    if context.catalog.gazetteer.has_area_list:
        return wants
    return wants._replace(files=[*wants.files, AREA_LIST.file()])  # the feed speaks of a split city's parts only


def _floors(topic: Topic) -> dict[str, int]:
    floors = {hazard.value: int(tier) for hazard, tier in topic.floors(Tier.WARNING).items()}
    floors.pop(Hazard.FLOOD, None)
    return floors


def _with_new_floors(held: Subscription, new: Subscription) -> Subscription:
    if (hazards := held.hazards | new.hazards) == held.hazards:
        return held
    # Forgetting what the old floors hid lets the next poll post it, if it is wanted now.
    heard = held.last_reported and {
        key: warning for key, warning in held.last_reported.items() if is_wanted(InForce(**warning), held.floors)
    }
    return held._replace(hazards=hazards, english=new.english, last_reported=heard)


async def _watch(context: Context, request: WatchRequest, channel: Channel) -> Reply:
    floors = _floors(request.topic)
    wanted = [
        Subscription(WATCH_KIND, area.code, floors, context.english, context.asker.user) for area in request.areas
    ]
    title = context.say("警報・注意報の通知を登録しました", "Now relaying JMA's warnings here")
    caution = context.say(
        "通知は遅れたり止まったりすることがあります。避難の判断は気象庁と自治体の情報に従ってください。",
        " Relaying can be late or fail; follow JMA and your municipality.",
    )
    confirmation = Reply(Status.OK, title, notes=[river_caveat(context) + caution], areas=list(request.areas))
    if not context.online:
        confirmation.lead.append(
            context.say(
                "⚠ このボットはオフライン設定のため、今は通知できません。",
                "⚠ This bot is set to offline, so it cannot relay for now.",
            )
        )
    return await register(context, channel, wanted, confirmation, merge=_with_new_floors)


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

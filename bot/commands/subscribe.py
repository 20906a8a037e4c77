"""`subscribe`: post a summary on a schedule."""

from itertools import islice
from typing import NamedTuple

from bot.answers.in_force import moment
from bot.answers.side_by_side import kinds_asked
from bot.channels.channel import Channel
from bot.channels.model import SUMMARY, Subscription
from bot.channels.registering import register
from bot.channels.schedule import Schedule, ScheduleError, parse_schedule, split_schedule
from bot.command import Command, Needs, Syntax
from bot.commands.post import MOST_POSTED
from bot.context import Context, RefusalError
from bot.gathering import wants_criteria
from bot.questions.cues import Cue, Sign
from bot.questions.model import Ask, Question, Topic
from bot.reply import Reply, Row, Section, Status
from criteria.places.model import Area


class SubscribeRequest(NamedTuple):
    areas: tuple[Area, ...]
    topic: Topic
    schedule: Schedule


def _request(context: Context, question: Question) -> SubscribeRequest:
    try:
        schedule = parse_schedule(question.argument, context.catalog.clock())
    except ScheduleError as error:
        reason = context.say("投稿する日時を読み取れません", "Cannot read the schedule")
        forms = context.say(
            f"{error.japanese}毎朝8時、平日7:30、月水金 6時と15時、第1月曜、3時間おき のように指定します。",
            f"{error.english} Write daily 8:00, weekdays 7:30, mon and thu 6am, first monday, or every 3 hours. ",
        )
        raise RefusalError(reason, forms + SUBSCRIBE.suggest(context)) from None
    return SubscribeRequest(question.areas, question.topic, schedule)


async def _subscribe(context: Context, request: SubscribeRequest, channel: Channel) -> Reply:
    areas, topic, schedule = request
    asks = topic.asks if not (topic.tiers or topic.without) else [Ask(*kind) for kind in kinds_asked(topic)]
    times = list(islice(schedule.times_after(context.catalog.clock()), 3))
    wanted = Subscription(
        kind=SUMMARY,
        areas=" ".join(area.code for area in areas),
        hazards=[[hazard.value, tier and int(tier)] for hazard, tier in asks],
        english=context.english,
        created_by=context.asker.user,
        cron=schedule.cron,
        skips_holidays=schedule.skips_holidays,
        next_due=times[0].timestamp(),
    )
    coming = Section(
        context.say("次回からの予定（日本時間）", "Next three posts"),
        [Row("", moment(context, time)) for time in times],
    )
    title = context.say("定期投稿を登録しました", "Subscribed to a scheduled summary")
    confirmation = Reply(Status.OK, title, sections=[coming], areas=list(areas))
    return await register(context, channel, [wanted], confirmation, merge=lambda held, _: held)


SUBSCRIBE = Command(
    "subscribe",
    "購読",
    summary=("まとめを定期投稿", "Post a summary on a schedule"),
    example=("茅ヶ崎市 強風 毎週月曜 8:00", "chigasaki gale every monday 8:00"),
    syntax=Syntax(
        argument=split_schedule,
        signs=(Sign(Cue.REPEAT, unless=Cue.STOP, strength=85), Sign(Cue.NAMED, strength=85)),
        takes=Cue.NOTIFY | Cue.REPEAT | Cue.EXCEPTION | Cue.PLACE_EXCEPTION,
    ),
    needs=Needs(most_places=MOST_POSTED, channel=True, manager=True),
    request=_request,
    wants=wants_criteria,
    act=_subscribe,
)

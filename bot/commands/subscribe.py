"""`subscribe`: post the criteria on a schedule, or a check of the warnings, the outlook and the observations."""

import re
from collections.abc import Sequence
from itertools import islice
from typing import NamedTuple

from bot.answers.in_force import moment
from bot.answers.side_by_side import kinds_asked
from bot.channels.channel import Channel
from bot.channels.model import SUMMARY, Subscription
from bot.channels.registering import register
from bot.channels.schedule import Schedule, ScheduleError, parse_schedule, split_schedule
from bot.channels.team_notes import check_team_words, with_typed_words
from bot.channels.team_rules import Check, Checks
from bot.command import Command, Needs, Syntax
from bot.commands.post import MOST_POSTED
from bot.context import Context, RefusalError
from bot.gathering import Wants, wants_criteria
from bot.questions.cues import Cue, Sign
from bot.questions.model import Ask, Question, TeamWords, Topic
from bot.reply import Reply, Row, Section, Status
from criteria.hazards import Tier
from criteria.places.model import Area

_ONLY_IF = r"(?:発表(?:中|時)|出てい?る)(?:の?(?:とき|時|場合))?(?:のみ|だけ)|(?:出|発表され)てい?(?:たら|れば)"
_ONLY_IF += r"|\b(?:only )?(?:if|when) in force\b"
_DAYS_AHEAD = (
    "(?:明日|あす|翌日|次の日|今日|今夜|今週|その週|週間|週明け|(?<!毎)週末(?=の|見))"  # an outlook covers them all
)
_OUTLOOK = "(?:見通し|見込み|警報級?の可能性|早期注意情報)"
_PARTS = {
    Check.NOW: r"現在|発表状況|発表中|(?:出|発表され)てい?るか(?:どうか)?|\bnow\b",
    Check.OUTLOOK: rf"(?:{_DAYS_AHEAD}の? ?)?{_OUTLOOK}(?: ?{_DAYS_AHEAD})?|\boutlook\b",
    Check.OBSERVED: r"観測値?|実況|アメダス|\bobserved\b|\bobservations?\b",
}
_CHECK_WORD = rf"(?:{_ONLY_IF}|{'|'.join(_PARTS.values())})(?!の?(?:発表)?基準|所)"
_MOST_WAITED_FOR = 3  # a check's tables are otherwise fetched behind


class SubscribeRequest(NamedTuple):
    areas: tuple[Area, ...]
    topic: Topic
    schedule: Schedule
    checks: Checks | None  # None: the criteria
    words: TeamWords


def _split(text: str) -> tuple[str, str]:
    """The schedule and what it is to post, and the rest."""
    named = dict.fromkeys(word if word.isascii() else _usual_name(word) for word in re.findall(_CHECK_WORD, text))
    schedule, rest = split_schedule(re.sub(r"(?<=\d)じ", "時", re.sub(_CHECK_WORD, " ", text)))
    return " ".join([*named, re.sub("に(?= |$)", "", schedule)]), rest


def _usual_name(word: str) -> str:
    names = {Check.NOW: "現在", Check.OUTLOOK: "見通し", Check.OBSERVED: "観測"}
    return next((name for part, name in names.items() if re.fullmatch(_PARTS[part], word)), word)


def _checks_in(argument: str) -> Checks | None:
    only_if = bool(re.search(_ONLY_IF, argument))
    parts = tuple(
        part for part, words in _PARTS.items() if re.search(words, argument) or (only_if and part is Check.NOW)
    )
    return Checks(parts=parts, only_if_in_force=only_if) if parts else None


def _request(context: Context, question: Question) -> SubscribeRequest:
    check_team_words(context, question.team)
    try:
        schedule = parse_schedule(re.sub(_CHECK_WORD, "", question.argument).strip(), context.catalog.clock())
    except ScheduleError as error:
        reason = context.say("投稿する日時を読み取れません", "Cannot read the schedule")
        forms = context.say(
            f"{error.japanese}毎朝8時、平日7:30、月水金 6時と15時、第1月曜、3時間おき のように指定します。",
            f"{error.english} Write daily 8:00, weekdays 7:30, mon and thu 6am, first monday, or every 3 hours. ",
        )
        raise RefusalError(reason, forms + SUBSCRIBE.suggest(context)) from None
    return SubscribeRequest(question.areas, question.topic, schedule, _checks_in(question.argument), question.team)


def _wants(context: Context, request: SubscribeRequest) -> Wants:
    return Wants() if request.checks and len(request.areas) > _MOST_WAITED_FOR else wants_criteria(context, request)


def _asks(topic: Topic, checks: Checks | None) -> Sequence[Ask]:
    """In a check, a tier means itself and those above, as in a watch."""
    if checks:
        return [Ask(*floor) for floor in topic.floors(Tier.ADVISORY).items()] if topic.is_named else []
    return topic.asks if not (topic.tiers or topic.without) else [Ask(*kind) for kind in kinds_asked(topic)]


async def _subscribe(context: Context, request: SubscribeRequest, channel: Channel) -> Reply:
    areas, topic, schedule, checks, words = request
    times = list(islice(schedule.times_after(context.catalog.clock()), 3))
    wanted = Subscription(
        kind=SUMMARY,
        areas=" ".join(area.code for area in areas),
        hazards=[[hazard.value, tier and int(tier)] for hazard, tier in _asks(topic, checks)],
        english=context.english,
        created_by=context.asker.user,
        cron=schedule.cron,
        skips_holidays=schedule.skips_holidays,
        next_due=times[0].timestamp(),
        checks=checks.model_dump(mode="json") if checks else None,
    )
    coming = Section(
        context.say("次回からの予定（日本時間）", "Next three posts"),
        [Row("", moment(context, time)) for time in times],
    )
    title = context.say("定期投稿を登録しました", "Subscribed to a scheduled summary")
    confirmation = Reply(Status.OK, title, sections=[coming], areas=list(areas))
    if checks and checks.only_if_in_force:
        confirmation.notes.append(
            context.say(
                "発表中のものがあるときと、確認できなかったときだけ投稿します。",
                "It posts only when something is in force, or when that cannot be found out.",
            )
        )
    return await register(
        context, channel, await with_typed_words(context, [wanted], words), confirmation, merge=lambda held, _: held
    )


SUBSCRIBE = Command(
    "subscribe",
    "購読",
    summary=("まとめを定期投稿", "Post a summary on a schedule"),
    example=("茅ヶ崎市 強風 毎週月曜 8:00", "chigasaki gale every monday 8:00"),
    more_examples=(
        (("荒川区 現在 平日6:00", "arakawa now weekdays 6:00"), ("発表状況を定期投稿", "Post what is in force")),
    ),
    syntax=Syntax(
        argument=_split,
        emergency_is_general=True,
        takes_note=True,
        signs=(Sign(Cue.REPEAT, unless=Cue.STOP, strength=85), Sign(Cue.NAMED, strength=85)),
        takes=Cue.NOTIFY | Cue.REPEAT | Cue.EXCEPTION | Cue.PLACE_EXCEPTION,
        sets_aside=Cue.PRESENT | Cue.TODAY | Cue.AHEAD,  # in a wish, they chose what is posted
    ),
    needs=Needs(most_places=MOST_POSTED, channel=True, manager=True),
    request=_request,
    wants=_wants,
    act=_subscribe,
)

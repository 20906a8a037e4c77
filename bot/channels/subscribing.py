"""From a subscribe or watch command to stored subscriptions and their confirmation."""

from itertools import islice

from sqlalchemy import Connection

from bot.answers.in_force import moment, river_caveat
from bot.channels import announcements, listing, schema, subscriptions
from bot.channels.outbox import Priority
from bot.channels.relay import is_wanted
from bot.channels.schedule import read_schedule
from bot.channels.subscriptions import SUMMARY, WATCH, Subscription
from bot.context import ChannelRef, Context, RefusalError
from bot.questions.model import Ask, Question
from bot.reply import Reply, Row, Section, Status
from criteria.hazards import Hazard, Tier
from criteria.jma.feed import InForce

MOST_SUBSCRIPTIONS = 50


def wanted_watches(context: Context, question: Question) -> list[Subscription]:
    if question.hazards == [Hazard.FLOOD]:
        raise RefusalError(river_caveat(context), context.example("監視 茅ヶ崎市 大雨", "watch chigasaki rain"))
    floors = {hazard.value: int(question.tier or Tier.WARNING) for hazard in Hazard if not question.asks}
    # A hazard that is named but has no tier so high, such as fog, is watched at its highest.
    floors |= {hazard.value: int(min(tier or Tier.WARNING, hazard.tiers[-1])) for hazard, tier in question.asks}
    floors.pop(Hazard.FLOOD, None)
    return [Subscription(WATCH, area.code, floors, context.english, context.asker.user) for area in question.areas]


def wanted_summary(context: Context, question: Question, example: str) -> Subscription:
    now = context.catalog.clock()
    if not (schedule := read_schedule(question.argument, now)):
        forms = context.say(
            "毎朝8時、平日7:30、毎週月曜 8:00、毎月1日、cron 0 8 * * 1 のように指定します。",
            "Write daily 8:00, weekdays 7:30, every monday 8am, monthly 1st, or cron 0 8 * * 1. ",
        )
        raise RefusalError(context.say("投稿する日時を読み取れません", "Cannot read the schedule"), forms + example)
    asks = question.asks or [Ask(hazard, question.tier) for hazard in Hazard if question.tier in hazard.tiers]
    hazards = [[hazard.value, tier and int(tier)] for hazard, tier in asks]
    codes = " ".join(area.code for area in question.areas)
    return Subscription(
        SUMMARY,
        codes,
        hazards,
        context.english,
        context.asker.user,
        *schedule,
        next(schedule.times_after(now)).timestamp(),
    )


def store(
    connection: Connection, context: Context, ref: ChannelRef, wanted: list[Subscription], *, rehearse: bool
) -> int:
    """Add or update subscriptions, and say how many differ from what the channel has."""
    # What is announced from now on is measured from the criteria as they are now.
    announcements.announce(connection, context.catalog, {code for new in wanted for code in new.codes})
    channel_id = subscriptions.lock_channel(connection, ref)
    held = subscriptions.in_channel(connection, channel_id)
    twins = [next((old for old in held if old.is_twin_of(new)), None) for new in wanted]
    if len(held) + twins.count(None) > MOST_SUBSCRIPTIONS:
        raise RefusalError(
            context.say(
                f"登録は1チャンネルにつき{MOST_SUBSCRIPTIONS}件までです",
                f"At most {MOST_SUBSCRIPTIONS} subscriptions a channel",
            ),
            context.say("不要なものを解除してください。", "Remove one first. ") + context.example("一覧", "list"),
        )
    pairs = [
        (old, new)
        for old, new in zip(twins, wanted, strict=True)
        if not old or (new.kind == WATCH and old.hazards | new.hazards != old.hazards)
    ]
    if not rehearse:
        resume(connection, ref)
        for old, new in pairs:
            if old:
                # Forgetting what the old floors hid lets the next poll post it, if it is wanted now.
                heard = old.told and {
                    key: told for key, told in old.told.items() if is_wanted(InForce(**told), old.floors)
                }
                subscriptions.change(
                    connection, old, hazards=old.hazards | new.hazards, english=new.english, told=heard
                )
            else:
                subscriptions.add(connection, new._replace(channel_id=channel_id))
    return len(pairs)


def resume(connection: Connection, ref: ChannelRef) -> None:
    """Warnings that waited in a paused channel are stale; it hears of those in force afresh."""
    if (channel := subscriptions.find_channel(connection, ref)) and channel.paused:
        stale = (schema.outbox.c.channel_id == channel.id) & (schema.outbox.c.priority == int(Priority.WARNING))
        connection.execute(schema.outbox.delete().where(stale))
        subscriptions.update_channel(connection, channel.id, paused=None, feed_down=False)
        for subscription in subscriptions.in_channel(connection, channel.id):
            subscriptions.change(connection, subscription, told=None)


def confirmation(context: Context, wanted: list[Subscription], *, is_new: bool) -> Reply:
    first = wanted[0]
    if not is_new:
        title = context.say("すでに登録されています", "Already subscribed")
    elif first.kind == WATCH:
        title = context.say("警報・注意報の通知を登録しました", "Now relaying JMA's warnings here")
    else:
        title = context.say("定期投稿を登録しました", "Subscribed to a scheduled summary")
    reply = Reply(Status.OK, title, sections=[Section("", [listing.describe(context, item) for item in wanted])])
    if first.kind == SUMMARY:
        times = [moment(context, time) for time in islice(first.schedule.times_after(context.catalog.clock()), 3)]
        reply.sections.append(
            Section(context.say("次回からの予定（日本時間）", "Next three posts"), [Row("", time) for time in times])
        )
    else:
        reply.notes.append(
            river_caveat(context)
            + context.say(
                "通知は遅れたり止まったりすることがあります。避難の判断は気象庁と自治体の情報に従ってください。",
                " Relaying can be late or fail; follow JMA and your municipality.",
            )
        )
        if not context.online:
            reply.lead.append(
                context.say(
                    "⚠ このボットはオフライン設定のため、今は通知できません。",
                    "⚠ This bot is set to offline, so it cannot relay for now.",
                )
            )
    reply.notes.append(
        context.say(f"確認と解除：{context.asker.prefix} 一覧", f"To review or remove: {context.asker.prefix} list")
    )
    return reply

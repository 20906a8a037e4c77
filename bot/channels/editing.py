"""Remove subscriptions and set a channel's town. The channel is told, in the same transaction, who did it."""

from dataclasses import replace

from sqlalchemy import Connection

from bot.answers.look_up import SUMMARY_HAZARDS
from bot.channels import listing, outbox, subscriptions
from bot.channels.outbox import Priority
from bot.channels.subscriptions import WATCH, Subscription
from bot.context import ChannelRef, Context, RefusalError
from bot.questions.model import Question
from bot.reply import Reply, Section, Status
from criteria.hazards import Hazard

_EVERYTHING = ("all", "全部", "すべて", "全て")


def unsubscribe(connection: Connection, context: Context, question: Question, ref: ChannelRef) -> Reply:
    if not question.argument and not question.places:
        return listing.list_channel(connection, context, ref)
    channel_id = subscriptions.lock_channel(connection, ref)
    codes, number = {area.code for area in question.areas}, question.argument.removeprefix("id:").lstrip("#")
    rows = []
    for held in subscriptions.in_channel(connection, channel_id):
        by_name = codes & set(held.codes) and (
            not question.asks or any(held.covers(hazard) for hazard in question.hazards)
        )
        if question.argument in _EVERYTHING or number == str(held.id):
            rest = None
        elif by_name:
            rest = _without(held, codes, question.hazards)
        else:
            continue
        if rest:
            subscriptions.change(connection, held, areas=rest.areas, hazards=rest.hazards)
        else:
            subscriptions.remove(connection, [held])
        row = listing.describe(context, held)
        rows.append(row._replace(text=f"{row.text} → {listing.describe(context, rest).text}") if rest else row)
    if not rows:
        return Reply(
            Status.NOT_FOUND,
            context.say("このチャンネルに該当する登録はありません", "This channel has no such subscription"),
            [context.example("一覧", "list")],
        )
    return _tell_channel(
        connection,
        context,
        channel_id,
        Reply(Status.OK, context.say("登録を解除しました", "Unsubscribed"), sections=[Section("", rows)]),
    )


def _without(held: Subscription, codes: set[str], hazards: list[Hazard]) -> Subscription | None:
    """What is left of a subscription once these places, or these hazards of theirs, are taken out."""
    others = [code for code in held.codes if code not in codes]
    if others or not hazards:
        return held._replace(areas=" ".join(others)) if others else None
    if held.kind == WATCH:
        floors = {hazard: tier for hazard, tier in held.hazards.items() if hazard not in hazards}
        return held._replace(hazards=floors) if floors else None
    asks = [
        ask for ask in held.hazards or [[hazard.value, None] for hazard in SUMMARY_HAZARDS] if ask[0] not in hazards
    ]
    return held._replace(hazards=asks) if asks else None


def set_default(connection: Connection, context: Context, question: Question, ref: ChannelRef, example: str) -> Reply:
    if len(question.places) > 1 or question.argument[-1:].isdigit():
        raise RefusalError(context.say("既定にする場所を1つ指定してください", "Name one place"), example)
    place = question.places[0] if question.places else None
    channel_id = subscriptions.lock_channel(connection, ref)
    subscriptions.update_channel(connection, channel_id, default_place=place.code if place else None)
    if not place:
        return _tell_channel(
            connection,
            context,
            channel_id,
            Reply(Status.OK, context.say("既定の場所を解除しました", "This channel has no town now")),
        )
    title = context.say(
        f"既定の場所を{context.place(place)}にしました", f"This channel's town is now {context.place(place)}"
    )
    return _tell_channel(
        connection,
        context,
        channel_id,
        Reply(Status.OK, title, [context.example("強風", "gale")], areas=question.areas),
    )


def _tell_channel(connection: Connection, context: Context, channel_id: int, reply: Reply) -> Reply:
    outbox.enqueue(
        connection, channel_id, replace(reply, actor=context.asker.user, english=context.english), Priority.NOTICE
    )
    return reply

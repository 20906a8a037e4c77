"""`default`: the town that a channel's questions are about when they name none."""

from typing import NamedTuple

from bot.channels.channel import Channel, Edit
from bot.command import Command, Needs, Places, Syntax
from bot.commands.list_rules import list_channel
from bot.commands.unsubscribe import split_selector
from bot.context import Context, RefusalError
from bot.questions.cues import Cue, Sign
from bot.questions.model import Question
from bot.reply import Reply, Status
from criteria.places.model import Place


class DefaultRequest(NamedTuple):
    place: Place | None  # None clears it
    only_looks: bool


def _only_looks(question: Question) -> bool:
    return not (question.mentions or question.argument)


def _request(context: Context, question: Question) -> DefaultRequest:
    if len(question.places) > 1 or question.argument[-1:].isdigit():
        raise RefusalError(
            context.say("既定にする場所を1つ指定してください", "Name one place"), DEFAULT.suggest(context)
        )
    return DefaultRequest(next(iter(question.places), None), _only_looks(question))


async def _set_default(context: Context, request: DefaultRequest, channel: Channel) -> Reply:
    if request.only_looks:
        return await list_channel(context, None, channel)
    if place := request.place:
        name = context.place(place)
        title = context.say(f"既定の場所を{name}にしました", f"This channel's town is now {name}")
        reply = Reply(Status.OK, title, [context.example("強風", "gale")], areas=list(place.areas))
    else:
        reply = Reply(Status.OK, context.say("既定の場所を解除しました", "This channel has no town now"))
    await channel.edit(lambda state: Edit(state._replace(default_place=place.code if place else None), reply))
    return reply


DEFAULT = Command(
    "default",
    "既定",
    summary=("場所を省略できるように", "Set this channel's town"),
    example=("茅ヶ崎市", "chigasaki"),
    syntax=Syntax(
        also="デフォルト チャンネルの町 チャンネルの場所 いつもの場所",
        argument=split_selector,
        signs=(Sign(Cue.NAMED, strength=80),),
    ),
    needs=Needs(Places.OPTIONAL, channel=True, manager=True),
    only_looks=_only_looks,
    request=_request,
    act=_set_default,
)

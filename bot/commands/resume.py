"""`resume`: start posting to a paused channel again."""

from bot.channels.channel import Channel, Edit
from bot.command import Command, Needs, Places, Syntax, no_request
from bot.context import Context
from bot.questions.cues import Cue, Sign
from bot.reply import Reply, Status


async def _resume(context: Context, _: None, channel: Channel) -> Reply:
    reply = Reply(Status.OK, context.say("このチャンネルへの投稿を再開しました", "Posting here has resumed"))
    await channel.post(reply)
    await channel.edit(lambda state: Edit(state._replace(paused=None)))
    return reply


RESUME = Command(
    "resume",
    "再開",
    summary=("止まった投稿を再開", "Resume a paused channel"),
    syntax=Syntax(
        signs=(
            Sign(Cue.NAMED, unless=Cue.PLACE | Cue.HAZARD),
            Sign(Cue.NAMED | Cue.NOTIFY, unless=Cue.TIER, strength=92),
        ),
        takes=Cue.NOTIFY | Cue.STOP,
    ),
    needs=Needs(Places.OPTIONAL, channel=True, manager=True),
    request=no_request,
    act=_resume,
)

"""The commands that act on a channel."""

import logging
from collections.abc import Mapping

from bot import commands
from bot.answers.digest import digest
from bot.channels import listing, subscriptions
from bot.channels.database import ChannelDatabase, claim
from bot.channels.editing import set_default, unsubscribe
from bot.channels.poster import ChannelClosedError, Poster, post_now
from bot.channels.subscribing import confirmation, resume, store, wanted_summary, wanted_watches
from bot.context import ChannelRef, Context, RefusalError
from bot.questions.model import Question
from bot.reply import Reply, Status
from criteria.text import excerpt

log = logging.getLogger(__name__)

_EVENT_MEMORY_SECONDS = 2 * 86400  # Slack may retry an event for a day


class ChannelCommands:
    def __init__(self, database: ChannelDatabase, posters: Mapping[str, Poster]) -> None:
        self._database = database
        self._posters = posters

    async def default_place(self, ref: ChannelRef) -> str | None:
        channel = await self._database.run(subscriptions.find_channel, ref)
        return channel.default_place if channel else None

    async def is_first_sight(self, event: str, now: float) -> bool:
        """True once for an event, however many times and to however many processes it is delivered."""
        return await self._database.run(claim, f"event:{event}", now, _EVENT_MEMORY_SECONDS)

    async def run(self, context: Context, question: Question) -> Reply:
        ref, command = context.asker.channel, question.command
        assert ref
        example = context.example(f"{command.japanese} {command.example_ja}", f"{command.name} {command.example_en}")
        only_looks = command is commands.LIST or (
            command is commands.DEFAULT and not (question.mentions or question.argument)
        )
        if only_looks:
            return await self._database.run(listing.list_channel, context, ref)
        if command.manages and not context.asker.can_manage:
            raise RefusalError(
                context.say(
                    "この操作には「チャンネルの管理」権限が必要です", "This needs the Manage Channels permission"
                ),
                context.say("権限のある人に依頼してください。", "Ask someone who has it."),
            )
        if question.unknown or question.out_of_scope:  # a guess here would be repeated for months
            words, question.unknown = excerpt(" ".join(question.unknown + question.out_of_scope)), []
            raise RefusalError(
                context.say(
                    f"「{words}」が分からないため、実行していません", f"Nothing was done: “{words}” was not understood"
                ),
                example,
            )
        if command is commands.POST:
            await self._prove(context, ref, digest(context, question.areas, question.asks, question.tier))
            return Reply(
                Status.OK, context.say("チャンネルに投稿しました", "Posted to the channel"), areas=question.areas
            )
        if command is commands.RESUME:
            reply = Reply(Status.OK, context.say("このチャンネルへの投稿を再開しました", "Posting here has resumed"))
            await self._prove(context, ref, reply)
            await self._database.run(resume, ref)
            return reply
        if command is commands.UNSUBSCRIBE:
            return await self._database.run(unsubscribe, context, question, ref)
        if command is commands.DEFAULT:
            return await self._database.run(set_default, context, question, ref, example)
        return await self._subscribe(context, question, ref, example)

    async def _subscribe(self, context: Context, question: Question, ref: ChannelRef, example: str) -> Reply:
        wanted = (
            wanted_watches(context, question)
            if question.command is commands.WATCH
            else [wanted_summary(context, question, example)]
        )
        fresh = await self._database.run(store, context, ref, wanted, rehearse=True)
        reply = confirmation(context, wanted, is_new=bool(fresh))
        reply.areas = question.areas
        channel = await self._database.run(subscriptions.find_channel, ref)
        if fresh or (channel and channel.paused):
            # The confirmation is the proof that the bot can post here, so nothing is saved without it.
            await self._prove(context, ref, reply)
            await self._database.run(store, context, ref, wanted, rehearse=False)
        return reply

    async def _prove(self, context: Context, ref: ChannelRef, reply: Reply) -> None:
        reply.actor, reply.english = context.asker.user, context.english
        try:
            await post_now(self._posters[ref.platform], ref.channel, reply)
        except ChannelClosedError as closed:
            reason = context.say(f"このチャンネルに投稿できません（{closed}）", f"The bot cannot post here ({closed})")
            raise RefusalError(reason, listing.how_to_invite(context, ref)) from closed
        except Exception as error:
            log.warning("could not post to %s channel %s: %r", ref.platform, ref.channel, error)
            reason = context.say(
                "投稿できたか確認できず、何も登録していません", "The post was not confirmed, and nothing was saved"
            )
            raise RefusalError(
                reason, context.say("少し待って、もう一度入力してください。", "Wait a moment and try again.")
            ) from error
        finally:
            reply.actor = ""

"""Queue the scheduled checks that are due. Unlike a summary, each asks JMA first."""

import asyncio
import logging
from datetime import datetime

from sqlalchemy import Connection

from bot.answers.check import CheckRequest, answer_check, wants_check
from bot.channels import outbox, schema, subscriptions
from bot.channels.database import ChannelDatabase, claim
from bot.channels.describing import scope_of_check
from bot.channels.model import Subscription
from bot.channels.outbox import News, Priority
from bot.channels.team_notes import with_note_and_pings
from bot.context import Context
from bot.path import Means, reply_to_request
from bot.reply import Reply, Status
from criteria.catalog import Catalog
from criteria.dates import JST
from criteria.hazards import Tier

log = logging.getLogger(__name__)

_BATCH = 50
_TRIES = 3  # one lost request is no reason to tell a school that nothing is known
_LEASE_SECONDS = 30  # after this, a check that a dead process took is taken again


async def queue_due_checks(database: ChannelDatabase, means: Means) -> bool:
    """Queue one batch, and say whether more may be due."""
    if due := await database.run(_take_due, means.catalog.clock().timestamp()):
        replies = await asyncio.gather(*(_compose(rule, means) for rule in due))
        await database.run(_queue, means.catalog, list(zip(due, replies, strict=True)))
    return len(due) == _BATCH


def _take_due(connection: Connection, now: float) -> list[Subscription]:
    columns, taken = schema.subscriptions.c, list[Subscription]()
    for rule in subscriptions.everywhere(connection, columns.next_due <= now, columns.checks.is_not(None)):
        if len(taken) < _BATCH and claim(connection, f"check:{rule.id}:{rule.next_due}", now, _LEASE_SECONDS):
            taken.append(rule)
    return taken


async def _compose(rule: Subscription, means: Means) -> Reply | None:
    """None if it is to stay silent."""
    assert rule.check and rule.next_due is not None
    catalog = means.catalog
    context = Context(catalog, catalog.clock().date(), rule.english)
    try:
        areas = tuple(area for code in rule.codes for area in catalog.gazetteer.areas_for(code))
        floors = {hazard: tier or Tier.ADVISORY for hazard, tier in rule.asks}
        request = CheckRequest(areas, floors, rule.check, datetime.fromtimestamp(rule.next_due, JST))
        for _ in range(_TRIES):
            reply = await reply_to_request(wants_check, answer_check, request, context, means)
            if not reply.data["unavailable"]:
                break
    except Exception:  # silence would be read as "nothing is in force", and one check must not stop the others
        log.exception("could not make a scheduled check")
        title = context.say("⚠ 定時の確認ができませんでした", "⚠ The scheduled check could not be made")
        advice = context.say("気象庁のページで確認してください。", "Check JMA's page.")
        reply = Reply(Status.OK, title, [advice], english=rule.english, data={"noteworthy": True})
    if rule.check.only_if_in_force and not reply.data["noteworthy"]:
        return None
    if rule.asks:
        reply.notes.insert(0, context.say("対象：", "Checked: ") + scope_of_check(context, rule))
    return with_note_and_pings(context, reply, rule)


def _queue(connection: Connection, catalog: Catalog, made: list[tuple[Subscription, Reply | None]]) -> None:
    now = catalog.clock()
    for rule, reply in made:
        # It may have been removed meanwhile, or queued by a process that took it over.
        if subscriptions.move_on(connection, rule, now) and reply:
            outbox.enqueue(
                connection,
                rule.channel_id,
                reply,
                Priority.NOTICE,
                now.timestamp(),
                subscription_id=rule.id,
                news=News([]),
                rule_ids=[rule.id],
            )

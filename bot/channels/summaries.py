"""Queue the summaries that are due."""

from sqlalchemy import Connection

from bot.channels import outbox, subscriptions
from bot.channels.model import Subscription
from bot.channels.outbox import Priority
from bot.channels.team_notes import with_note_and_pings
from bot.commands.post import POST, SummaryRequest, summary
from bot.context import Context
from bot.path import Means, reply_to_request, without_waiting
from bot.questions.model import Topic
from bot.reply import Reply
from criteria.catalog import Catalog

BATCH = 50


def queue_due_summaries(connection: Connection, catalog: Catalog) -> int:
    """Queue one batch, and say how large it was."""
    now = catalog.clock()
    due = subscriptions.take_due(connection, now.timestamp(), BATCH)
    if due:
        catalog.refresh()
    for subscription in due:
        reply = _summary(catalog, subscription)
        outbox.enqueue(
            connection,
            subscription.channel_id,
            reply,
            Priority.SUMMARY,
            now.timestamp(),
            subscription_id=subscription.id,
            rule_ids=[subscription.id],
        )
        subscriptions.move_on(connection, subscription, now)
    return len(due)


def _summary(catalog: Catalog, subscription: Subscription) -> Reply:
    """What `post` would give, from what is held: a schedule never waits for JMA."""
    areas = tuple(area for code in subscription.codes for area in catalog.gazetteer.areas_for(code))
    context = Context(catalog, catalog.clock().date(), subscription.english)
    request = SummaryRequest(areas, Topic(subscription.asks))
    reply = without_waiting(reply_to_request(POST.wants, summary, request, context, Means(catalog)))
    return with_note_and_pings(context, reply, subscription)

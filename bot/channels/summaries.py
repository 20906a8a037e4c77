"""Queue the summaries that are due."""

from sqlalchemy import Connection

from bot.answers.digest import digest
from bot.channels import outbox, subscriptions
from bot.channels.outbox import Priority
from bot.context import Context
from criteria.catalog import Catalog

BATCH = 50


def queue_due_summaries(connection: Connection, catalog: Catalog) -> int:
    """Queue one batch, and say how large it was. The next time counts from now, so downtime costs one post."""
    now = catalog.clock()
    due = subscriptions.take_due(connection, now.timestamp(), BATCH)
    if due:
        catalog.refresh()
    for subscription in due:
        areas = [area for code in subscription.codes for area in catalog.gazetteer.areas_for(code)]
        reply = digest(Context(catalog, now.date(), subscription.english), areas, subscription.asks)
        outbox.enqueue(connection, subscription.channel_id, reply, Priority.SUMMARY, subscription.id)
        following = next(subscription.schedule.times_after(now), None)
        subscriptions.change(connection, subscription, next_due=following and following.timestamp())
    return len(due)

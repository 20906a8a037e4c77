"""From the database to a subscriptions file."""

from collections import defaultdict

from sqlalchemy import Connection, select

from bot.channels import schema, subscriptions
from bot.channels.describing import describe
from bot.channels.transfer import memory, numbering
from bot.channels.transfer.document import FORMAT, ChannelEntry, Document
from bot.channels.transfer.posts import WaitingPost, post_of
from bot.channels.transfer.rules import Rule, rule_of
from bot.context import Context
from criteria.catalog import Catalog


def export_channels(connection: Connection, catalog: Catalog) -> Document:
    """Channels without rules are there too: buttons for their removed rules may still be posted."""
    now = catalog.clock()
    rules: dict[int, list[Rule]] = defaultdict(list)
    for held in subscriptions.everywhere(connection):
        in_words = describe(Context(catalog, now.date(), held.english), held)
        rules[held.channel_id].append(rule_of(held, f"{in_words.label} {in_words.text}"))
    posts: dict[int, list[WaitingPost]] = defaultdict(list)
    for row in connection.execute(select(schema.outbox).order_by(schema.outbox.c.id)):
        posts[row.channel_id].append(post_of(row))
    channels = [
        ChannelEntry.model_construct(
            platform=row.platform,
            workspace=row.workspace,
            channel=row.channel,
            default_place=row.default_place,
            paused=row.paused,
            rules=rules[row.id],
            waiting_posts=posts[row.id],
        )
        for row in connection.execute(select(schema.channels).order_by(schema.channels.c.id))
    ]
    return Document.model_construct(
        format=FORMAT,
        exported_at=now.replace(microsecond=0),
        last_rule_number=numbering.last_number(connection),
        channels=channels,
        memory=memory.recall(connection, subscriptions.subscribed_codes(connection)),
    )

"""One channel has one state, even when a platform has known it under two names."""

from sqlalchemy import Connection, select, update

from bot.channels import schema, subscriptions
from bot.channels.model import WATCH
from bot.channels.reported import after_changing
from bot.context import ChannelRef


def adopt_channels(connection: Connection, platform: str, workspace: str) -> None:
    """Bring a platform's channels that were filed under another workspace into this one."""
    columns = schema.channels.c
    strays = select(columns.workspace, columns.channel).where(
        columns.platform == platform, columns.workspace != workspace
    )
    for other, channel in connection.execute(strays.order_by(columns.id)).all():
        move_channel(connection, ChannelRef(platform, other, channel), ChannelRef(platform, workspace, channel))


def move_channel(connection: Connection, old: ChannelRef, new: ChannelRef) -> None:
    """Where both have the same watch, it keeps the lower floor of each hazard."""
    columns = schema.channels.c
    row = connection.execute(select(schema.channels).where(subscriptions.is_channel(old)).with_for_update()).first()
    if not row or old == new:
        return
    target = subscriptions.lock_channel(connection, new)
    held = subscriptions.read_channel(connection, new)
    for moving in subscriptions.in_channel(connection, row.id):
        if not (twin := next((own for own in held.subscriptions if own.is_twin_of(moving)), None)):
            subscriptions.change(connection, moving, channel_id=target)
            continue
        subscriptions.remove(connection, [moving])
        if twin.kind == WATCH:
            floors = twin.hazards | {
                name: min(tier, twin.hazards.get(name, tier)) for name, tier in moving.hazards.items()
            }
            merged = after_changing(twin, twin._replace(hazards=floors)) if floors != twin.hazards else twin
            subscriptions.change(connection, twin, hazards=merged.hazards, last_reported=merged.last_reported)
    connection.execute(update(schema.outbox).where(schema.outbox.c.channel_id == row.id).values(channel_id=target))
    subscriptions.update_channel(connection, target, default_place=held.default_place or row.default_place)
    connection.execute(schema.channels.delete().where(columns.id == row.id))


def reopen_channel(connection: Connection, ref: ChannelRef) -> None:
    """The bot has been let back in, so what waited can go now."""
    is_paused = (
        subscriptions.is_channel(ref) & schema.channels.c.paused.is_not(None) & schema.channels.c.sender.is_(None)
    )
    connection.execute(update(schema.channels).where(is_paused).values(paused=None, busy_until=0))

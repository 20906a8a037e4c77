"""Channels, subscriptions, the outbox and shared state."""

from alembic import op
from sqlalchemy import JSON, Boolean, Column, Double, ForeignKey, Index, Integer, Text, UniqueConstraint

revision = "1"
down_revision = None


def upgrade() -> None:
    op.create_table(
        "channels",
        Column("id", Integer, primary_key=True),
        Column("platform", Text, nullable=False),
        Column("workspace", Text, nullable=False),
        Column("channel", Text, nullable=False),
        Column("default_place", Text),
        Column("paused", Text),
        Column("feed_down", Boolean, nullable=False),
        Column("sender", Text),
        Column("busy_until", Double, nullable=False),
        UniqueConstraint("platform", "workspace", "channel", name="one_row_a_channel"),
    )
    op.create_table(
        "subscriptions",
        Column("id", Integer, primary_key=True),
        Column("channel_id", Integer, ForeignKey("channels.id"), nullable=False, index=True),
        Column("kind", Text, nullable=False),
        Column("areas", Text, nullable=False),
        Column("hazards", JSON, nullable=False),
        Column("cron", Text),
        Column("skips_holidays", Boolean, nullable=False),
        Column("next_due", Double, index=True),
        Column("told", JSON),
        Column("english", Boolean, nullable=False),
        Column("created_by", Text, nullable=False),
        sqlite_autoincrement=True,
    )
    op.create_table(
        "outbox",
        Column("id", Integer, primary_key=True),
        Column("channel_id", Integer, ForeignKey("channels.id"), nullable=False, index=True),
        Column("subscription_id", Integer, index=True),
        Column("priority", Integer, nullable=False),
        Column("nonce", Text, nullable=False),
        Column("reply", JSON, nullable=False),
        Column("parts_sent", Integer, nullable=False),
        Column("failures", Integer, nullable=False),
        Index("outbox_in_order", "priority", "id"),
        sqlite_autoincrement=True,
    )
    op.create_table(
        "state",
        Column("key", Text, primary_key=True),
        Column("value", JSON),
        Column("expires", Double),
    )

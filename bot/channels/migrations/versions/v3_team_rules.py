"""A team's own words, mentions, limits and scheduled checks. Every earlier subscription has none of them."""

from alembic import op
from sqlalchemy import JSON, Column, Double, Text

revision = "3"
down_revision = "2"


def upgrade() -> None:
    op.add_column("subscriptions", Column("note", Text))
    for name in ("pings", "team_limit", "checks"):
        op.add_column("subscriptions", Column(name, JSON))
    op.add_column("subscriptions", Column("last_post_at", Double))
    op.add_column("outbox", Column("rule_ids", JSON))

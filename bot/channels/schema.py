"""The subscription database's tables. Times are Unix seconds. A change here needs a migration."""

from sqlalchemy import (
    JSON,
    Boolean,
    Column,
    Double,
    ForeignKey,
    Index,
    Integer,
    MetaData,
    Table,
    Text,
    UniqueConstraint,
)

metadata = MetaData()

channels = Table(
    "channels",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("platform", Text, nullable=False),
    Column("workspace", Text, nullable=False),
    Column("channel", Text, nullable=False),
    Column("default_place", Text),
    Column("paused", Text),  # why, as the platform put it
    Column("sender", Text),  # the process that is posting to it
    Column("busy_until", Double, nullable=False, default=0),  # that process's lease, or the wait before the next try
    UniqueConstraint("platform", "workspace", "channel", name="one_row_a_channel"),
)

subscriptions = Table(
    "subscriptions",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("channel_id", ForeignKey("channels.id"), nullable=False, index=True),
    Column("kind", Text, nullable=False),  # summary, watch or limit
    Column("areas", Text, nullable=False),  # area codes, separated by spaces; a watch or a limit has one
    Column("hazards", JSON, nullable=False),  # summary: [[hazard, tier or null]]; watch: {hazard: lowest tier}
    Column("cron", Text),
    Column("skips_holidays", Boolean, nullable=False, default=False),
    Column("next_due", Double, index=True),
    Column("told", JSON(none_as_null=True), key="last_reported"),  # watch: what its channel has heard
    Column("english", Boolean, nullable=False),
    Column("created_by", Text, nullable=False),
    Column("zones", JSON(none_as_null=True)),  # watch: {hazard: [zones named, zones ruled out]}
    Column("note", Text),  # the team's own words
    Column("pings", JSON(none_as_null=True)),  # [[kind, ID, label]]
    Column("team_limit", JSON(none_as_null=True)),  # limit: a `Limit`
    Column("checks", JSON(none_as_null=True)),  # summary: a `Checks`, in place of the criteria
    Column("last_post_at", Double),
    sqlite_autoincrement=True,  # an old remove button must never meet a reused ID
)

outbox = Table(
    "outbox",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("channel_id", ForeignKey("channels.id"), nullable=False, index=True),
    Column("subscription_id", Integer, index=True),  # of a scheduled post
    Column("priority", Integer, nullable=False),
    Column("nonce", Text, nullable=False),
    Column("reply", JSON, nullable=False),
    Column("parts_sent", Integer, nullable=False, default=0),
    Column("failures", Integer, nullable=False, default=0),
    Column("queued_at", Double, nullable=False, server_default="0"),
    Column("composed_at", Double, nullable=False, server_default="0"),  # when its wording was last true
    Column("not_before", Double, nullable=False, server_default="0"),  # later posts go ahead until then
    Column("unconfirmed", Integer, nullable=False, server_default="0"),  # tries that may have arrived
    Column("trouble", Text),  # why the last try failed
    Column("news", JSON(none_as_null=True)),  # of a relayed post
    Column("rule_ids", JSON(none_as_null=True)),  # the subscriptions that it is a post of
    Index("outbox_in_order", "priority", "id"),
    sqlite_autoincrement=True,
)

# Feed states, announced editions, and claims on work that only one process should do.
state = Table(
    "state",
    metadata,
    Column("key", Text, primary_key=True),
    Column("value", JSON(none_as_null=True)),
    Column("expires", Double),
)

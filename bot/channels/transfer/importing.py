"""From a subscriptions file to the database. An import only adds: what a channel has already stays as it is."""

from dataclasses import dataclass, field
from datetime import datetime

from sqlalchemy import Connection, insert, select

from bot.channels import announcements, schema, subscriptions
from bot.channels.model import SUMMARY, Subscription
from bot.channels.registering import MOST_SUBSCRIPTIONS
from bot.channels.transfer import memory
from bot.channels.transfer.document import ChannelEntry, Document
from bot.channels.transfer.faults import TransferError, channel_name
from bot.channels.transfer.fields import as_seconds
from bot.channels.transfer.numbering import Numbering, renumbered
from bot.channels.transfer.reading import first_time_after


@dataclass
class Imported:
    rules_added: int = 0
    rules_held: int = 0  # the channel had them already
    defaults_added: int = 0
    posts_added: int = 0
    remarks: list[str] = field(default_factory=list)  # what is not as the file has it


def import_channels(connection: Connection, document: Document, now: datetime) -> Imported:
    announcements.lock(connection)  # as every change of rules does, so that no number is given meanwhile
    if document.memory:
        memory.restore(connection, document.memory)
    numbers = [rule.number or 0 for channel in document.channels for rule in channel.rules]
    numbering = Numbering(connection, numbers, document.last_rule_number)
    # A clock that is behind the exporter's must not bring a posted summary round again.
    importer = _Importer(connection, numbering, max(now, document.exported_at or now))
    for channel in document.channels:
        importer.add_channel(channel)
    numbering.close()
    return importer.result


class _Importer:
    def __init__(self, connection: Connection, numbering: Numbering, now: datetime) -> None:
        self.result = Imported()
        self._connection = connection
        self._numbering = numbering
        self._now = now

    def add_channel(self, entry: ChannelEntry) -> None:
        connection, added_before = self._connection, self.result.rules_added
        row = connection.execute(select(schema.channels).where(subscriptions.is_channel(entry.ref))).first()
        channel_id = subscriptions.lock_channel(connection, entry.ref)
        if not row:
            subscriptions.update_channel(connection, channel_id, paused=entry.paused)
        self._add_default(entry, channel_id, row.default_place if row else None)
        numbers = self._add_rules(entry, channel_id)
        # Otherwise these posts came with an earlier import, or were this database's own, and may have gone out.
        if not row or self.result.rules_added > added_before:
            self._add_posts(entry, channel_id, numbers)

    def _add_default(self, entry: ChannelEntry, channel_id: int, held: str | None) -> None:
        if entry.default_place and not held:
            subscriptions.update_channel(self._connection, channel_id, default_place=entry.default_place)
            self.result.defaults_added += 1
        elif entry.default_place and entry.default_place != held:
            self._remark(entry, f"keeps its default town {held}, not the file's {entry.default_place}")

    def _add_rules(self, entry: ChannelEntry, channel_id: int) -> dict[int, int]:
        """Gives the number that each rule of the file has here."""
        wanted = [rule.stored() for rule in entry.rules]
        held = [self._numbered(entry, rule, wanted) for rule in subscriptions.in_channel(self._connection, channel_id)]
        count_before, numbers = len(held), {}
        for rule in wanted:
            if twin := next((own for own in held if own.is_twin_of(rule)), None):
                self.result.rules_held += 1
                if twin.kind != SUMMARY and (twin.hazards, twin.zones) != (rule.hazards, rule.zones):
                    self._remark(entry, f"keeps rule #{twin.id} as it is; the file has other hazards or zones for it")
            else:
                held.append(twin := self._add_rule(entry, rule._replace(channel_id=channel_id)))
            numbers[rule.id] = twin.id
        if len(held) > max(count_before, MOST_SUBSCRIPTIONS):
            raise TransferError(
                f"{channel_name(*entry.ref)}: would have {len(held)} rules with the {count_before} that it has here, "
                f"and a channel can hold {MOST_SUBSCRIPTIONS}; take some out"
            )
        numbers.pop(0, None)
        return numbers

    def _numbered(self, entry: ChannelEntry, held: Subscription, wanted: list[Subscription]) -> Subscription:
        if (number := self._numbering.for_held(held, wanted)) != held.id:
            self._remark(entry, f"its own rule #{held.id} is now #{number}")
        return held._replace(id=number)

    def _add_rule(self, entry: ChannelEntry, rule: Subscription) -> Subscription:
        added = rule._replace(id=self._numbering.for_new(rule))
        is_overdue = rule.next_due is not None and rule.next_due <= self._now.timestamp()
        if rule.kind == SUMMARY and not is_overdue:  # worked out again, since the schedule may have been edited
            coming = first_time_after(rule.schedule, self._now)
            added = added._replace(next_due=as_seconds(coming))
        self._connection.execute(insert(schema.subscriptions), added._asdict())
        self.result.rules_added += 1
        if rule.id and added.id != rule.id:
            self._remark(entry, f"the file's rule #{rule.id} is #{added.id} here")
        return added

    def _add_posts(self, entry: ChannelEntry, channel_id: int, numbers: dict[int, int]) -> None:
        outbox = schema.outbox
        waiting = set(self._connection.scalars(select(outbox.c.nonce).where(outbox.c.channel_id == channel_id)))
        for post in entry.waiting_posts:
            if post.nonce not in waiting and post.has_a_rule_among(numbers):
                row = post.stored() | {"channel_id": channel_id}
                self._connection.execute(insert(outbox), row | renumbered(row, numbers.get))
                self.result.posts_added += 1

    def _remark(self, entry: ChannelEntry, text: str) -> None:
        self.result.remarks.append(f"{channel_name(*entry.ref)}: {text}")

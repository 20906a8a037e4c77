"""Read a mention in Slack, and allow it only as widely as Slack shows that the asker may ping."""

import re
from dataclasses import dataclass

from adapters.mentions import broadcast_kind, folded, refusal
from adapters.slack.directory import Directory, DirectoryDownError, Entry
from bot.reply import Ping, PingKind

_USER = re.compile(r"<@([UW][A-Z0-9]{1,20})(?:\|@?([^<>]*))?>")
_GROUP = re.compile(r"<(?:!subteam\^|@&)([A-Z][A-Z0-9]{1,20})(?:\|@?([^<>]*))?>")  # the second is `Ping.token`
_UNKNOWN = ("誰のことか特定できません", "it is not certain who that is")
_PICK = (
    "@ を入力して出る候補から選ぶか、「ヘルプ」の登録ボタンから選んでください。@here と @channel も使えます。",
    "Pick the name from the list that @ opens, or in the form that help offers. @here and @channel work too.",
)
_OUTSIDER = (
    "ゲストと外部の組織の人が指定できるのは個人だけです",
    "guests and other organisations may name only people",
)
_ASK_A_MEMBER = (
    "個人を @ で指定するか、このワークスペースのメンバーに登録を依頼してください。",
    "Mention a person, or ask a full member of this workspace to do it.",
)
_DOWN = ("Slack に確認できませんでした", "Slack did not answer")
_TRY_AGAIN = ("少し待って、もう一度入力してください。", "Wait a moment and try again.")


@dataclass(frozen=True)
class PingFinder:
    directory: Directory
    user: str  # who is asking
    user_team: str  # their workspace, as the payload has it
    workspace: str | None  # the app's; None in an organisation, where it serves several
    organisation: str | None

    async def find(self, token: str, english: bool) -> Ping:
        try:
            if not (ping := await self._read(token)):
                raise refusal(token, _UNKNOWN, _PICK, english)
            if ping.kind is not PingKind.USER and await self._is_outsider():
                raise refusal(ping.label, _OUTSIDER, _ASK_A_MEMBER, english)
        except DirectoryDownError:
            raise refusal(token, _DOWN, _TRY_AGAIN, english) from None
        return ping

    async def _read(self, token: str) -> Ping | None:
        if kind := broadcast_kind(token):
            return Ping(kind, label=f"@{kind}")
        if user := _USER.fullmatch(token):
            return await self._user(user[1], user[2])
        if group := _GROUP.fullmatch(token):
            return await self._group(group[1], group[2])
        name = folded(token)
        return await self._named(name[1:]) if name.startswith("@") and name[1:] else None

    async def _user(self, user: str, label: str | None) -> Ping | None:
        entry = await self.directory.user(user)
        if entry is None:
            return Ping(PingKind.USER, user, f"@{label or user}")
        return Ping(PingKind.USER, user, f"@{_shown_name(entry) or user}") if entry and _is_active(entry) else None

    async def _group(self, group: str, label: str | None) -> Ping:
        if not label:
            label = next((own["handle"] for own in await self.directory.groups() or () if own["id"] == group), group)
        return Ping(PingKind.GROUP, group, f"@{label}")

    async def _named(self, name: str) -> Ping | None:
        """A group's handle is unique. A person's name is certain only if nobody else in the whole list has it."""
        groups = await self.directory.groups() or ()
        users = await self.directory.users(lambda entry: _is_active(entry) and name in _names(entry)) or ()
        found = [
            Ping(PingKind.GROUP, own["id"], f"@{own['handle']}") for own in groups if folded(own["handle"]) == name
        ]
        found += [Ping(PingKind.USER, entry["id"], f"@{_shown_name(entry)}") for entry in users]
        return found[0] if len(found) == 1 else None

    async def _is_outsider(self) -> bool:
        if self.workspace and self.user_team and self.user_team != self.workspace:
            return True
        entry = await self.directory.user(self.user) or {}
        if any(entry.get(flag) for flag in ("is_restricted", "is_ultra_restricted", "is_stranger")):
            return True
        if self.organisation:
            return bool(entry) and entry.get("enterprise_user", {}).get("enterprise_id") != self.organisation
        return bool(self.workspace) and entry.get("team_id", self.workspace) != self.workspace


def _is_active(entry: Entry) -> bool:
    return not entry.get("deleted")


def _shown_name(entry: Entry) -> str:
    return str(entry.get("profile", {}).get("display_name") or entry.get("real_name") or entry.get("name", ""))


def _names(entry: Entry) -> set[str]:
    return {folded(entry.get("name", "")), folded(_shown_name(entry))}

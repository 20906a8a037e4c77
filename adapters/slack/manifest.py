"""The app manifest to paste into Slack, from the command table."""

import json

from bot.commands.table import COMMANDS, IMPLIED

EVENTS_PATH = "/slack/events"
REQUIRED_SCOPES = {"commands": "the slash command", "chat:write": "posting to channels"}
OPTIONAL_SCOPES = {
    "app_mentions:read": "questions in threads",
    "files:write": "charts and pictures",
    "channels:read": "resuming as soon as the bot is invited back",
    "groups:read": "the same in private channels, and following their changes of ID",
    "im:history": "questions in a direct message, App Home, and over HTTP the forms' search for a town",
    "users:read": "mentions by a person's name, and keeping guests from pinging everyone",
    "usergroups:read": "mentions by a group's handle, and groups in the forms",
}
_EVENTS = ["app_mention", "channel_id_changed", "member_joined_channel", "message.im", "app_home_opened"]


def manifest_text(command: str = "/criteria", public_url: str | None = None) -> str:
    """For Socket Mode, or for HTTP if the bot's public URL is given."""
    address = public_url and public_url.rstrip("/").removesuffix(EVENTS_PATH) + EVENTS_PATH
    request_url = {"request_url": address} if address else {}
    options_url = {"message_menu_options_url": address} if address else {}
    slash_command = {
        "command": command,
        "description": "気象庁の警報・注意報の発表基準を調べる",
        "usage_hint": f"{IMPLIED.example[0]} ｜ "
        + "・".join(item.japanese for item in COMMANDS if not item.syntax.implied),
        "should_escape": True,  # so that a mention comes with its ID
    }
    manifest = {
        "display_information": {
            "name": "criteria",
            "description": "市区町村ごとの警報・注意報の発表基準（気象庁のデータを加工。非公式）",
        },
        "features": {
            "app_home": {
                "home_tab_enabled": True,
                "messages_tab_enabled": True,
                "messages_tab_read_only_enabled": False,
            },
            "bot_user": {"display_name": "criteria", "always_online": False},
            "slash_commands": [slash_command | ({"url": address} if address else {})],
        },
        "oauth_config": {"scopes": {"bot": [*REQUIRED_SCOPES, *OPTIONAL_SCOPES]}},
        "settings": {
            "socket_mode_enabled": not address,
            "interactivity": {"is_enabled": True, **request_url, **options_url},
            "event_subscriptions": {"bot_events": _EVENTS, **request_url},
        },
    }
    return json.dumps(manifest, ensure_ascii=False, indent=2) + "\n"

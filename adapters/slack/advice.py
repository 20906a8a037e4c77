"""What to tell people in Slack when the bot cannot post."""

from bot.context import Advice, Phrase

_IN_CHANNEL = Advice(
    typing=("{prefix} の直後は半角スペースにしてください。", "Put a plain space after {prefix}."),
    inviting=(
        "このチャンネルで /invite @criteria と入力してボットを招待し、もう一度試してください。",
        "Type /invite @criteria in this channel, then try again.",
    ),
)
_IN_DIRECT_MESSAGE = _IN_CHANNEL._replace(
    inviting=(
        "ボットはこのダイレクトメッセージには参加できません。ボットのいるチャンネルで、もう一度試してください。",
        "The bot cannot join this direct message. Try again in a channel that it is in.",
    )
)
_NO_UPLOADS = (
    "このアプリには画像を送る権限（files:write）がありません。Slack の管理者に追加を依頼してください。",
    "This app lacks the files:write scope. Ask your Slack administrator to add it.",
)


def advice_for(channel: str) -> Advice:
    return _IN_DIRECT_MESSAGE if channel.startswith("D") else _IN_CHANNEL


def after_failed_upload(channel: str, reason: str) -> Phrase:
    if reason == "missing_scope":
        return _NO_UPLOADS
    if reason in ("not_in_channel", "channel_not_found"):
        return advice_for(channel).inviting
    return "少し待って、もう一度試してください。", "Wait a moment and try again."

"""Why a post did not reach its channel. Platforms give their reasons in English, which the log keeps."""

import re

from bot.context import Context

_IN_JAPANESE = (
    ("archived|locked", "チャンネルがアーカイブまたはロックされています"),
    ("not_in_channel", "ボットがこのチャンネルに参加していません"),
    ("not_found|unknown (?:channel|guild)", "ボットからこのチャンネルが見えません"),
    ("token|auth|scope", "ボットの認証情報か権限の設定に問題があります"),
    ("permission|access|restricted", "ボットに投稿の権限がありません"),
    ("rate_limited", "投稿の回数が制限されています"),
    ("unconfirmed", "送信しましたが、届いたか確認できません"),
)
_OTHERWISE = "チャットサービスにつながらないか、投稿を断られています"


def why_not_posted(context: Context, reason: str) -> str:
    japanese = next((text for words, text in _IN_JAPANESE if re.search(words, reason.lower())), _OTHERWISE)
    return context.say(japanese, reason)

"""The one place where errors become replies."""

import logging

from bot.answers.caveats import add_caveats
from bot.context import Context, RefusalError
from bot.questions.model import Question
from bot.reply import Reply, Status
from criteria.errors import StoreError

log = logging.getLogger(__name__)


def explain_failure(context: Context, question: Question, error: Exception) -> Reply:
    if isinstance(error, RefusalError):
        return add_caveats(context, question, Reply(Status.INVALID, error.reason, [error.advice]))
    if isinstance(error, StoreError):
        log.error("%s", error)
        title = context.say("保存データを読み書きできませんでした", "The stored data could not be used")
        advice = context.say(
            "少し待ってもう一度試してください。続く場合は、管理者に連絡してください。",
            "Try again shortly. If it goes on, tell the operator.",
        )
        if context.asker.is_operator:
            advice = context.say("criteria doctor を実行すると、原因が分かります。", "Run criteria doctor to see why.")
        return Reply(Status.NO_DATA, title, [advice], english=context.english)
    log.error("could not answer a %s question", question.command, exc_info=error)
    return apology(context.english)


def apology(english: bool = False) -> Reply:
    if english:
        return Reply(
            Status.INVALID,
            "Sorry, something went wrong",
            ["Try again. If it goes on, tell the operator."],
            english=True,
        )
    return Reply(
        Status.INVALID,
        "申し訳ありません。内部エラーで回答できませんでした",
        ["もう一度試し、続く場合は管理者に連絡してください。"],
    )

"""`help`: short help with examples, from the other commands."""

import re
from collections.abc import Sequence
from functools import partial

from bot.answers.evidence import Evidence
from bot.command import AnyCommand, Command, Needs, Places, Syntax
from bot.context import Context
from bot.questions.cues import Cue, Sign
from bot.reply import Choice, Reply, Row, Section, Status


def help_for(commands: Sequence[AnyCommand]) -> Command[str]:
    return Command(
        "help",
        "ヘルプ",
        summary=("使い方", "How to use this bot"),
        syntax=Syntax(
            also="使い方 つかいかた 何ができる なにができる 何ができます 何ができん どう使う "
            "どうやって使 コマンド 何を教えて 何をしてくれ 対応している市町村 対応している町 対応している地域 "
            "どの町に対応 対応してる 対応地域 何に使える 何者 出どころ "
            "何を尋ね ことを尋ねられ ことが聞け ことを聞け 何を聞け 何が聞け 何がわかる ボットの説明 ボットについて "
            "何できる なにできる なにできん 何をお願い 説明書 入力例 質問の例 頼み方 どう書けば どう打てば "
            "どうやる やり方 設定方法 設定の仕方 機能 how_does_this_work what_can_i_ask what_can_we_ask "
            "メモの付け方 メモの書き方 チームの基準 usage commands what_can_you_do how_to_use how_do_i_use",
            signs=(Sign(Cue.NAMED, unless=Cue.VALUE, strength=95), Sign(Cue.GREETING)),
            about_a_term=True,
        ),
        needs=Needs(Places.IGNORED),
        request=lambda _, question: question.argument,
        answer=partial(_answer, commands),
        shareable=False,
    )


def _rows_of(context: Context, command: AnyCommand) -> list[Row]:
    name = context.say(command.japanese, command.name)
    more = [Row(f"{name} {context.say(*words)}", "… " + context.say(*does)) for words, does in command.more_examples]
    return [Row(command.usage(context), "… " + context.say(*command.summary)), *more]


def _answer(commands: Sequence[AnyCommand], evidence: Evidence, text: str) -> Reply:
    context, text = evidence.context, re.sub("コマンドの?一覧", "", text)  # which is not `list`
    named = [
        each for each in commands if not each.syntax.implied and (each.japanese in text or each.name in text.split())
    ]
    if named:
        title = context.say(f"{context.asker.prefix} に続けて入力します", f"Type after {context.asker.prefix}")
        return Reply(
            Status.OK, title, sections=[Section("", [row for each in named for row in _rows_of(context, each)])]
        )

    def rows(in_channel: bool) -> list[Row]:
        return [
            row
            for command in commands
            if command.needs.channel == in_channel and not command.syntax.implied
            for row in _rows_of(context, command)
        ]

    prefix = context.asker.prefix
    examples = [
        (context.say("茅ヶ崎市 強風", "chigasaki gale"), context.say("その現象の基準", "one hazard")),
        (context.say("村上市", "murakami"), context.say("主な基準のまとめ", "a summary")),
        (
            context.say("雲仙市 風速13m/s", "unzen wind 13m/s"),
            context.say("その値で達する基準", "what a value reaches"),
        ),
    ]
    reply = Reply(
        Status.OK,
        context.say(
            "警報・注意報が出る基準値を、市区町村ごとに調べます",
            "At what value does JMA issue each warning for your town?",
        ),
    )
    reply.sections = [
        Section(
            context.say("調べる", "Look up"), [Row(f"{prefix} {text}", f"… {meaning}") for text, meaning in examples]
        ),
        Section(context.say(f"{prefix} に続けて", f"After {prefix}"), rows(False)),
    ]
    if context.asker.channel:
        reply.sections.append(Section(context.say("チャンネルで使う", "For a channel"), rows(True)))
        if tip := context.say(*context.asker.advice.typing):
            reply.notes.append(tip.format(prefix=prefix))
    reply.notes.append(
        context.say(
            "場所は、かな・ローマ字・住所・郵便番号でも指定できます。English: help --lang en",
            "A place can be kanji, kana, romaji, an address or a postal code.",
        )
    )
    reply.choices = [Choice(text, context.command(text)) for text, _ in examples[:2]] if context.asker.channel else []
    return reply

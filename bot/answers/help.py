"""Short help with examples, from the command table."""

from bot.commands import COMMANDS, HELP, LOOK_UP
from bot.context import Context
from bot.reply import Choice, Reply, Row, Section, Status


def show_help(context: Context) -> Reply:
    def rows(in_channel: bool) -> list[Row]:
        return [
            Row(
                context.say(f"{command.japanese} {command.example_ja}", f"{command.name} {command.example_en}").strip(),
                "… " + context.say(command.summary_ja, command.summary_en),
            )
            for command in COMMANDS
            if command.in_channel == in_channel and command not in (LOOK_UP, HELP)
        ]

    prefix = context.asker.prefix
    examples = [
        (context.say(LOOK_UP.example_ja, LOOK_UP.example_en), context.say("その現象の基準", "one hazard")),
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
        if context.asker.channel.platform == "slack":
            tip = context.say(f"{prefix} の直後は半角スペースにしてください。", f"Put a plain space after {prefix}.")
        else:
            tip = context.say(
                "質問は「場所」欄に入力します。/比較 /監視 なども直接使えます。",
                "Type in the place box, or use /compare, /watch and so on.",
            )
        reply.notes.append(tip)
    reply.notes.append(
        context.say(
            "場所は、かな・ローマ字・住所・郵便番号でも指定できます。English: help --lang en",
            "A place can be kanji, kana, romaji, an address or a postal code.",
        )
    )
    reply.choices = [Choice(text, context.command(text)) for text, _ in examples[:2]] if context.asker.channel else []
    return reply
